"""Whether a compiler shows a finding, by its stored program. `bisect.sh` asks the same in shell."""

from __future__ import annotations

import re
from collections.abc import Sequence

from generators.program import FOREIGN_CRATE, foreign_crate
from harness.causes.entries import reproducer_of
from harness.causes.holding import still_fails
from harness.checks.captures import observed
from harness.checks.migration import warnings_about, with_fix
from harness.checks.text.wrapped import ended
from harness.triage.evidence.notes import advice_in, dump_notes, facts_in
from harness.triage.findings import Closure, Evidence, Finding, Showing
from oracle.compiler import Compiler, Execution
from oracle.errors import UnreadableOutput
from oracle.parsing.diagnostics import Compilation
from oracle.toolchain import Toolchain

_MIGRATED_EDITION = 2021


def retry(finding: Finding, compiler: Compiler) -> Showing:
    try:
        return _retry(finding, compiler)
    except UnreadableOutput:
        return "unsure"


def try_on_releases(
    findings: Sequence[Finding], toolchains: Sequence[Toolchain], timeout: float
) -> None:
    """Notes in each finding which of these compilers show it."""
    for finding in findings:
        finding.releases = {}
    for toolchain in sorted(toolchains, key=lambda each: (each.release, each.date or "~")):
        with Compiler(toolchain, timeout) as compiler:
            for finding in findings:
                finding.releases[toolchain.version] = retry(finding, compiler)


def _retry(finding: Finding, compiler: Compiler) -> Showing:
    evidence, test = finding.evidence, finding.test
    if evidence.pattern or (test == "text" and evidence.telltale):
        return "present" if still_fails(reproducer_of(evidence), compiler) else "absent"
    if test == "output" and compiler.toolchain.runner != "docker":
        return "unsure"  # It is somebody else's program, which runs only in a container.
    built, ran = _build(evidence, evidence.source, evidence.edition, compiler)
    if test == "output" and ran is not None and evidence.example is not None:
        said = ended(ran.stdout, ran.status)
        return _showing(said != evidence.example.expected, True)
    if test.startswith("migrated"):
        if built.status != 0 or (ran and ran.status != 0):
            return "unsure"
        migrated = with_fix(evidence.source, built.diagnostics)
        built, ran = _build(evidence, migrated, _MIGRATED_EDITION, compiler)
    if built.crash or built.timed_out:
        same = built.crash is not None and evidence.telltale in built.crash.text
        return _showing(test == ("hang" if built.timed_out else "crash" if same else ""), False)
    errors = [each for each in built.diagnostics if each.level == "error"]
    coded = any(each.code in evidence.codes for each in errors)
    closure = next((each for each in evidence.closures if each.observed is not None), None)
    if test in ("crash", "hang"):
        return _showing(False, not errors or coded)
    if test == "accepted":
        worded = any(text in each.message for text in evidence.messages for each in errors)
        return _showing(not errors, coded or worded)
    if test.endswith("rejected"):
        worded = any((evidence.error or evidence.telltale) in each.message for each in errors)
        return _showing(worded or (coded and len(errors) == 1), not errors)
    if errors:
        return "unsure"
    if closure is not None and test == "lint":
        return _of_lint(closure, evidence.closures, built)
    if closure is not None:
        return _of_dump(closure, built, test)
    ends = ran is not None and test.endswith("run") and ran.status == 0
    return _showing(ran is not None and test.endswith("run") and not ends, ends)


def _showing(present: bool, absent: bool) -> Showing:
    return "present" if present else "absent" if absent else "unsure"


def _build(
    evidence: Evidence, source: str, edition: int, compiler: Compiler
) -> tuple[Compilation, Execution | None]:
    flags = (*evidence.flags, "--cfg", "foreign") if evidence.foreign else evidence.flags
    externs = {FOREIGN_CRATE: foreign_crate()} if evidence.foreign else {}
    if evidence.runs:
        return compiler.run(source, edition, flags, externs=externs)
    return compiler.compile(source, edition, flags, externs=externs), None


def _of_dump(closure: Closure, built: Compilation, test: str) -> Showing:
    def relevant(notes: Sequence[str]) -> list[str]:
        if test == "uses":
            return sorted(each for each in notes if not each.startswith("Min Capture"))
        return [each for each in notes if not each.startswith("Capturing")]

    dump = next(
        (d for d in built.dumps if (d.line, d.column) == (closure.line, closure.column)), None
    )
    got = dump_notes(observed(dump.first_pass), observed(dump.minimum)) if dump else ("no dump",)
    wrong, right = (
        relevant(got) == relevant(each) for each in (closure.observed or (), closure.expected)
    )
    return _showing(wrong, right)


def _of_lint(closure: Closure, every: Sequence[Closure], built: Compilation) -> Showing:
    positions = [(each.line, each.column) for each in every]
    own = warnings_about((closure.line, closure.column), positions, built.diagnostics)
    got, wrong, right = facts_in(own), closure.observed or (), closure.expected
    if {*wrong} == {*right}:
        # Only the order of the variables differs.
        names = re.findall(r"`\w+`", advice_in(own))
        got = (*[fact for fact in got if fact not in names], *names)
    return _showing(got == wrong, got == right)
