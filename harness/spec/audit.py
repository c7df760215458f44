"""Puts each claim's program to the model and the compiler."""

from __future__ import annotations

from collections.abc import Sequence

from harness.checks.captures import Entry
from harness.checks.text.closures import Comparison
from harness.checks.text.handwritten import check_program
from harness.engine.tested import CompilerUnderTest
from harness.reader import read
from harness.spec.documents import Claim, Document
from harness.spec.results import Answer, ClaimResult, Outcome
from oracle.parsing.diagnostics import Diagnostic

_NO_OPINION = Answer(("no opinion",))


def audit(documents: Sequence[Document], tested: CompilerUnderTest) -> list[ClaimResult]:
    """The places where they part come first."""
    tested.require_diagnostics()
    results = [try_claim(each, claim, tested) for each in documents for claim in each.claims]
    return sorted(results, key=lambda result: list(Outcome).index(result.outcome))


def try_claim(document: Document, claim: Claim, tested: CompilerUnderTest) -> ClaimResult:
    minor = tested.toolchain.release[1]
    text, model, crash = _as_written(claim), _NO_OPINION, None
    if minor < claim.since:
        rustc = Answer((f"needs Rust 1.{claim.since}",))
    elif claim.verdict:
        built = tested.compiler.compile(claim.source, claim.edition, ("--emit=metadata",))
        failed = built.timed_out or (built.status != 0 and not built.errors)
        rustc = Answer(("did not finish",)) if failed else _verdict(claim, built.errors)
        crash = built.crash
    else:
        program = read(claim.source, claim.id)
        checked = check_program(program, claim.edition, tested, allow_errors=True)
        [closure] = checked.comparisons
        text = _captures(claim.entries, closure)
        model = _captures(closure.model, closure) if closure.prediction else _silent(closure)
        rustc = _captures(closure.rustc, closure) if closure.dump else Answer(("no dump",))
        crash = checked.crash
    if crash:
        rustc = Answer((f"crashed: {crash.message}",))
    return ClaimResult(document, claim, text, model, rustc, bool(crash), claim.erratum_for(minor))


def _as_written(claim: Claim) -> Answer:
    if claim.verdict:
        return Answer((claim.verdict,), verdict=claim.verdict)
    return Answer(claim.captures or ("nothing",), claim.entries)


def _captures(entries: Sequence[Entry], closure: Comparison) -> Answer:
    return Answer(tuple(closure.words(entries)) or ("nothing",), tuple(entries))


def _silent(closure: Comparison) -> Answer:
    return Answer((f"unsupported: {closure.reason}",))


def _verdict(claim: Claim, errors: Sequence[Diagnostic]) -> Answer:
    if not errors:
        return Answer(("accepted",), verdict="accepted")
    lines = [f"{each.code}: {each.message}" if each.code else each.message for each in errors]
    if meant := [line for line in lines if claim.error in line]:
        return Answer(("rejected", meant[0]), verdict="rejected")
    return Answer((f"rejected for another reason: {lines[0]}",))
