"""`soundness`: a program that would do harm is rejected, and its twin compiles and runs.

No model has a say. What rustc accepts is run, and is a failure only if it then does harm.
"""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from itertools import combinations

from msgspec.structs import replace

from generators.profiles import SOUNDNESS
from generators.program import Style, Unit
from generators.soundness.programs import HARM, gates_of, items_of, standalone
from generators.soundness.recipes import Recipe, without_way
from harness.checks import Answer, Failure
from harness.checks.crashes import crash_or_hang
from harness.checks.refusals import rejection
from harness.checks.verdicts import Dies, DoesHarm, Misbehaves, Row, Verdict
from harness.engine.questions import CHECK, Question, Reply, reply_to
from harness.engine.tested import CompilerUnderTest
from harness.engine.traces import UNWINDING_FLAGS
from harness.sources.composed import Composed
from oracle.compiler import VALGRIND_SAW_HARM, Execution
from oracle.parsing.crashes import fatal_signal

TWINS, TWINS_COMPILING, TWINS_RUN = "twins", "twins that compile", "twins that were run"
HARMLESS, MET = "accepted, and harmless when run", "met: "
_MAIN_PARTS = ("harm", "kind", "place", "need", "origin", "first", "finish")
# Building a twin costs ten times as much as judging the case.
_ONE_TWIN_IN = 16
_OPTIMISED = ("-O",)
_HARMS = {
    "outlives": "reads through a borrow that has outlived its owner",
    "freed": "reads through a borrow that has outlived its owner",
    "changed": "changes a value under a live borrow",
    "moved": "uses or drops a value after it has moved",
    "thread": "uses on another thread what is not `Send` or `Sync`",
    "pinned": "moves a pinned value",
}


def check_soundness(programs: Sequence[Composed], tested: CompilerUnderTest) -> list[Answer]:
    if not programs:
        return []
    tested.require_diagnostics()
    harmful = _ask(replace(CHECK, must_fail=True), programs, tested, twin=False)
    twins = _ask(CHECK, programs, tested, twin=True)
    due = [program for program in programs if twins[program].is_accepted and _is_run(program)]
    # `-Cpanic=abort` would be quicker, but it hides bugs of the optimiser that users meet.
    runs = {
        flags: _ask(
            Question(Style(live=True), (*UNWINDING_FLAGS, *flags), run=True), due, tested, True
        )
        for flags in ((), _OPTIMISED)
    }
    answers = []
    for program in programs:
        answer = Answer(
            program, SOUNDNESS, figures=dict.fromkeys([TWINS, *pairs_met(program.recipe)], 1)
        )
        answer.figures |= {
            TWINS_COMPILING: twins[program].is_accepted,
            TWINS_RUN: program in runs[()],
        }
        answer.also_heard = harmful[program], twins[program]
        verdict: Verdict | None = crash_or_hang(harmful[program])
        if not verdict and not harmful[program].errors:
            verdict = _of_accepted(program, answer, tested)
        verdict = verdict or _of_twin(program, twins[program], tested)
        for flags, own in runs.items():
            if not verdict and program in own and not _ends_well(own[program]):
                verdict = _of_failed_twin(program, flags, own[program], tested)
        answer.failures = [Failure(program, SOUNDNESS, verdict)] if verdict else []
        # Without a twin that compiles, nothing says that it was rejected for the planted reason.
        answer.replies = harmful[program] if verdict or twins[program].is_accepted else None
        answers.append(answer)
    return answers


def _ask(
    question: Question, programs: Sequence[Composed], tested: CompilerUnderTest, twin: bool
) -> dict[Composed, Reply]:
    replies: dict[Composed, Reply] = {}
    for is_gated in (False, True):
        own = [program for program in programs if bool(gates_of(program.recipe)) == is_gated]
        gates = ",".join(sorted({gate for program in own for gate in gates_of(program.recipe)}))
        flags = (*question.flags, f"-Zcrate-attr=feature({gates})") if is_gated else question.flags
        texts = (
            items_of(program.recipe, twin=twin).replace("fn main(", "fn run(") for program in own
        )
        units = [
            (Unit(text, ()), program.edition) for text, program in zip(texts, own, strict=True)
        ]
        replies |= zip(own, tested.batcher.ask(replace(question, flags=flags), units), strict=True)
    return replies


def _is_run(program: Composed) -> bool:
    """Each whose argument owns memory, and a share of the rest."""
    return bool(program.recipe.argument) or not zlib.crc32(program.packed().encode()) % _ONE_TWIN_IN


def _ends_well(reply: Reply) -> bool:
    return reply.is_accepted and not reply.trace


def pairs_met(recipe: Recipe) -> list[str]:
    parts = [f"{part} {value}" for part in _MAIN_PARTS if (value := getattr(recipe, part))]
    return [f"{MET}{one} + {other}" for one, other in combinations(parts, 2)]


def _of_accepted(program: Composed, answer: Answer, tested: CompilerUnderTest) -> Verdict | None:
    """In a batch, another case's error can hide this one's, so only the program alone counts."""
    reply, ran = _run(program, (), tested, twin=False)
    answer.also_heard = answer.also_heard, reply
    verdict = _of_harm(program, reply, ran, tested, twin=False) or crash_or_hang(reply)
    answer.figures[HARMLESS] = verdict is None
    return verdict


def _of_failed_twin(
    program: Composed, flags: tuple[str, ...], in_batch: Reply, tested: CompilerUnderTest
) -> Verdict:
    """It compiles, and must run to its end: alone, and among others."""
    reply, ran = _run(program, flags, tested, twin=True)
    if verdict := _of_harm(program, reply, ran, tested, twin=True) or crash_or_hang(reply):
        return verdict
    if ran is not None and ran.status == 0 and not ran.stderr.strip():
        reply = in_batch if in_batch.crash else replace(in_batch, needs_batch=True)
    elif ran is not None:
        reply.trace = ran.stderr.strip()
    if crash := crash_or_hang(reply):
        return crash
    if reply.errors:
        return rejection("rustc cannot build a program that it accepts", reply, reply.errors[0])
    symptom = f"{'with `-O`, ' if flags else ''}a harmless program does not run to its end"
    return Misbehaves(symptom, reply, (Row("runs to its end", "it fails"),), behaviour=Dies())


def _of_twin(program: Composed, twin: Reply, tested: CompilerUnderTest) -> Verdict | None:
    """The version without closures passes nothing on, so it cannot speak for the way."""
    if twin.is_accepted:
        return None

    def alone(recipe: Recipe, *, plain: bool = False) -> Reply:
        text = standalone(recipe, twin=True, plain=plain)
        built = tested.compiler.compile(text, program.edition, CHECK.flags)
        return reply_to(text, program.edition, CHECK.flags, built)

    recipe, own = program.recipe, alone(program.recipe)
    if (crash := crash_or_hang(own)) or not own.errors:
        return crash
    if not alone(recipe, plain=True).is_accepted:
        return None
    if recipe.source != "parameter" and alone(without_way(recipe)).is_accepted:
        return None
    what = "rustc rejects a closure where it accepts the same code without it"
    return rejection(what, own, own.errors[0])


def _run(
    program: Composed, flags: tuple[str, ...], tested: CompilerUnderTest, *, twin: bool
) -> tuple[Reply, Execution | None]:
    source, edition = standalone(program.recipe, twin=twin), program.edition
    # valgrind is slow, so here it only looks for what the program's own record misses.
    built, ran = tested.compiler.run(source, edition, flags)
    if ran is not None and not did_harm(ran):
        built, ran = tested.compiler.run(source, edition, flags, valgrind=True)
    return reply_to(source, edition, flags, built), ran


def _of_harm(
    program: Composed, built: Reply, ran: Execution | None, tested: CompilerUnderTest, *, twin: bool
) -> Verdict | None:
    if ran is None or not did_harm(ran):
        return None
    recipe, edition, compiler = program.recipe, program.edition, tested.compiler
    reply, flags = replace(built, trace=ran.stderr.strip()), built.question.flags
    what = "goes wrong when it is run" if twin else _HARMS[recipe.harm]
    plain = standalone(recipe, twin=twin, plain=True)
    apart = ", with no closure too" if did_harm(compiler.run(plain, edition, flags)[1]) else ""
    rows = (Row("runs to its end" if twin else "rejects it", "the program does harm"),)
    symptom = f"a safe program compiles, and {what}{apart}"
    return Misbehaves(symptom, reply, rows, behaviour=DoesHarm(miscompiled=twin))


def did_harm(ran: Execution | None) -> bool:
    """A safe program may panic, loop, or run out of stack or memory. It has no other way to die."""
    if ran is None or ran.timed_out or not ran.status or "overflowed its stack" in ran.stderr:
        return False
    is_orderly = "panicked" in ran.stderr or "memory allocation of" in ran.stderr
    died = fatal_signal(ran.status) is not None and not is_orderly
    return died or ran.status == VALGRIND_SAW_HARM or HARM in ran.stderr
