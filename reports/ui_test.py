"""A finding as a test for rustc's `tests/ui`, which passes once the compiler is right.

A crash is also a test for `tests/crashes`, which passes until then.
"""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from harness.checks.migration import LINT
from harness.judge.causes.reproducers import MIGRATED_EDITION
from harness.judge.triage.findings import Evidence, Finding
from reports.annotations import Annotated
from reports.commands import OTHER_CRATE_MARK, other_crate_lines
from reports.formatting.text import one_line
from reports.formatting.wrapping import WIDTH, wrapped
from reports.templating import render

_UNMIGRATED = "ui-test-2018"
_FIXED_ITEMS = re.compile(r"^#\[cfg\(not\(migrated\)\)\]\n|^\n//.* migrate[ds]\b(?s:.*)", re.M)


def ui_tests(finding: Finding, user_flags: tuple[str, ...]) -> dict[str, str]:
    """Each file's text, by its path in the finding's folder."""
    evidence = replace(finding.evidence, flags=(*user_flags, *finding.evidence.flags))
    if evidence.migrates:
        files = _migration_tests(finding.title, evidence)
    else:
        files = {"ui-test.rs": _test(finding.title, evidence)}
    if evidence.test == "crash":
        files["crash-test.rs"] = _crash_test(finding, evidence)
    if evidence.foreign:
        files["auxiliary/other.rs"] = _other_crate(evidence)
    return files


def _test(title: str, evidence: Evidence, *more: str, remark: str = "") -> str:
    program = Annotated(evidence)
    comments = [f"Regression test for: {title}", remark]
    if evidence.test in ("run", "lint"):
        comments += [f"Expected: {row.model}" for row in evidence.rows if row.model and row.differs]
    directives = [*_setting(evidence), *_outcome(evidence), *program.directives, *more]
    return _file(evidence, comments, directives, program.lines)


def _crash_test(finding: Finding, evidence: Evidence) -> str:
    """That suite allows no directive about how the build ends."""
    issue = re.fullmatch(r"https://github.com/rust-lang/rust/issues/(\d+)", finding.upstream)
    directives = [f"known-bug: {f'#{issue[1]}' if issue else 'unknown'}", *_setting(evidence)]
    lines = [part for line in evidence.source.split("\n") for part in wrapped(line)]
    return _file(evidence, [finding.title], directives, lines)


def _file(
    evidence: Evidence, comments: Iterable[str], directives: list[str], lines: Iterable[str]
) -> str:
    code = [
        _quietened(line) if LINT in evidence.source else line
        for line in lines
        if not line.startswith("//@") and not (evidence.foreign and OTHER_CRATE_MARK in line)
    ]
    return render(
        "ui-test.rs",
        comments=[
            line
            for comment in comments
            for line in textwrap.wrap(one_line(comment).replace("//", "/ /"), WIDTH - 3)
        ],
        directives=directives,
        program="\n".join(code).replace("#[cfg(foreign)] ", "").strip("\n"),
    )


def _migration_tests(title: str, evidence: Evidence) -> dict[str, str]:
    """compiletest applies a fix but does not run the result, so a second test includes it."""
    source = _FIXED_ITEMS.sub("", evidence.source).replace("\nfn main()", "\npub fn main()")
    features = re.findall(r"#!\[feature\(.*?\)\]", source)
    including = [
        " ".join([*features, "#![allow(warnings, unknown_lints)]"]),
        f'#[path = "{_UNMIGRATED}.fixed"]',
        "mod migrated;",
        "fn main() { migrated::main() }",
    ]
    before = replace(evidence, source=source)
    after = replace(evidence, source="\n".join(including), edition=MIGRATED_EDITION)
    remark = f"Bless {_UNMIGRATED}.rs first: that writes the program with the lint's fix applied."
    return {
        f"{_UNMIGRATED}.rs": _test(
            title, before, "run-rustfix", remark="ui-test.rs checks the result."
        ),
        "ui-test.rs": _test(title, after, remark=remark),
    }


def _quietened(line: str) -> str:
    """compiletest wants each warning annotated. The lint is forced, and the others are off."""
    return line.replace("#![allow(unused, ", "#![allow(warnings, ")


def _other_crate(evidence: Evidence) -> str:
    code = [part for line in other_crate_lines(evidence.source) for part in wrapped(line)]
    return "\n".join(["//@ no-prefer-dynamic", '#![crate_type = "rlib"]', *code, ""])


def _setting(evidence: Evidence) -> Iterator[str]:
    yield f"edition: {evidence.edition}"
    if evidence.foreign:
        yield "aux-crate: other=other.rs"
    # compiletest chooses what to emit, but only `mir` takes a function that is never called there.
    flags = [
        "--emit=mir,link" if flag == "--emit=mir" else flag
        for flag in evidence.flags
        if flag == "--emit=mir" or not flag.startswith("--emit=")
    ]
    # compiletest chooses the old solver, whatever the compiler's default is.
    if evidence.filed and evidence.filed.has_next_solver and "next-solver" not in " ".join(flags):
        flags.append("-Znext-solver=globally")
    if LINT in evidence.source:
        flags.append(f"--force-warn={LINT}")
    yield from _flag_lines(flags)
    # The dynamic standard library unwinds.
    if "panic=abort" in " ".join(flags):
        yield "no-prefer-dynamic"


def _flag_lines(flags: Iterable[str]) -> Iterator[str]:
    words = " ".join(f"'{flag}'" if " " in flag else flag for flag in flags)
    width = WIDTH - len("//@ compile-flags: ")
    for line in textwrap.wrap(words, width, break_long_words=False, break_on_hyphens=False):
        yield f"compile-flags: {line}"


def _outcome(evidence: Evidence) -> Iterator[str]:
    if "#[rustc_capture_analysis]" in evidence.source:
        # The first pass repeats notes, and how often varies by version.
        yield "dont-require-annotations: NOTE"
        return
    crash_or_hang = evidence.test in ("crash", "hang")
    # A program that is miscompiled is unsound too, but must still compile.
    is_hole = evidence.unsound and evidence.test != "run"
    if evidence.test == "accepted" or is_hole or (crash_or_hang and evidence.codes):
        # The model knows that there is a conflict, but not which of its two ends rustc reports.
        yield "check-fail"
        yield "dont-require-annotations: ERROR"
    elif evidence.runs:
        yield "run-pass"
    else:
        yield "build-pass" if crash_or_hang or "--emit=mir" in evidence.flags else "check-pass"
    if LINT in evidence.source and evidence.test != "lint":
        yield "dont-require-annotations: WARN"
