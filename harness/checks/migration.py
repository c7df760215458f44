"""`migration`: the 2021 lint fires where it must, and its fix keeps drops and escapes."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from msgspec.structs import replace

from generators.program import Position, Style, Unit, unit_of
from generators.tree.nodes import Case, Var
from generators.variants.escaping import escaping
from generators.variants.migrated import with_dummy_lets
from harness.checks import Check
from harness.checks.verdicts import (
    Accepts,
    Differs,
    MigratedDrops,
    Misbehaves,
    Rejects,
    Row,
    Verdict,
)
from harness.engine.escapes import ask_escapes, escape_programs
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


class Migrated(NamedTuple):
    """Three programs, each with the lint on and then with its fix in 2021: the case, the case made
    to run, and the case with an escaping closure. `mended` has the model's fix, if drops change.
    """

    warned: Reply
    fixed: Reply | None
    ran: Reply | None
    ran_fixed: Reply | None
    mended: Reply | None
    escaped: Reply | None
    escaped_fixed: Reply | None


class MigrationLint(Check[Migrated]):
    name = "migration"
    builds_on_others = True

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Migrated]:
        old = [trial for trial in trials if trial.case.edition < 2021]
        warned = tested.ask(WARN, {trial: trial.unit for trial in old})
        # Where no document says what the lint should do, it must still not crash.
        old = [trial for trial in old if trial.specified == "all"]
        programs = {
            trial: unit_of(live.program)
            for trial in old
            if _has_destructors(trial.unit) and (live := live_program(trial, tested))
        }
        before = tested.ask_unless_shared(RUN_BEFORE, programs)
        compiled = tested.ask(COMPILE_AFTER, _fixed({trial: warned[trial] for trial in old}), 2021)
        edited = {trial for trial, reply in before.items() if _warnings(reply)}
        after = tested.ask_unless_shared(RUN_AFTER, _fixed(before), 2021, edited)
        changed = [trial for trial in after if _drops(before[trial]) != _drops(after[trial])]
        mended = {trial: _mended(trial, tested) for trial in changed}
        sound = [trial for trial, reply in compiled.items() if not reply.errors]
        escaped = ask_escapes(escape_programs(sound, tested), tested, WARN.style)
        asked = (
            *(compiled, before, after, tested.ask(RUN_AFTER, mended, 2021)),
            *(escaped, ask_escapes(_fixed(escaped), tested, edition=2021)),
        )
        return {t: Migrated(reply, *[each.get(t) for each in asked]) for t, reply in warned.items()}

    def judge(self, replies: Migrated, trial: Trial, analysis: Analysis) -> Verdict | None:
        if trial.specified != "all":
            return None
        model = Migration(analysis)
        for closure, prediction in analysis.closures.items():
            expected = expected_facts(model.warnings(prediction))
            got = observed_facts(warnings_at(replies.warned, closure))
            if expected != got:
                how = "gives other variables or reasons" if expected else "warns needlessly"
                return Differs(
                    f"the migration lint {how if got else 'is silent'}", replies.warned,
                    (Row(_wording(expected), _wording(got)),), closure, about="lint",
                    expected=expected, observed=got,
                )  # fmt: skip
        return (
            _error(replies.warned, replies.fixed)
            or _error(replies.ran, replies.ran_fixed)
            or _changed_drops(replies, analysis)
            or _disorder(replies.warned, analysis)
            or _lost_escape(replies, analysis)
        )

    def measure(self, replies: Migrated, trial: Trial, analysis: Analysis) -> dict[str, int]:
        if trial.specified != "all":
            return {}
        model, escaped = Migration(analysis), replies.escaped_fixed is not None
        figures = {"migrated programs run": int(replies.ran_fixed is not None)}
        if escaped:
            figures |= {"migrated escapes": 1, STILL_ESCAPES.id: 1}
        for prediction in analysis.closures.values():
            model.dummy_lets(prediction)
        return figures | {"migration warnings": len(_warnings(replies.warned))} | model.applied


def _error(before: Reply | None, after: Reply | None) -> Verdict | None:
    if after is None or not after.errors:
        return None
    error = after.errors[0]
    symptom = f"a migrated program does not compile ({error.code or error.message})"
    return Rejects(symptom, after, (Row("compiles", error.message),), error=error, before=before)


def _changed_drops(replies: Migrated, analysis: Analysis) -> Verdict | None:
    """A change is as predicted only if the fix is just a quirk's, and the right fix undoes it."""
    if replies.ran is None or replies.ran_fixed is None or replies.mended is None:
        return None
    before, after, mended = map(_drops, (replies.ran, replies.ran_fixed, replies.mended))
    predicted = _dummy_lets(analysis)
    right = _dummy_lets(Analysis(analysis.case, analysis.book.language))
    suggested = {closure: _named(warnings_at(replies.warned, closure)) for closure in predicted}
    # The program that ran is another text, which the lint must treat in the same way.
    ran = {tuple(names) for names in _named(_warnings(replies.ran))}
    as_predicted = suggested == predicted and ran <= {*map(tuple, chain(*predicted.values()))}
    if as_predicted and predicted != right and mended == before:
        return None
    same_time = _stages(before[0]) == _stages(after[0])
    return Misbehaves(
        f"a migrated closure drops {'in another order' if same_time else 'other values'}",
        replies.ran_fixed,
        tuple(Row(*pair) for pair in zip(before, after, strict=False)),
        analysis.case.subject,
        behaviour=MigratedDrops(replies.ran),
    )


def _lost_escape(replies: Migrated, analysis: Analysis) -> Verdict | None:
    after, subject, rules = replies.escaped_fixed, analysis.case.subject, (STILL_ESCAPES.id,)
    if after is None or _still_escapes(analysis) != bool(after.errors):
        return None
    if not after.errors:
        symptom = "a migrated closure escapes, against the model"
        rows = (Row("is rejected", "compiles"),)
        return Accepts(symptom, after, rows, subject, rules=rules, may_be_unsound=False)
    return Rejects(
        "a migrated closure cannot escape as it did", after,
        (Row("compiles", after.errors[0].message),), subject, rules=rules, error=after.errors[0],
        before=replies.escaped,
    )  # fmt: skip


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


def _disorder(lint: Reply, analysis: Analysis) -> Verdict | None:
    """Few programs show the order of a fix's variables when they run, so it is compared too."""
    for closure, lets in _dummy_lets(analysis).items() if _warnings(lint) else ():
        got = _named(warnings_at(lint, closure))
        for allowed, names in zip(lets, got, strict=False):
            if names != (expected := [name for name in allowed if name in names]):
                facts = observed_facts(warnings_at(lint, closure))
                return Differs(
                    "the lint's fix names variables in another order", lint,
                    (Row(", ".join(expected), ", ".join(names)),), closure, about="lint",
                    expected=in_order(facts, expected), observed=in_order(facts, names),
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
        if not reply.is_accepted:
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


def expected_facts(warned: Sequence[Warned]) -> tuple[str, ...]:
    """What the lint should say of a closure, as it is stored: reasons, then quoted variables."""
    reasons = any(each.drop_order for each in warned), any(each.traits for each in warned)
    return _facts(*reasons, [each.variable.name for each in warned])


def observed_facts(warnings: Sequence[Diagnostic]) -> tuple[str, ...]:
    said = " ".join(each.message for each in warnings)
    return _facts(
        "drop order" in said, "traits" in said, advised(warnings) or ["?"] * len(warnings)
    )


def advised(warnings: Sequence[Diagnostic]) -> list[str]:
    advice = " ".join(text for each in warnings for text in each.children if "dummy let" in text)
    return re.findall(r"`(\w+)`", advice)


def in_order(facts: Sequence[str], variables: Sequence[str]) -> tuple[str, ...]:
    return (*[each for each in facts if each[0] != "`"], *[f"`{name}`" for name in variables])


def _facts(drop_order: bool, traits: bool, variables: Sequence[str]) -> tuple[str, ...]:
    reasons = {"drop order": drop_order, "traits": traits}
    return in_order([reason for reason, given in reasons.items() if given], sorted(set(variables)))


def _wording(facts: Sequence[str]) -> str:
    variables = ", ".join(each.strip("`") for each in facts if each[0] == "`")
    return f"{' and '.join(in_order(facts, ()))}: {variables}" if facts else "no warning"


def _drops(reply: Reply) -> list[str]:
    lines = lines_of(reply.trace) or {}
    return [" ".join(w for w in line.words if w[0] in "~|") for line in lines.values()] or ["dies"]


def _stages(drops: str) -> list[list[str]]:
    return [sorted(stage.split()) for stage in drops.split("|")]
