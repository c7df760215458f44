"""The run that shows a safe program's harm. What rustc wrongly accepts is given a `main` for it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from generators.program import unit_of
from generators.soundness.programs import HARM
from generators.tree.nodes import Case
from generators.variants.escaping import escaping
from generators.variants.harming import Piece, with_main
from generators.variants.planted import planted
from generators.variants.subject import subject_of, with_probe
from generators.variants.weakened import weakened
from harness.checks import Failure
from harness.checks.borrowck import Borrowck
from harness.checks.escape import Escape
from harness.checks.invalid import Invalid
from harness.checks.lifetimes import Lifetimes
from harness.checks.soundness import did_harm
from harness.checks.verdicts import Accepts
from harness.engine.tested import CompilerUnderTest
from harness.judge.triage.findings import Evidence, HarmRun
from harness.sources.generated import Trial
from oracle.compiler import Compiler, Execution
from oracle.errors import UnreadableOutput

_VALGRIND_LINE = re.compile(r"^==\d+==", re.MULTILINE)
_INCIDENTAL = re.compile(r"(?<=') \(\d+\)(?= panicked)| \(in /.*\)$|^==\d+== *$", re.MULTILINE)
_CALL_BEGINS = "harness: call "
_LONGEST_OUTPUT = 4_000
# Errors in types hide those in borrows, and a lost `derive` makes new ones.
_MOST_ROUNDS = 5
_MOST_SECONDS = 20.0


def harm_run(stderr: str, compiler: Compiler) -> HarmRun:
    """Of a run that is known to have done harm."""
    signs = {"valgrind": bool(_VALGRIND_LINE.search(stderr)), "record": HARM in stderr}
    seen_by = tuple(name for name, is_there in signs.items() if is_there) or ("signal",)
    # Numbers of processes and scratch folders would make each report of one finding differ.
    output = _VALGRIND_LINE.sub("==", _INCIDENTAL.sub("", stderr)).strip()[:_LONGEST_OUTPUT]
    return HarmRun(seen_by, output, signs["valgrind"] or compiler.has_valgrind())


def run_for_harm(
    source: str, edition: int, flags: Sequence[str], compiler: Compiler
) -> HarmRun | None:
    ran = _harmful_run(source, edition, flags, compiler)
    return harm_run(ran.stderr, compiler) if ran else None


def with_harm_shown(evidence: Evidence, failure: Failure, tested: CompilerUnderTest) -> Evidence:
    """As it was, unless a `main` makes the accepted program do harm."""
    verdict, analysis = failure.verdict, failure.program.analysis(tested.book)
    if not (isinstance(verdict, Accepts) and verdict.may_be_unsound and analysis):
        return evidence
    for case in _accepted(failure, Trial(analysis.case), tested):
        try:
            source = _harmful(with_main(case), case.edition, tested.compiler)
            run = run_for_harm(source, case.edition, (), tested.compiler) if source else None
        except UnreadableOutput:
            continue  # The finding stands without a `main`.
        if run:
            return replace(evidence, source=source, flags=(), foreign=False, runs=True, harm=run)
    return evidence


def _accepted(failure: Failure, trial: Trial, tested: CompilerUnderTest) -> Iterator[Case]:
    case, subject = trial.case, subject_of(trial.case)
    if failure.check == Lifetimes.name:
        steps = (each.case for each in weakened(case))
        yield from (each for each in steps if unit_of(each) == failure.verdict.reply.unit)
    elif failure.check == Borrowck.name and subject and case.probe:
        yield with_probe(subject, case.probe)
    elif failure.check == Escape.name and subject:
        kind = trial.analysis(tested.quirky).closures[subject.closure.id].kind
        # Only a closure that is returned can be called once its frame has gone.
        yield from filter(None, (escaping(replace(case, escape=w), kind) for w in ("dyn", "impl")))
    elif failure.check == Invalid.name:
        wrong = planted(case)
        if wrong and unit_of(wrong.case) == failure.verdict.reply.unit:
            yield wrong.case


def _harmful(pieces: list[Piece], edition: int, compiler: Compiler) -> str:
    """The program with the first of its calls that does harm. One run tries them all."""
    # A print is a use, which may bring back the error that rustc had missed.
    quiet = [each for each in pieces if each.role != "print"]
    for tried in [pieces] if quiet == pieces else [pieces, quiet]:
        kept = _compiling(tried, edition, compiler)
        if not any(each.role == "call" for each in kept):
            continue
        every = "".join(
            f'{{ eprintln!("{_CALL_BEGINS}{at}"); {text} }}' if role == "call" else text
            for at, (role, text) in enumerate(kept)
        )
        ran = _harmful_run(every, edition, (), compiler)
        before = _VALGRIND_LINE.split(ran.stderr)[0] if ran else ""
        if begun := re.findall(rf"{_CALL_BEGINS}(\d+)", before):
            own = int(begun[-1])
            return "".join(e.text for at, e in enumerate(kept) if e.role != "call" or at == own)
    return ""


def _compiling(pieces: list[Piece], edition: int, compiler: Compiler) -> list[Piece]:
    """Without those that rustc refuses. Empty if it refuses what is fixed."""
    for _ in range(_MOST_ROUNDS if pieces else 0):
        built = compiler.compile("\n".join(e.text for e in pieces), edition, ["--emit=metadata"])
        if built.status == 0:
            return pieces
        owners = [at for at, each in enumerate(pieces) for _ in each.text.split("\n")]
        lines = (each.line for each in built.diagnostics if each.level == "error")
        refused = {owners[line - 1] for line in lines if 0 < line <= len(owners)}
        # A `derive` is refused at the field, in the piece after it.
        refused |= {at - 1 for at in refused if at and pieces[at - 1].role == "derive"}
        left = [e for at, e in enumerate(pieces) if e.role == "fixed" or at not in refused]
        if left == pieces:
            break
        pieces = left
    return []


def _harmful_run(
    source: str, edition: int, flags: Sequence[str], compiler: Compiler
) -> Execution | None:
    seconds = min(compiler.timeout, _MOST_SECONDS)
    ran = compiler.run(source, edition, flags, timeout=seconds, valgrind=True)[1]
    return ran if did_harm(ran) else None
