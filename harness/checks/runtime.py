"""`runtime`: a closure's traits, size and drop order, and what calling it does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from generators.program import PLAIN, Style, unit_of
from generators.tree import nodes as n
from generators.tree.types import ClosureTy
from generators.variants.live import Live, RunMode
from generators.variants.subject import as_function_pointer, subject_of
from harness.checks import Check, Failure, Row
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
# What differs, then the model's word and rustc's.
Difference = tuple[str, str, str]


class Runtime(Check):
    """A case of edition 2018 is run as 2021 too, which is where the sizes to compare come from."""

    name = "runtime"
    builds_on_others = True

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[tuple[Reply, ...]]:
        programs = {t: unit_of(live.program) for t in trials if (live := live_program(t, tested))}
        old = {trial: unit for trial, unit in programs.items() if trial.case.edition < 2021}
        coerced = {
            trial: unit_of(as_function_pointer(subject))
            for trial in programs
            if (subject := subject_of(trial.case))
            and subject.closure.form == "closure"
            and trial.specified == "all"
        }
        asked = tested.ask(RUN, programs), tested.ask(RUN, old, 2021), tested.ask(COERCE, coerced)
        return [tuple(replies[trial] for replies in asked if trial in replies) for trial in trials]

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        assert trial.live is not None
        subject = trial.live.subject.closure.id
        for at, reply in enumerate(replies):
            same = reply.edition == analysis.edition
            model = analysis if same else Analysis(trial.case, analysis.book, reply.edition)
            for what, expected, got in _differences(
                reply, trial.live, model, trial.specified == "all"
            ):
                if expected != got:
                    rows = (Row(expected or "none", got or "none"),)
                    said = (reply.trace or "").partition("\n")[0] or "mismatched types"
                    return Failure(
                        self.name, "runtime", what, rows, subject, reply=at, telltale=said,
                        telltale_absent=reply.question is COERCE and not reply.errors,
                    )  # fmt: skip
        return None

    def measure(
        self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        assert trial.live is not None
        if trial.specified != "all":
            return {}
        form = trial.live.subject.closure.form
        rules = [rule.id for rule in drops.RULES]
        if form != "async block":
            last = traits.COERCES if form == "closure" else traits.LENDS
            rules += [traits.STORED.id, last.id, *_type_rules(trial.live.subject.closure, analysis)]
        figures = dict.fromkeys(rules, 1)
        runs = [lines for reply in replies if (lines := lines_of(reply.trace))]
        if len(runs) == 2 and form != "async block":
            before, after = (_size(lines[RunMode.DROPPED])[0] for lines in runs)
            figures |= {"sized closures": 1, "bytes in 2018": before, "bytes in 2021": after}
        return figures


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


def _differences(
    reply: Reply, live: Live, analysis: Analysis, specified: bool
) -> Iterator[Difference]:
    prediction = analysis.closures[live.subject.closure.id]
    if reply.question is COERCE:
        words = {True: "coerces to `fn`", False: "does not coerce to `fn`"}
        coerces = analysis.book[traits.COERCES](prediction)
        yield f"a closure {words[not reply.errors]}", words[coerces], words[not reply.errors]
        return
    if (lines := lines_of(reply.trace)) is None:
        yield "a program does not run to its end", "ends", (reply.trace or "").rpartition("!")[2]
        return
    if specified and prediction.closure.form != "async block":
        yield from _type_differences(lines[RunMode.DROPPED], prediction, analysis)
    if specified:
        yield from _drop_differences(lines, live, prediction, analysis)
    for mode, calling in _CALLS.items():
        pair = lines[RunMode.IN_PLACE], lines[mode]
        in_place, called = (" ".join(line.marked("=")) for line in pair)
        yield f"{calling} does not do what its body does in place", in_place, called
        # Counted, not named: a `move` closure that writes to a value's name changes only a copy.
        in_place, called = (f"{len(line.marked('~'))} drops" for line in pair)
        yield f"{calling} leaks a value, or drops it twice", in_place, called


def _type_differences(
    line: Line, prediction: Prediction, analysis: Analysis
) -> Iterator[Difference]:
    expected = set(traits.Traits(analysis, running=True).of_closure(prediction))
    got = set(line.marked("+"))
    what = (
        f"lacks `{min(expected - got)}`"
        if expected - got
        else f"is `{min(got - expected, default='')}`"
    )
    yield f"a closure {what}", " + ".join(sorted(expected)), " + ".join(sorted(got))

    size, word = _size(line)
    least, most, _ = layout.size_of(ClosureTy(prediction.closure.id), analysis, word)
    if not least <= size <= most:
        bounds = str(least) if least == most else f"{least} to {most}"
        yield (
            f"a closure is too {'small' if size < least else 'large'}",
            f"{bounds} bytes",
            f"{size} bytes",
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
    line = lines[RunMode.DROPPED]
    yield (
        "values are dropped in another order",
        _order([], with_closure, frame.leave()),
        _order(*[line.part(index).marked("~") for index in range(3)]),
    )
    if prediction.future is not None:
        given = [name for value in live.arguments for name in frame.drops(value) if name.isdigit()]
        owned = given if prediction.owned_inputs else []
        with_future = [
            name for name in lines[RunMode.ABANDONED].part(1).marked("~") if name in given
        ]
        yield (
            "an async closure's future does not own its arguments",
            ", ".join(owned),
            ", ".join(with_future),
        )


def _order(before: list[str], with_closure: list[str], after: list[str]) -> str:
    stages = {"at once": before, "with the closure": with_closure, "then": after}
    return "; ".join(f"{stage}: {', '.join(names)}" for stage, names in stages.items() if names)
