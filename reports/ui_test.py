"""A finding as a test for rustc's `tests/ui`, which passes once the compiler is right."""

from __future__ import annotations

import re
from collections.abc import Iterator

from reports.commands import OTHER_CRATE_MARK
from reports.templating import render
from reports.text import one_line
from reports.views import FindingView

_DUMP_ATTRIBUTE = "#[rustc_capture_analysis]"
_LITERAL_OR_COMMENT = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|(//.*)""")


def ui_test(finding: FindingView) -> str:
    return render(
        "ui-test.rs",
        finding=finding,
        directives=list(_directives(finding)),
        program="\n".join(_annotated(finding)).strip("\n"),
    )


def other_crate(finding: FindingView) -> str:
    lines = [line for line in finding.source.split("\n") if OTHER_CRATE_MARK in line]
    return "".join(line.replace(OTHER_CRATE_MARK, "").strip() + "\n" for line in lines)


def _directives(finding: FindingView) -> Iterator[str]:
    yield f"edition: {finding.edition}"
    if finding.foreign:
        yield "aux-crate: other=other.rs"
    # compiletest chooses what to emit.
    if flags := [flag for flag in finding.flags if not flag.startswith("--emit=")]:
        yield f"compile-flags: {' '.join(flags)}"
    if _DUMP_ATTRIBUTE in finding.source:
        # The first pass repeats notes, and how often varies by version.
        yield "dont-require-annotations: NOTE"
    elif finding.kind in ("ice", "hang"):
        yield "run-pass" if finding.runs else "build-pass"
    elif finding.unsound or any(row.model == "rejects" for row in finding.rows):
        # The model knows that there is a conflict, but not which of its two ends rustc blames.
        yield "check-fail"
        yield "dont-require-annotations: ERROR"
    else:
        yield from ("run-pass", "check-run-results") if finding.runs else ("check-pass",)
        if finding.kind == "migration":
            yield "dont-require-annotations: WARN"
        telltale = finding.telltale.strip()
        if finding.kind != "borrowck" and telltale and telltale == one_line(telltale):
            yield f"{'error-pattern' if finding.telltale_absent else 'forbid-output'}: {telltale}"


def _annotated(finding: FindingView) -> Iterator[str]:
    """rustc puts a note on the line of the use, so each dumped closure is folded onto one line."""
    folded: list[str] = []
    expected: list[str] = []
    depth = 0
    for number, line in enumerate(finding.source.split("\n"), 1):
        if line.startswith("//@") or (finding.foreign and OTHER_CRATE_MARK in line):
            continue
        if not folded and _DUMP_ATTRIBUTE not in line:
            yield line.replace("#[cfg(foreign)] ", "")
            continue
        code = _LITERAL_OR_COMMENT.sub(lambda found: "" if found[1] else found[0], line)
        bare = _LITERAL_OR_COMMENT.sub("", code)
        for bracket in re.findall(r"[][(){}]", bare if folded else _from_closure(bare)):
            depth = depth + 1 if bracket in "([{" else max(depth - 1, 0)
        folded.append(code.strip() if folded else code.rstrip())
        expected += _expectations(line, finding.expected_notes.get(number, ()))
        if not depth:
            yield " ".join(folded)
            indent = folded[0].removesuffix(folded[0].lstrip())
            for at, expectation in enumerate(expected):
                yield f"{indent}//~{'|' if at else '^'} {expectation}"
            folded, expected = [], []
    yield from folded


def _from_closure(line: str) -> str:
    return line.partition(_DUMP_ATTRIBUTE)[2]


def _expectations(line: str, notes: tuple[str, ...]) -> list[str]:
    errors = ["ERROR First Pass analysis includes:"] * line.count(_DUMP_ATTRIBUTE)
    if any(note.startswith("Min Capture") for note in notes):
        errors.append("ERROR Min Capture analysis includes:")
    return errors + [f"NOTE {one_line(note)}" for note in notes]
