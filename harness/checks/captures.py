"""`captures`: what each closure stores, in order."""

from __future__ import annotations

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import zip_longest

from generators.program import Style
from generators.render import MARK, render
from generators.tree.nodes import Var
from harness.checks import Check, Failure, Row
from harness.engine.questions import Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.facts import Prediction, Use
from harness.model.predict import Analysis
from harness.model.syntax import MODE_WORDS, rust_place, steps_of
from harness.sources.generated import Trial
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


def _without_casts(place: str) -> str:
    """An `OpaqueCast` is the same place under another type, and only one trait solver prints it."""
    return re.sub(",OpaqueCast|OpaqueCast,?", "", place) if "OpaqueCast" in place else place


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


class Captures(Check):
    name = "captures"
    needs_dump = True
    applies_to = ("captures", "all")
    verb = "captures"
    note = "Min Capture"

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[tuple[Reply, ...]]:
        replies = tested.ask_once(DUMP, trials)
        if not tested.dumps_async_blocks:
            for reply, trial in zip(replies, trials, strict=True):
                closures = trial.analysis(tested.book).closures.values()
                reply.exempt = {p.closure.id for p in closures if p.closure.form == "async block"}
        return [(reply,) for reply in replies]

    def entries(self, prediction: Prediction, dump: Dump) -> tuple[list[Entry], list[Entry]]:
        return predicted(prediction.captures), observed(dump.minimum)

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        """Inner closures come first, since an outer one only inherits their difference."""
        for number, prediction in analysis.closures.items():
            if (dump := replies[0].dumps.get(number)) is None:
                if number in replies[0].exempt:
                    continue
                return Failure(
                    self.name, "capture", "rustc dumps nothing for a closure", (), number
                )
            model, rustc = self.entries(prediction, dump)
            if model != rustc:
                return self.failure(model, rustc, prediction, analysis)
        return None

    def failure(
        self, model: list[Entry], rustc: list[Entry], prediction: Prediction, analysis: Analysis
    ) -> Failure:
        rows = side_by_side(
            [describe(entry, prediction.mentions, analysis) for entry in model],
            [describe(entry, prediction.mentions, analysis) for entry in rustc],
        )
        differing = set(model) ^ set(rustc) or set(model)
        roots = {steps_of(place)[0] for place, _ in differing}
        uses = [use for use in prediction.uses if use.place.root.name in roots]
        suspects = [render(origin) for use in uses for origin in use.origins] or sorted(roots)
        symptom = f"rustc {self.verb} {difference(model, rustc)}"
        closure = prediction.closure.id
        extra = [entry for entry in rustc if entry not in model]
        place, mode = next(iter(extra or sorted(differing - set(rustc))), ("", ""))
        # Every spelling of a mode starts with these letters.
        telltale = f"{self.note} {place} -> {mode[:3]}" if place else ""
        return Failure(
            self.name, "capture", symptom, rows, closure, tuple(dict.fromkeys(suspects)),
            telltale=telltale, telltale_absent=bool(place and not extra),
        )  # fmt: skip
