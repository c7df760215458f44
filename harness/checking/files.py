"""One result a file, though a crate is checked as one text, and cargo may build it twice."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from harness.checking.results import Result
from harness.checks import Failure
from harness.checks.departures import codes_of
from harness.checks.text.closures import Checked
from harness.checks.text.sizes import Size
from harness.reader.modules import Joined

_LINE = re.compile(r"\bline (\d+)")


def by_file(
    checked: Checked,
    failures: Sequence[Failure],
    sizes: list[Size],
    crate: Joined,
    whole: Result,
    names: dict[Path, str],
) -> list[Result]:
    """The crate's root, which has what concerns all of it, and each file that has a closure."""
    root = crate.stretches[0].path
    whole.accepted = checked.accepted
    stopped = [_finding(failure) for failure in failures if failure.verdict.closure is None]
    results = {root: replace(whole, findings=stopped, source=crate.files[root])}
    results[root].rejection = next((each.message for each in checked.errors), "")
    results[root].codes = [*codes_of(checked.errors).elements()]
    by_closure = {failure.verdict.closure: failure.known for failure in failures}

    def of(line: int) -> tuple[Result, int]:
        path, own = crate.origin(line)
        fresh = replace(whole, path=names[path], source=crate.files[path], notes=[], warnings=[])
        return results.setdefault(path, fresh), own

    for at, comparison in enumerate(checked.comparisons):
        result, line = of(comparison.line)
        reason = _LINE.sub(partial(_line_in, crate, result, names), comparison.reason)
        result.closures = [
            *result.closures,
            replace(comparison, line=line, reason=reason).compared(by_closure.get(at, "")),
        ]
    for error in checked.errors:
        result, line = of(error.line)
        result.errors = [*result.errors, (line, error.message)]
    for size in sizes:
        result, line = of(size.line)
        result.sizes = [*result.sizes, replace(size, line=line)]
    return list(results.values())


def _finding(failure: Failure) -> dict[str, str]:
    verdict, kind = failure.verdict, failure.kind.replace("borrowck", "rejection")
    crash = verdict.reply.crash
    errors = [row.rustc for row in verdict.rows if not row.model or not verdict.stops]
    output = crash.text if crash else "\n".join(errors)
    found = {"kind": kind, "title": verdict.symptom, "output": output, "harm": verdict.harm}
    return found | ({"known": failure.known} if failure.known else {})


def _line_in(crate: Joined, result: Result, names: dict[Path, str], line: re.Match[str]) -> str:
    path, own = crate.origin(int(line[1]))
    return f"line {own}" if names[path] == result.path else f"line {own} of {names[path]}"


def in_user_lines(message: str, crate: Joined) -> str:
    """A message about the crate as one text starts with its root's name and a line."""
    root = re.escape(str(crate.stretches[0].path))
    return re.sub(
        rf"^{root}:(\d+)", lambda found: "{}:{}".format(*crate.origin(int(found[1]))), message
    )


def merged(results: Iterable[Result]) -> list[Result]:
    """A closure counts again only if another build has other captures for it."""
    by_file: dict[tuple[str, str], Result] = {}
    for result in results:
        if (first := by_file.setdefault((result.path, result.crate), result)) is result:
            continue
        seen = [(each.line, each.column, each.rustc, each.outcome) for each in first.closures]
        first.closures = sorted(
            first.closures
            + [c for c in result.closures if (c.line, c.column, c.rustc, c.outcome) not in seen],
            key=lambda each: (each.line, each.column),
        )
        first.errors = first.errors + [e for e in result.errors if e not in first.errors]
        first.findings = first.findings + [f for f in result.findings if f not in first.findings]
        first.sizes = first.sizes + [s for s in result.sizes if s not in first.sizes]
        first.warnings = first.warnings + [w for w in result.warnings if w not in first.warnings]
        first.codes = first.codes or result.codes
        first.accepted = first.accepted and result.accepted
        first.rejection = first.rejection or result.rejection
    return list(by_file.values())
