"""What else the model can say about a hand-written closure."""

from __future__ import annotations

from generators.tree.types import ClosureTy, Undetermined
from harness.model.facts import Prediction
from harness.model.predict import Analysis
from harness.model.values.traits import COERCES, MARKERS, Traits


def traits_of(prediction: Prediction, analysis: Analysis) -> tuple[list[str], list[str]]:
    """The traits that it has, and those that cannot be told from the file."""
    if prediction.closure.form == "async block":
        return ["Future"], ["Send", "Sync"]
    traits = Traits(analysis, running=False)
    once = ["FnOnce", "AsyncFnOnce"] if prediction.future else ["FnOnce"]
    has, undetermined = [*traits.call_traits(prediction), *once], []
    for marker in MARKERS:
        try:
            if traits.has(ClosureTy(prediction.closure.id), marker):
                has.append(marker)
        except Undetermined:
            undetermined.append(marker)
    return has, undetermined


def coerces(prediction: Prediction, analysis: Analysis) -> bool:
    return analysis.book[COERCES](prediction)
