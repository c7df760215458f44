"""`migration`: the 2021 lint fires where it must, and its fix keeps drops and escapes."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import chain

from msgspec.structs import replace

from generators.program import Position, Style, Unit, unit_of
from generators.tree.nodes import Case, Var
from generators.variants.escaping import escaping
from generators.variants.migrated import with_dummy_lets
from harness.checks import Check, Failure, Row
from harness.engine.escapes import ask_escapes, escape_programs, is_escape
from harness.engine.questions import Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.engine.traces import BUILD_FLAGS, lines_of, live_program
from harness.model.escape import rule_on_escape
from harness.model.migration import STILL_ESCAPES, Migration, Warned, newly_borrowed
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.sources.generated import Trial
from oracle.parsing.diagnostics import Diagnostic

LINT = "rust_2021_incompatible_closure_captures"
WARN = Question(
    Style(warn=LINT),
    ("--emit=metadata",),
    canary="struct D; impl Drop for D { fn drop(&mut self) {} } "
    "fn canary(x: (D, D)) { let c = || drop(x.0); }",
)
RUN_BEFORE = Question(Style(live=True, warn=LINT), BUILD_FLAGS, run=True)
RUN_AFTER = Question(Style(live=True), BUILD_FLAGS, run=True, any_error_answers=True)
COMPILE_AFTER = Question(Style(), ("--emit=metadata",), any_error_answers=True)


class MigrationLint(Check):
    """The last two replies may be to the escaping closure, before and after its migration."""

    name = "migration"
    builds_on_others = True

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[tuple[Reply, ...]]:
        old = [trial for trial in trials if trial.case.edition < 2021]
        warned = tested.ask(WARN, {trial: trial.unit for trial in old})
        # Where no document says what the lint should do, it must still not crash.
        old = [trial for trial in old if trial.specified == "all"]
        programs = {
            trial: unit_of(live.program)
            for trial in old
            if _has_destructors(trial.unit) and (live := live_program(trial, tested))
        }
        before = tested.ask(RUN_BEFORE, programs)
        compiled = tested.ask(COMPILE_AFTER, _fixed({trial: warned[trial] for trial in old}), 2021)
        after = tested.ask(RUN_AFTER, _fixed(before), 2021)
        changed = [trial for trial in after if _drops(before[trial]) != _drops(after[trial])]
        mended = {trial: _mended(trial, tested) for trial in changed}
        sound = [trial for trial, reply in compiled.items() if not reply.errors]
        escaped = ask_escapes(escape_programs(sound, tested), tested, WARN.style)
        asked = (
            *(warned, compiled, before, after, tested.ask(RUN_AFTER, mended, 2021)),
            *(escaped, ask_escapes(_fixed(escaped), tested, edition=2021)),
        )
        return [tuple(replies[trial] for replies in asked if trial in replies) for trial in trials]

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        if trial.specified != "all":
            return None
        lint, model = replies[0], Migration(analysis)
        for closure, prediction in analysis.closures.items():
            expected = _predicted(model.warnings(prediction))
            got = _observed(warnings_at(lint, closure))
            if expected != got:
                how = (
                    "is silent"
                    if got == _SILENT
                    else "warns needlessly"
                    if expected == _SILENT
                    else "gives other variables or reasons"
                )
                return Failure(
                    self.name,
                    "migration",
                    f"the migration lint {how}",
                    (Row(expected, got),),
                    closure,
                    telltale="changes to closure capture",
                    telltale_absent=got == _SILENT,
                )
        own = [reply for reply in replies if not is_escape(reply)]
        return (
            _error(own[:4])
            or _changed_drops(own, analysis)
            or _disorder(lint, analysis)
            or _lost_escape(replies, analysis)
        )

    def measure(
        self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        if trial.specified != "all":
            return {}
        model, escapes = Migration(analysis), sum(map(is_escape, replies))
        figures = {"migrated programs run": (len(replies) - escapes) // 4}
        figures |= dict.fromkeys(["migrated escapes", STILL_ESCAPES.id] * (escapes == 2), 1)
        for prediction in analysis.closures.values():
            model.dummy_lets(prediction)
        return figures | {"migration warnings": len(_warnings(replies[0]))} | model.applied


def _error(replies: Sequence[Reply]) -> Failure | None:
    for at, reply in enumerate(replies):
        for error in reply.errors[:1]:
            name = error.code or error.message
            return Failure(
                MigrationLint.name, "migration", f"a migrated program does not compile ({name})",
                (Row("compiles", error.message),), reply=at, telltale=error.message, error=name,
            )  # fmt: skip
    return None


def _changed_drops(replies: Sequence[Reply], analysis: Analysis) -> Failure | None:
    """There is a fifth reply if the drops have changed: the program with the model's own fix.

    A change is as predicted only if the fix is exactly a quirk's, and the right fix undoes it.
    """
    if len(replies) < 5:
        return None
    before, after, mended = map(_drops, replies[2:])
    predicted = _dummy_lets(analysis)
    right = _dummy_lets(Analysis(analysis.case, analysis.book.language))
    suggested = {closure: _named(warnings_at(replies[0], closure)) for closure in predicted}
    # The program that ran is another text, which the lint must treat in the same way.
    ran = {tuple(names) for names in _named(_warnings(replies[2]))}
    as_predicted = suggested == predicted and ran <= {*map(tuple, chain(*predicted.values()))}
    if as_predicted and predicted != right and mended == before:
        return None
    same_time = _stages(before[0]) == _stages(after[0])
    return Failure(
        MigrationLint.name,
        "migration",
        f"a migrated closure drops {'in another order' if same_time else 'other values'}",
        tuple(Row(*pair) for pair in zip(before, after, strict=False)),
        analysis.case.subject,
        reply=2,
        telltale=(replies[2].trace or "").partition("\n")[0],
    )


def _lost_escape(replies: Sequence[Reply], analysis: Analysis) -> Failure | None:
    if sum(map(is_escape, replies)) < 2:
        return None
    errors = replies[-1].errors
    if _still_escapes(analysis) != bool(errors):
        return None
    wrong = "cannot escape as it did" if errors else "escapes, against the model"
    return Failure(
        MigrationLint.name,
        "migration",
        f"a migrated closure {wrong}",
        (Row("compiles", errors[0].message) if errors else Row("is rejected", "compiles"),),
        analysis.case.subject,
        reply=len(replies) - 1,
        rules=(STILL_ESCAPES.id,),
    )


def _still_escapes(analysis: Analysis) -> bool:
    book, case = analysis.book, escaping(analysis.case)
    assert case is not None and case.subject is not None
    borrowed, allowed = _migrated_escape(case, book)
    if allowed:
        return book[STILL_ESCAPES](())
    # If the right fix would have worked, it is another quirk of the lint that has spoilt it.
    return not _migrated_escape(case, book.language)[1] and book[STILL_ESCAPES](borrowed)


def _migrated_escape(case: Case, book: Rulebook) -> tuple[list[Var], bool]:
    """With the fix that these rules predict: what is newly borrowed, and whether it escapes."""
    before = Analysis(case, book)
    after = Analysis(_with_predicted_fix(case, before), book, 2021)
    assert case.subject is not None
    ruling = rule_on_escape(case.escape, after.closures[case.subject], after)
    return newly_borrowed(case.subject, before, after), ruling.allowed


def _with_predicted_fix(case: Case, analysis: Analysis) -> Case:
    model = Migration(analysis)
    lets = {number: model.dummy_lets(each) for number, each in analysis.closures.items()}
    return with_dummy_lets(case, lets)


def _disorder(lint: Reply, analysis: Analysis) -> Failure | None:
    """Few programs show the order of a fix's variables when they run, so it is compared too."""
    for closure, lets in _dummy_lets(analysis).items():
        got = _named(warnings_at(lint, closure))
        for allowed, names in zip(lets, got, strict=False):
            if names != (expected := [name for name in allowed if name in names]):
                words = ", ".join(f"`{name}`" for name in names)
                return Failure(
                    MigrationLint.name, "migration",
                    "the lint's fix names variables in another order",
                    (Row(", ".join(expected), ", ".join(names)),), closure,
                    telltale=f"dummy let to cause {words}",
                )  # fmt: skip
    return None


def _dummy_lets(analysis: Analysis) -> dict[int, list[list[str]]]:
    model = Migration(analysis)
    return {
        closure: [[var.name for var in named] for named in model.dummy_lets(prediction)]
        for closure, prediction in analysis.closures.items()
    }


def _named(warnings: list[Diagnostic]) -> list[list[str]]:
    """The variables of each suggested `let`, as the text that would be put in has them."""
    texts = ["".join(edit.text for edit in warning.suggestions) for warning in warnings]
    return [re.findall(r"&(\w+)", text) for text in texts]


def _mended(trial: Trial, tested: CompilerUnderTest) -> Unit:
    """The running program with the fix that the model says is right."""
    assert trial.live is not None
    return unit_of(_with_predicted_fix(trial.live.program, trial.analysis(tested.book)))


def warnings_at(reply: Reply, closure: int) -> list[Diagnostic]:
    positions = reply.source.closures[reply.index]
    return warnings_about(positions[closure], [*positions.values()], reply.diagnostics)


def warnings_about(
    closure: Position, closures: Sequence[Position], diagnostics: Sequence[Diagnostic]
) -> list[Diagnostic]:
    """Of the closures on a warning's line, it is about the last that starts no later than it."""
    line, column = closure
    columns = [each[1] for each in closures if each[0] == line]
    return [
        each
        for each in diagnostics
        if each.code == LINT and each.line == line
        if column == max((at for at in columns if at <= each.column), default=min(columns))
    ]


def _has_destructors(unit: Unit) -> bool:
    """A type parameter stands for `Loud` at run time."""
    return any(word in unit.text for word in ("Loud", "Drop", "<T", "impl Sized"))


def _warnings(reply: Reply) -> list[Diagnostic]:
    return [each for each in reply.diagnostics if each.code == LINT]


def _fixed(replies: dict[Trial, Reply]) -> dict[Trial, Unit]:
    """Each program that compiled, with the lint's suggestions applied."""
    fixed = {}
    for trial, reply in replies.items():
        if reply.errors or reply.crash or reply.timed_out:
            continue
        begin, end = reply.source.spans[reply.index]
        text = with_fix(reply.source.text[begin:end], reply.diagnostics, begin)
        fixed[trial] = replace(reply.unit, text=text)
    return fixed


def with_fix(text: str, diagnostics: Sequence[Diagnostic], begin: int = 0) -> str:
    """`text` is what was compiled, from the byte `begin` on."""
    edits = [edit for each in diagnostics if each.code == LINT for edit in each.suggestions]
    for edit in sorted(edits, key=lambda each: each.byte_start, reverse=True):
        text = text[: edit.byte_start - begin] + edit.text + text[edit.byte_end - begin :]
    return text


_SILENT = "no warning"


def _wording(variables: list[str], drop_order: bool, traits: bool) -> str:
    reasons = " and ".join(["drop order"] * drop_order + ["traits"] * traits)
    return f"{reasons}: {', '.join(sorted(set(variables)))}" if variables else _SILENT


def _predicted(warned: list[Warned]) -> str:
    reasons = any(each.drop_order for each in warned), any(each.traits for each in warned)
    return _wording([each.variable.name for each in warned], *reasons)


def _observed(warnings: list[Diagnostic]) -> str:
    advice = " ".join(text for each in warnings for text in each.children if "dummy let" in text)
    variables = re.findall(r"`(\w+)`", advice) or ["?"] * len(warnings)
    said = " ".join(each.message for each in warnings)
    return _wording(variables, "drop order" in said, "traits" in said)


def _drops(reply: Reply) -> list[str]:
    lines = lines_of(reply.trace) or {}
    return [" ".join(w for w in line.words if w[0] in "~|") for line in lines.values()] or ["dies"]


def _stages(drops: str) -> list[list[str]]:
    return [sorted(stage.split()) for stage in drops.split("|")]
