"""`captures`: what each closure stores, in order."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import ClassVar, Literal

from generators.program import Style
from generators.render import MARK, render
from generators.tree.nodes import Var
from harness.checks import Check
from harness.checks.verdicts import (
    Differs,
    Row,
    Verdict,
)
from harness.engine.questions import Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.facts import Prediction, Use
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.model.syntax import MODE_WORDS, rust_place, steps_of
from harness.sources.generated import Trial
from harness.sources.program import Program
from oracle.parsing.dumps import Capture, Dump

DUMP = Question(
    Style(dump=True),
    ("--emit=metadata",),
    canary=f"fn canary(x: Box<u8>) {{ let c = {MARK}0{MARK}|| drop(x); }}",
)
# A place in rustc's notation, and a mode.
Entry = tuple[str, str]


def predicted(uses: Sequence[Use]) -> list[Entry]:
    return [(str(use.place), use.mode.name) for use in uses]


def observed(captures: Sequence[Capture]) -> list[Entry]:
    return [(_without_casts(capture.place), capture.mode) for capture in captures]


def captures_differ(
    program: Program, one: Rulebook, other: Rulebook, editions: Iterable[int]
) -> bool:
    """Whether the model takes a variable differently under the two, in any of the editions."""
    analysis = program.analysis(one)
    return analysis is not None and any(
        _captures(Analysis(analysis.case, one, edition))
        != _captures(Analysis(analysis.case, other, edition))
        for edition in editions
    )


def _captures(analysis: Analysis) -> list[object]:
    """All that the model says of how each closure takes its variables."""
    return [
        (each.kind, predicted(each.captures), {*predicted(each.uses)}, [*map(str, each.inspected)])
        for closure in analysis.closures.values()
        for each in filter(None, (closure, closure.future))
    ]


def _without_casts(place: str) -> str:
    """An `OpaqueCast` is the same place under another type, and only one trait solver prints it."""
    return re.sub(",OpaqueCast|OpaqueCast,?", "", place) if "OpaqueCast" in place else place


def notes_for(uses: Sequence[Entry], captures: Sequence[Entry]) -> tuple[str, ...]:
    """As a dump has them, and as they are stored."""
    return (
        *[f"Capturing {place} -> {mode}" for place, mode in dict.fromkeys(uses)],
        *[f"Min Capture {place} -> {mode}" for place, mode in captures],
    )


def expected_notes(prediction: Prediction) -> tuple[str, ...]:
    return notes_for(predicted(prediction.uses), predicted(prediction.captures))


def dump_notes(dump: Dump | None) -> tuple[str, ...]:
    return notes_for(observed(dump.first_pass), observed(dump.minimum)) if dump else ("no dump",)


def describe(entry: Entry, variables: Sequence[Var], analysis: Analysis) -> str:
    return f"`{rust_place(entry[0], variables, analysis.table)}` {MODE_WORDS[entry[1]]}"


def side_by_side(model: list[str], rustc: list[str]) -> tuple[Row, ...]:
    """Equal entries face each other; the rest are paired up in order."""
    rows: list[Row] = []
    for _, m0, m1, r0, r1 in SequenceMatcher(None, model, rustc, autojunk=False).get_opcodes():
        rows += [Row(*pair) for pair in zip_longest(model[m0:m1], rustc[r0:r1], fillvalue="")]
    return tuple(rows)


def difference(model: list[Entry], rustc: list[Entry]) -> str:
    """The kind of difference, in words that name no place."""
    ours = [entry for entry in model if entry not in rustc]
    theirs = [entry for entry in rustc if entry not in model]
    if not ours and not theirs:
        return "another order" if len(model) == len(rustc) else "a place twice"
    for place, mode in ours:
        for other, other_mode in theirs:
            if place == other:
                return f"a place {MODE_WORDS[other_mode]}, not {MODE_WORDS[mode]}"
    for place, _ in ours:
        for other, _ in theirs or rustc:
            expected, got = steps_of(place), steps_of(other)
            if (
                expected[0] == got[0]
                and len(got) < len(expected)
                and (theirs or len(model) == len(rustc))
            ):
                return "a shorter path"
            if got[: len(expected)] == expected:
                return "a longer path"
    return (
        "other places"
        if ours and theirs
        else "less than it should"
        if ours
        else "more than it should"
    )


class Captures(Check[Reply]):
    name = "captures"
    about: ClassVar[Literal["captures", "uses"]] = "captures"
    needs_dump = True
    applies_to = ("captures", "all")
    verb = "captures"

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Reply]:
        replies = tested.ask_once(DUMP, trials)
        if not tested.dumps_async_blocks:
            for reply, trial in zip(replies, trials, strict=True):
                closures = trial.analysis(tested.book).closures.values()
                reply.exempt = {p.closure.id for p in closures if p.closure.form == "async block"}
        return dict(zip(trials, replies, strict=True))

    def entries(self, prediction: Prediction, dump: Dump) -> tuple[list[Entry], list[Entry]]:
        return predicted(prediction.captures), observed(dump.minimum)

    def judge(self, replies: Reply, trial: Trial, analysis: Analysis) -> Verdict | None:
        """Inner closures come first, since an outer one only inherits their difference."""
        for number, prediction in analysis.closures.items():
            dump = replies.dumps.get(number)
            if dump is None and number in replies.exempt:
                continue
            if dump is None:
                return Differs(
                    "rustc dumps nothing for a closure", replies, (), number, about=self.about,
                    expected=expected_notes(prediction), observed=dump_notes(None),
                )  # fmt: skip
            model, rustc = self.entries(prediction, dump)
            if model != rustc:
                return self.differing(model, rustc, replies, prediction, analysis)
        return None

    def differing(
        self,
        model: list[Entry],
        rustc: list[Entry],
        reply: Reply,
        prediction: Prediction,
        analysis: Analysis,
    ) -> Differs:
        rows = side_by_side(
            [describe(entry, prediction.mentions, analysis) for entry in model],
            [describe(entry, prediction.mentions, analysis) for entry in rustc],
        )
        differing = set(model) ^ set(rustc) or set(model)
        roots = {steps_of(place)[0] for place, _ in differing}
        uses = [use for use in prediction.uses if use.place.root.name in roots]
        suspects = [render(origin) for use in uses for origin in use.origins] or sorted(roots)
        closure = prediction.closure.id
        return Differs(
            f"rustc {self.verb} {difference(model, rustc)}", reply, rows, closure,
            tuple(dict.fromkeys(suspects)), about=self.about, expected=expected_notes(prediction),
            observed=dump_notes(reply.dumps[closure]),
        )  # fmt: skip
