"""How a case's escaping closure is put to rustc."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from generators.program import PLAIN, Style, Unit
from generators.variants.escaping import escaping
from harness.engine.batching import Asked
from harness.engine.questions import Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.escape import ASKED_TRAIT
from harness.sources.generated import Trial

# They are two questions, since an old rustc does not check borrows once a trait is missing.
# An error in a function that returns `impl Trait` stops it too, so neither canary is one.
OUTLIVES = Question(
    PLAIN,
    ("--emit=metadata",),
    canary="fn canary(x: u8) -> Box<dyn Fn() -> u8> { Box::new(|| x) }",
    answers=frozenset(("E0373", "E0505", "E0515", "E0597", "E0713")),
)
HAS_TRAIT = Question(
    PLAIN,
    ("--emit=metadata",),
    canary="fn canary(x: *const u8) { let _: &dyn Send = &x; }",
    answers=frozenset(("E0277",)),
)


def escape_programs(trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Unit]:
    programs = {}
    for trial in trials:
        if trial.case.escape and (subject := trial.case.subject) is not None:
            closure = trial.analysis(tested.quirky).closures.get(subject)
            if closure and (unit := trial.variant(escaping, closure.kind)):
                programs[trial] = unit
    return programs


def escape_questions(
    programs: Mapping[Trial, Unit], style: Style = PLAIN, edition: int | None = None
) -> list[Asked]:
    return [
        (replace(_question(trial), style=style), unit, edition or trial.edition)
        for trial, unit in programs.items()
    ]


def ask_escapes(
    programs: Mapping[Trial, Unit],
    tested: CompilerUnderTest,
    style: Style = PLAIN,
    edition: int | None = None,
) -> dict[Trial, Reply]:
    tested.batcher.ask_ahead(escape_questions(programs, style, edition))
    replies: dict[Trial, Reply] = {}
    for question in (OUTLIVES, HAS_TRAIT):
        due = {trial: unit for trial, unit in programs.items() if _question(trial) is question}
        replies |= tested.ask(replace(question, style=style), due, edition)
    return replies


def is_escape(reply: Reply) -> bool:
    return replace(reply.question, style=PLAIN) in (OUTLIVES, HAS_TRAIT)


def _question(trial: Trial) -> Question:
    return HAS_TRAIT if ASKED_TRAIT.body(trial.case.escape) else OUTLIVES
