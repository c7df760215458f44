"""`captures`, `ice` and `invalid`, where the oracle is rust-analyzer.

A difference counts against it only where rustc accepts the program, and agrees with the model.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from weakref import WeakKeyDictionary

from generators.program import FOREIGN_CRATE, Unit, foreign_crate, standalone
from generators.variants.planted.programs import wrong_programs
from harness.checks import Answer, Failure
from harness.checks.analyzer.files import NO_HOVER, NO_SYNTAX, Judged, Looked
from harness.checks.captures import DUMP, Captures
from harness.checks.ice import Ice
from harness.checks.invalid import Invalid
from harness.checks.verdicts import Verdict
from harness.engine.looking import analyzer_of, every_bar
from harness.engine.questions import CHECK
from harness.engine.tested import CompilerUnderTest
from harness.model.facts import Prediction
from harness.model.predict import Analysis
from harness.sources.generated import Trial
from oracle.compiler import Compiler

# Figures. The second is followed by a reason.
HOVERED, UNCHECKED = "closures compared with rust-analyzer", "unchecked: "
_NOT_VALID, _NOT_AGREED = "rustc does not accept it", "rustc differs from the model"
_UNSTABLE = "it lacks an unstable feature"
_looks: WeakKeyDictionary[Trial, dict[Compiler, Looked]] = WeakKeyDictionary()
_accepted: WeakKeyDictionary[Trial, dict[Compiler, bool]] = WeakKeyDictionary()


def analyzer_answers(name: str, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[Answer]:
    answers = {trial: Answer(trial, name) for trial in trials}
    if name in ANALYZER_CHECKS:
        # A crash of rustc's is no crash of the oracle's, so nobody is told of it.
        ANALYZER_CHECKS[name](answers, tested.asking())
    return [*answers.values()]


def restart_analyzers(oracles: Sequence[CompilerUnderTest]) -> None:
    """What a server shows can depend on the files that it has seen before."""
    for each in oracles:
        if each.toolchain.can.hover:
            analyzer_of(each.compiler).close()
            _looks.clear()


def _looked(trial: Trial, tested: CompilerUnderTest) -> Looked:
    """Once for all checks."""
    own = _looks.setdefault(trial, {})
    if tested.compiler not in own:
        source = standalone(trial.unit, trial.edition)
        own[tested.compiler] = Looked(
            source.text, trial.edition, source.closures[0], tested.compiler
        )
    return own[tested.compiler]


def _valid(trials: dict[Trial, Answer], tested: CompilerUnderTest) -> dict[Trial, Answer]:
    """Those that rustc accepts, and that have not stopped the server."""
    tested.require_diagnostics()
    new = [each for each in trials if tested.compiler not in _accepted.setdefault(each, {})]
    for trial, reply in zip(new, tested.ask_once(CHECK, new), strict=True):
        _accepted[trial][tested.compiler] = reply.is_accepted
    due = {}
    for trial, answer in trials.items():
        if not _accepted[trial][tested.compiler]:
            answer.figures[UNCHECKED + _NOT_VALID] = 1
        elif stop := _looked(trial, tested).stop:
            _conclude(answer, _looked(trial, tested), stop)
        else:
            due[trial] = answer
    return due


def _conclude(
    answer: Answer,
    looked: Looked,
    verdict: Verdict | None,
    closure: tuple[Prediction, Analysis] | None = None,
) -> None:
    answer.replies = looked
    answer.failures = (
        [Failure(answer.program, answer.check, verdict, closure=closure)] if verdict else []
    )


def _captures(trials: dict[Trial, Answer], tested: CompilerUnderTest) -> None:
    specified = {e: answer for e, answer in trials.items() if e.specified in Captures.applies_to}
    differing: dict[Trial, tuple[int, Judged]] = {}
    for trial, answer in _valid(specified, tested).items():
        looked, analysis, judged = _looked(trial, tested), trial.analysis(tested.book), Judged()
        # Inner closures come first, since an outer one only inherits their difference.
        for compared, number in enumerate((e for e in analysis.closures if e in looked.bars), 1):
            judged = looked.judged(number, analysis.closures[number], analysis)
            if judged.reason == NO_HOVER and not (trial.case.macros or trial.unit.unstable):
                _conclude(answer, looked, looked.silence(number))
            elif judged.reason:
                answer.figures[UNCHECKED + judged.reason] = 1
            elif judged.mismatch:
                differing[trial] = number, judged
            answer.figures[HOVERED] = compared - bool(judged.reason)
            if judged.reason or judged.mismatch:
                break
        else:
            answer.replies = looked if judged.hover else None
    for trial, dump in zip(differing, tested.ask_once(DUMP, [*differing]), strict=True):
        (number, judged), looked = differing[trial], _looked(trial, tested)
        analysis = trial.analysis(tested.book)
        agrees = dump.is_accepted and not Captures().judge(dump, trial, analysis)
        if agrees and judged.is_about_kind:
            externs = {FOREIGN_CRATE: foreign_crate()} if "Foreign" in trial.unit.needs else {}
            agrees = looked.has_rustc_kind(number, analysis.closures[number].kind, externs)
        if agrees:
            closure = analysis.closures[number], analysis
            _conclude(trials[trial], looked, looked.verdict(number, judged), closure)
        else:
            trials[trial].figures[UNCHECKED + _NOT_AGREED] = 1


def _ice(trials: dict[Trial, Answer], tested: CompilerUnderTest) -> None:
    for trial, answer in _valid(trials, tested).items():
        looked = _looked(trial, tested)
        if looked.reply.errors and trial.unit.unstable:
            answer.figures[UNCHECKED + (_UNSTABLE if looked.is_parsed else NO_SYNTAX)] = 1
        else:
            _conclude(answer, looked, looked.rejection())


def _invalid(trials: dict[Trial, Answer], tested: CompilerUnderTest) -> None:
    """It leaves most errors to rustc, so all that is asked is that it goes on answering."""

    def look(unit: Unit, edition: int) -> Looked:
        text = standalone(unit, edition).text
        return Looked(text, edition, dict(enumerate(every_bar(text))), tested.compiler)

    for trial, answer in trials.items():
        for wrong in wrong_programs(trial.case):
            _conclude(answer, looked := look(wrong.unit, trial.edition), looked.stop)
            if answer.failures:
                break


ANALYZER_CHECKS: dict[str, Callable[[dict[Trial, Answer], CompilerUnderTest], None]] = {
    Captures.name: _captures,
    Ice.name: _ice,
    Invalid.name: _invalid,
}
