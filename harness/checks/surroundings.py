"""`surroundings`: rustc answers without a crash, and a flag that should change nothing does not.

No model has a say, and a program may well be rejected. Only a baseline can tell whether rightly.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from generators.profiles import SURROUNDINGS
from generators.scenes.parts import OTHER_LANGUAGE, SAME_LANGUAGE
from harness.checks import Answer, Failure
from harness.checks.crashes import crash_or_hang
from harness.checks.refusals import rejection
from harness.checks.verdicts import Verdict
from harness.engine.questions import CHECK, Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.sources.composed import Surrounded

# Figures.
ACCEPTED, REJECTED = "surroundings accepted", "surroundings rejected"
_BUILD = ("--emit=obj", "-Zvalidate-mir")


def check_surroundings(programs: Sequence[Surrounded], tested: CompilerUnderTest) -> list[Answer]:
    tested.require_diagnostics()
    checked = _ask(programs, tested, lambda program: (*CHECK.flags, *_language(program)))
    valid = [program for program in programs if checked[program].is_accepted]
    built = _ask(valid, tested, lambda program: (*_BUILD, *_language(program), *_options(program)))
    answers = []
    for program in programs:
        replies = (checked[program], built[program]) if program in built else checked[program]
        verdict: Verdict | None = crash_or_hang(replies)
        if not verdict and program in built and (errors := built[program].errors):
            what = "rustc cannot build a program that it accepts"
            verdict = rejection(what, built[program], errors[0])
        answer = Answer(program, SURROUNDINGS, replies)
        answer.failures = [Failure(program, SURROUNDINGS, verdict)] if verdict else []
        answer.figures = {ACCEPTED if program in built else REJECTED: 1}
        answers.append(answer)
    return answers


def _language(program: Surrounded) -> tuple[str, ...]:
    return OTHER_LANGUAGE.get(program.recipe.flag, ())


def _options(program: Surrounded) -> tuple[str, ...]:
    return SAME_LANGUAGE.get(program.recipe.flag, ())


def _ask(
    programs: Iterable[Surrounded],
    tested: CompilerUnderTest,
    flags_of: Callable[[Surrounded], tuple[str, ...]],
) -> dict[Surrounded, Reply]:
    """A syntax error may keep rustc from looking far into any other program of its file."""
    groups: dict[tuple[tuple[str, ...], bool], list[Surrounded]] = defaultdict(list)
    for program in programs:
        groups[flags_of(program), program.recipe.has_syntax_error].append(program)
    replies: dict[Surrounded, Reply] = {}
    for (flags, _), group in groups.items():
        units = [(program.unit, program.edition) for program in group]
        question = Question(Surrounded.style, flags)
        replies |= zip(group, tested.batcher.ask(question, units), strict=True)
    return replies
