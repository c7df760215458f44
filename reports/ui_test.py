"""A finding as a test for rustc's `tests/ui`, which passes once the compiler is right.

A crash is also a test for `tests/crashes`, which passes until then.
"""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from reports.annotations import Annotated
from reports.commands import MIGRATED_EDITION, OTHER_CRATE_MARK
from reports.formatting.templating import render
from reports.formatting.text import one_line
from reports.formatting.wrapping import WIDTH, wrapped
from reports.views import FindingView

_LINT = "rust_2021_incompatible_closure_captures"
_UNMIGRATED = "ui-test-2018"
_FIXED_ITEMS = re.compile(r"^#\[cfg\(not\(migrated\)\)\]\n|^\n//.* migrate[ds]\b(?s:.*)", re.M)


def ui_tests(finding: FindingView) -> dict[str, str]:
    """Each file's text, by its path in the finding's folder."""
    files = _migration_tests(finding) if finding.migrates else {"ui-test.rs": _test(finding)}
    if finding.test == "crash":
        files["crash-test.rs"] = _crash_test(finding)
    if finding.foreign:
        files["auxiliary/other.rs"] = _other_crate(finding)
    return files


def _test(finding: FindingView, *more: str, remark: str = "") -> str:
    program = Annotated(finding)
    comments = [f"Regression test for: {finding.title}", remark]
    if finding.test in ("run", "lint"):
        differing = [row for row in finding.rows if row.model and row.model != row.rustc]
        comments += [f"Expected: {row.model}" for row in differing]
    directives = [*_setting(finding), *_outcome(finding), *program.directives, *more]
    return _file(finding, comments, directives, program.lines)


def _crash_test(finding: FindingView) -> str:
    """That suite allows no directive about how the build ends."""
    issue = re.fullmatch(r"https://github.com/rust-lang/rust/issues/(\d+)", finding.upstream)
    directives = [f"known-bug: {f'#{issue[1]}' if issue else 'unknown'}", *_setting(finding)]
    lines = [part for line in finding.source.split("\n") for part in wrapped(line)]
    return _file(finding, [finding.title], directives, lines)


def _file(
    finding: FindingView, comments: Iterable[str], directives: list[str], lines: Iterable[str]
) -> str:
    code = [
        _quietened(line) if _LINT in finding.source else line
        for line in lines
        if not line.startswith("//@") and not (finding.foreign and OTHER_CRATE_MARK in line)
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


def _migration_tests(finding: FindingView) -> dict[str, str]:
    """compiletest applies a fix but does not run the result, so a second test includes it."""
    source = _FIXED_ITEMS.sub("", finding.source).replace("\nfn main()", "\npub fn main()")
    features = re.findall(r"#!\[feature\(.*?\)\]", source)
    including = [
        " ".join([*features, "#![allow(warnings, unknown_lints)]"]),
        f'#[path = "{_UNMIGRATED}.fixed"]',
        "mod migrated;",
        "fn main() { migrated::main() }",
    ]
    before = replace(finding, source=source)
    after = replace(finding, source="\n".join(including), edition=MIGRATED_EDITION)
    remark = f"Bless {_UNMIGRATED}.rs first: that writes the program with the lint's fix applied."
    return {
        f"{_UNMIGRATED}.rs": _test(before, "run-rustfix", remark="ui-test.rs checks the result."),
        "ui-test.rs": _test(after, remark=remark),
    }


def _quietened(line: str) -> str:
    """compiletest wants each warning annotated. The lint is forced, and the others are off."""
    return line.replace("#![allow(unused, ", "#![allow(warnings, ")


def _other_crate(finding: FindingView) -> str:
    lines = [line for line in finding.source.split("\n") if OTHER_CRATE_MARK in line]
    code = [each for line in lines for each in wrapped(line.replace(OTHER_CRATE_MARK, "").strip())]
    return "\n".join(["//@ no-prefer-dynamic", '#![crate_type = "rlib"]', *code, ""])


def _setting(finding: FindingView) -> Iterator[str]:
    yield f"edition: {finding.edition}"
    if finding.foreign:
        yield "aux-crate: other=other.rs"
    # compiletest chooses what to emit, but only `mir` takes a function that is never called there.
    flags = [
        "--emit=mir,link" if flag == "--emit=mir" else flag
        for flag in (*finding.user_flags, *finding.flags)
        if flag == "--emit=mir" or not flag.startswith("--emit=")
    ]
    # compiletest chooses the old solver, whatever the compiler's default is.
    if finding.filed.has_next_solver and "next-solver" not in " ".join(flags):
        flags.append("-Znext-solver=globally")
    flags += [f"--force-warn={_LINT}"] * (_LINT in finding.source)
    yield from _flag_lines(flags)
    # The dynamic standard library unwinds.
    if "panic=abort" in " ".join(flags):
        yield "no-prefer-dynamic"


def _flag_lines(flags: Iterable[str]) -> Iterator[str]:
    words = " ".join(f"'{flag}'" if " " in flag else flag for flag in flags)
    width = WIDTH - len("//@ compile-flags: ")
    for line in textwrap.wrap(words, width, break_long_words=False, break_on_hyphens=False):
        yield f"compile-flags: {line}"


def _outcome(finding: FindingView) -> Iterator[str]:
    if "#[rustc_capture_analysis]" in finding.source:
        # The first pass repeats notes, and how often varies by version.
        yield "dont-require-annotations: NOTE"
        return
    crash_or_hang = finding.test in ("crash", "hang")
    # A program that is miscompiled is unsound too, but must still compile.
    is_hole = finding.unsound and finding.test != "run"
    if finding.test == "accepted" or is_hole or (crash_or_hang and finding.codes):
        # The model knows that there is a conflict, but not which of its two ends rustc reports.
        yield "check-fail"
        yield "dont-require-annotations: ERROR"
    elif finding.runs:
        yield "run-pass"
    else:
        yield "build-pass" if crash_or_hang or "--emit=mir" in finding.flags else "check-pass"
    if _LINT in finding.source and finding.test != "lint":
        yield "dont-require-annotations: WARN"
