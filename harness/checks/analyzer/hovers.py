"""What rust-analyzer shows of one closure, held against the model."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from generators.tree.types import ClosureTy, Undetermined
from harness.checks.captures import Entry, difference, predicted, side_by_side
from harness.checks.verdicts import Row
from harness.model.facts import Prediction
from harness.model.predict import Analysis
from harness.model.syntax import MODE_WORDS, rust_place
from harness.model.values.layout import size_of
from oracle.analyzer.hovers import Hover

KIND, SIZE = "kind ", "size "
_VARIANT = re.compile(r" as \w+")
_WORD_BYTES = 8


class Mismatch(NamedTuple):
    """The two answers on one matter: the captures, the kind or the size."""

    symptom: str
    expected: tuple[str, ...]
    observed: tuple[str, ...]

    @property
    def rows(self) -> tuple[Row, ...]:
        return side_by_side([*self.expected], [*self.observed])


def mismatch(hover: Hover, prediction: Prediction, analysis: Analysis) -> Mismatch | None:
    """It shows captures in an order of its own, so only which they are counts."""
    model, shown = model_captures(prediction, analysis), sorted(hover.captures)
    in_full = {_autoderef_steps(place): _steps(place) for place, _ in model}
    ours = sorted((_steps(place), mode) for place, mode in model)
    theirs = sorted((in_full.get(_autoderef_steps(e), _steps(e)), mode) for e, mode in shown)
    if ours != theirs:
        symptom = f"rust-analyzer captures {difference(ours, theirs)}"
        return Mismatch(symptom, in_words(model), in_words(shown))
    if hover.kind != prediction.kind:
        symptom = f"rust-analyzer shows a closure as `{hover.kind}`, not `{prediction.kind}`"
        return Mismatch(symptom, (KIND + prediction.kind,), (KIND + hover.kind,))
    try:
        least, most, _ = size_of(ClosureTy(prediction.closure.id), analysis, _WORD_BYTES)
    except Undetermined:
        return None
    if hover.size is None or least <= hover.size <= most:
        return None
    symptom = f"rust-analyzer shows a closure too {'small' if hover.size < least else 'large'}"
    bounds = f"{least} to {most}" if least != most else str(least)
    return Mismatch(symptom, (SIZE + bounds,), (f"{SIZE}{hover.size}",))


def model_captures(prediction: Prediction, analysis: Analysis) -> list[Entry]:
    return sorted(
        (rust_place(place, prediction.mentions, analysis.table), mode)
        for place, mode in predicted(prediction.captures)
    )


def in_words(captures: Iterable[Entry]) -> tuple[str, ...]:
    return tuple(f"`{place}` {MODE_WORDS[mode]}" for place, mode in captures)


def says(hover: Hover, facts: Sequence[str]) -> bool:
    """Whether it gives that answer, which is in the words of a `Mismatch`."""
    if facts and facts[0].startswith(KIND):
        return facts[0] == KIND + hover.kind
    if facts and facts[0].startswith(SIZE):
        bounds = [*map(int, re.findall(r"\d+", facts[0]))] or [-1]
        return hover.size is not None and bounds[0] <= hover.size <= bounds[-1]

    def as_steps(words: Iterable[str]) -> list[str]:
        return sorted(
            re.sub("^`(.*?)`", lambda place: _autoderef_steps(place[1]), e) for e in words
        )

    return as_steps(facts) == as_steps(in_words(hover.captures))


def _autoderef_steps(place: str) -> str:
    """`x.a` is the same place as `(*x).a`, and some versions write it so."""
    return re.sub(r"\b(?:Deref,)+(?!Deref\b)", "", _steps(place))


def _steps(place: str) -> str:
    """`*(*x).a` as `x[Deref,a,Deref]`. It does not name the variant of an enum that has one."""
    text, steps = _VARIANT.sub("", place), list[str]()
    while True:
        if text.startswith("*"):
            text, step = text[1:], "Deref"
        elif text.startswith("(") and text.endswith(")"):
            text, step = text[1:-1], ""
        elif "." in text:
            text, _, step = text.rpartition(".")
        else:
            return f"{text.removeprefix('r#')}[{','.join(filter(None, reversed(steps)))}]"
        steps.append(step.removeprefix("r#"))
