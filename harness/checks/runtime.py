"""`runtime`: a closure's traits, size and drop order, and what calling it does."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from generators.program import PLAIN, Style, Unit, unit_of
from generators.tree import nodes as n
from generators.tree.types import ClosureTy
from generators.variants.live import Live, RunMode
from generators.variants.subject import as_function_pointer, subject_of
from generators.variants.ways import is_chosen
from harness.checks import Check, each_reply
from harness.checks.crashes import crash_or_hang
from harness.checks.migration import RUN_AFTER, RUN_BEFORE, MigrationLint
from harness.checks.verdicts import (
    Accepts,
    Behaviour,
    Dies,
    Misbehaves,
    Rejects,
    Row,
    Stages,
    Verdict,
    WrongCall,
    WrongDrops,
    WrongOwner,
    WrongSize,
    WrongTrait,
)
from harness.checks.ways import Called, ask_ways, judge_ways, ways_taken
from harness.engine.questions import Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.engine.traces import BUILD_FLAGS, Line, lines_of, live_program
from harness.model.facts import Prediction
from harness.model.predict import Analysis
from harness.model.values import drops, layout, traits
from harness.sources.generated import Trial

RUN = Question(Style(live=True), BUILD_FLAGS, run=True)
COERCE = Question(
    PLAIN, ("--emit=metadata",), canary='fn canary() -> u8 { "" }', answers=frozenset(("E0308",))
)
_CALLS = {RunMode.CALLED: "calling a closure", RunMode.CONSUMED: "calling a closure as `FnOnce`"}
# The symptom, the model's word beside rustc's, and the facts.
Difference = tuple[str, Row, Behaviour]


class Ran(NamedTuple):
    """A case of edition 2018 is run as 2021 too, which is where the sizes to compare come from."""

    own: Reply
    in_2021: Reply | None
    coerced: Reply | None
    called: Called | None = None


class Runtime(Check[Ran]):
    name = "runtime"
    builds_on_others = True

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Ran]:
        programs = {t: unit_of(live.program) for t in trials if (live := live_program(t, tested))}
        old = {trial: unit for trial, unit in programs.items() if trial.case.edition < 2021}
        own, in_2021 = _run(programs, old, tested)
        as_pointer = tested.ask(COERCE, coercions(trials, tested))
        ran = {each: Ran(own[each], in_2021.get(each), as_pointer.get(each)) for each in programs}
        # The ways rest on the closure's traits, so those must be as the model says.
        sound = [
            trial
            for trial, each in ran.items()
            if trial.specified == "all"
            and is_chosen(trial.case)
            and all(reply.is_accepted for reply in each_reply(each[:2]))
            and not crash_or_hang(each)
            and not self.judge(each, trial, trial.analysis(tested.quirky))
        ]
        return ran | {t: ran[t]._replace(called=c) for t, c in ask_ways(sound, tested).items()}

    def judge(self, replies: Ran, trial: Trial, analysis: Analysis) -> Verdict | None:
        assert trial.live is not None
        subject, specified = trial.live.subject.closure.id, trial.specified == "all"
        for reply in filter(None, (replies.own, replies.in_2021)):
            same = reply.edition == analysis.edition
            model = analysis if same else Analysis(trial.case, analysis.book, reply.edition)
            for symptom, row, behaviour in _differences(reply, trial.live, model, specified):
                if row.differs:
                    rows = (Row(row.model or "none", row.rustc or "none"),)
                    return Misbehaves(symptom, reply, rows, subject, behaviour=behaviour)
        coerced = replies.coerced
        if coerced and (verdict := _of_coercion(coerced, analysis.closures[subject], analysis)):
            return verdict
        return judge_ways(replies.called, subject) if replies.called else None

    def measure(self, replies: Ran, trial: Trial, analysis: Analysis) -> dict[str, int]:
        assert trial.live is not None
        if trial.specified != "all":
            return {}
        form = trial.live.subject.closure.form
        rules = [rule.id for rule in drops.RULES]
        if form != "async block":
            last = traits.COERCES if form == "closure" else traits.LENDS
            rules += [traits.STORED.id, last.id, *_type_rules(trial.live.subject.closure, analysis)]
        figures = dict.fromkeys(rules, 1)
        if replies.called:
            figures |= dict.fromkeys(ways_taken(replies.called), 1)
        runs = [
            lines
            for each in (replies.own, replies.in_2021)
            if each and (lines := lines_of(each.trace))
        ]
        if len(runs) == 2 and form != "async block":
            before, after = (_size(lines[RunMode.DROPPED])[0] for lines in runs)
            figures |= {"sized closures": 1, "bytes in 2018": before, "bytes in 2021": after}
        return figures


def coercions(trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Unit]:
    due = (each for each in trials if each.specified == "all" and live_program(each, tested))
    return {each: unit for each in due if (unit := each.variant(_coerced))}


def _coerced(case: n.Case) -> n.Case | None:
    subject = subject_of(case)
    return as_function_pointer(subject) if subject and subject.closure.form == "closure" else None


def _run(
    programs: Mapping[Trial, Unit], old: Mapping[Trial, Unit], tested: CompilerUnderTest
) -> tuple[dict[Trial, Reply], dict[Trial, Reply]]:
    """Each in its own edition, and the `old` in 2021. Asked at once, they share builds."""
    shares = MigrationLint.name in tested.checks
    own = _run_with_lint(old, tested) if shares else {}
    rest = {trial: unit for trial, unit in programs.items() if trial not in own}
    asked = [(unit, trial.edition) for trial, unit in rest.items()]
    asked += [(unit, 2021) for unit in old.values()]
    replies = iter(tested.batcher.ask(RUN, asked))
    own |= {each: next(replies) for each in rest}
    in_2021 = {each: next(replies) for each in old}
    for trial, reply in in_2021.items() if shares else ():
        if reply.is_accepted:
            tested.share(RUN_AFTER, trial, reply)
    return own, in_2021


def _run_with_lint(old: Mapping[Trial, Unit], tested: CompilerUnderTest) -> dict[Trial, Reply]:
    """One build serves `migration` too. An error or a crash may be the lint's, so is left out."""
    built = {t: reply for t, reply in tested.ask(RUN_BEFORE, old).items() if reply.is_accepted}
    for trial, reply in built.items():
        tested.share(RUN_BEFORE, trial, reply)
    return {t: replace(reply, question=RUN, diagnostics=()) for t, reply in built.items()}


def _type_rules(closure: n.Closure, analysis: Analysis) -> list[str]:
    """The rules that give the closure's traits and size, which are the same on every target."""
    model = traits.Traits(analysis, running=True)
    model.of_closure(analysis.closures[closure.id])
    layout.size_of(ClosureTy(closure.id), analysis, 8, model.applied)
    return sorted(model.applied)


def _size(line: Line) -> tuple[int, int]:
    """The closure's size, and a pointer's."""
    size, word = next(iter(line.marked("size:")), "-1:8").split(":")
    return int(size), int(word)


def _of_coercion(reply: Reply, prediction: Prediction, analysis: Analysis) -> Verdict | None:
    words = {True: "coerces to `fn`", False: "does not coerce to `fn`"}
    row = Row(words[analysis.book[traits.COERCES](prediction)], words[not reply.errors])
    facts = f"a closure {row.rustc}", reply, (row,), prediction.closure.id
    if not row.differs:
        return None
    if reply.errors:
        return Rejects(*facts, error=reply.errors[0])
    return Accepts(*facts, may_be_unsound=False)


def _differences(
    reply: Reply, live: Live, analysis: Analysis, specified: bool
) -> Iterator[Difference]:
    prediction = analysis.closures[live.subject.closure.id]
    if (lines := lines_of(reply.trace)) is None:
        ending = (reply.trace or "").rpartition("!")[2]
        yield "a program does not run to its end", Row("ends", ending), Dies()
        return
    if specified and prediction.closure.form != "async block":
        yield from _type_differences(lines[RunMode.DROPPED], prediction, analysis)
    if specified:
        yield from _drop_differences(lines, live, prediction, analysis)
    for mode, calling in _CALLS.items():
        pair = lines[RunMode.IN_PLACE], lines[mode]
        row = Row(*[" ".join(line.marked("=")) for line in pair])
        yield f"{calling} does not do what its body does in place", row, WrongCall(mode, False)
        # Counted, not named: a `move` closure that writes to a value's name changes only a copy.
        row = Row(*[f"{len(line.marked('~'))} drops" for line in pair])
        yield f"{calling} leaks a value, or drops it twice", row, WrongCall(mode, True)


def _type_differences(
    line: Line, prediction: Prediction, analysis: Analysis
) -> Iterator[Difference]:
    expected = set(traits.Traits(analysis, running=True).of_closure(prediction))
    got = set(line.marked("+"))
    wrong = WrongTrait(min(expected - got or got - expected, default=""), bool(expected - got))
    row = Row(" + ".join(sorted(expected)), " + ".join(sorted(got)))
    yield f"a closure {'lacks' if wrong.should_have else 'is'} `{wrong.trait}`", row, wrong
    size, word = _size(line)
    least, most, _ = layout.size_of(ClosureTy(prediction.closure.id), analysis, word)
    if not least <= size <= most:
        bounds = str(least) if least == most else f"{least} to {most}"
        yield (
            f"a closure is too {'small' if size < least else 'large'}",
            Row(f"{bounds} bytes", f"{size} bytes"),
            WrongSize(least, most, size),
        )


def _drop_differences(
    lines: dict[RunMode, Line], live: Live, prediction: Prediction, analysis: Analysis
) -> Iterator[Difference]:
    frame = drops.Frame(analysis)
    for param, value in zip(live.subject.case.functions[0].params, live.inputs, strict=True):
        frame.bind(param.pattern, value)
    for statement in live.subject.setup:
        assert type(statement) is n.Let and statement.value is not None
        frame.bind(statement.pattern, statement.value)
    with_closure = frame.drops(frame.evaluate(live.subject.closure))
    first, second, third = (tuple(lines[RunMode.DROPPED].part(at).marked("~")) for at in range(3))
    order = WrongDrops(((), tuple(with_closure), tuple(frame.leave())), (first, second, third))
    row = Row(_order(order.expected), _order(order.observed))
    yield "values are dropped in another order", row, order
    if prediction.future is not None:
        given = [name for value in live.arguments for name in frame.drops(value) if name.isdigit()]
        owned = given if prediction.owned_inputs else []
        with_future = [
            name for name in lines[RunMode.ABANDONED].part(1).marked("~") if name in given
        ]
        yield (
            "an async closure's future does not own its arguments",
            Row(", ".join(owned), ", ".join(with_future)),
            WrongOwner(tuple(owned), tuple(with_future)),
        )


def _order(stages: Stages) -> str:
    named = zip(("at once", "with the closure", "then"), stages, strict=True)
    return "; ".join(f"{stage}: {', '.join(names)}" for stage, names in named if names)
