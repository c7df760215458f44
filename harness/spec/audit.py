"""Puts each claim's program to the model and the compiler."""

from __future__ import annotations

from collections.abc import Sequence

from generators.reader import read
from harness.checks.bench import Bench
from harness.checks.captures import Entry
from harness.checks.comparison import Comparison
from harness.checks.handwritten import check_program
from harness.spec.documents import Claim, Document
from harness.spec.hearings import Answer, Hearing, Outcome
from oracle.diagnostics import Diagnostic

_NO_OPINION = Answer(("no opinion",))


def audit(documents: Sequence[Document], bench: Bench) -> list[Hearing]:
    """The places where they part come first."""
    bench.require_a_voice()
    hearings = [hear(each, claim, bench) for each in documents for claim in each.claims]
    return sorted(hearings, key=lambda hearing: list(Outcome).index(hearing.outcome))


def hear(document: Document, claim: Claim, bench: Bench) -> Hearing:
    minor = bench.toolchain.release[1]
    text, model, crash = _as_written(claim), _NO_OPINION, None
    if minor < claim.since:
        rustc = Answer((f"needs Rust 1.{claim.since}",))
    elif claim.verdict:
        built = bench.compiler.compile(claim.source, claim.edition, ("--emit=metadata",))
        errors = [each for each in built.diagnostics if each.level == "error"]
        failed = built.timed_out or (built.status != 0 and not errors)
        rustc = Answer(("did not finish",)) if failed else _verdict(claim, errors)
        crash = built.crash
    else:
        program = read(claim.source, claim.id)
        result = check_program(program, claim.edition, bench, allow_errors=True)
        [closure] = result.comparisons
        text = _captures(claim.entries, closure)
        model = _captures(closure.model, closure) if closure.prediction else _silent(closure)
        rustc = _captures(closure.rustc, closure) if closure.dump else Answer(("no dump",))
        crash = result.crash
    if crash:
        rustc = Answer((f"crashed: {crash.message}",))
    return Hearing(document, claim, text, model, rustc, bool(crash), claim.erratum_for(minor))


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
