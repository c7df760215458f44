"""`uses`: what each closure's body uses, which is rustc's first pass."""

from __future__ import annotations

from harness.checks.captures import Captures, Entry, observed, predicted
from harness.model.facts import Prediction
from oracle.parsing.dumps import Dump


class Uses(Captures):
    name = "uses"
    verb = "uses, in its first pass,"
    about = "uses"
    builds_on_others = True

    def entries(self, prediction: Prediction, dump: Dump) -> tuple[list[Entry], list[Entry]]:
        """As sets: which duplicates rustc keeps varies by version."""
        return sorted(set(predicted(prediction.uses))), sorted(set(observed(dump.first_pass)))
