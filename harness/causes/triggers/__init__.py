"""What a program must contain to show each known bug, for the known-findings files to name."""

from harness.causes.triggers import analyzer, signatures, stable, unstable
from harness.causes.triggers.base import Trigger

TRIGGERS: dict[str, Trigger] = (
    stable.TRIGGERS | unstable.TRIGGERS | signatures.TRIGGERS | analyzer.TRIGGERS
)

# Quirks that a user's file may still name, and the trigger that stands for each.
RETIRED_QUIRKS: dict[str, str] = {
    "opaque-variant-not-read": "own-opaque-type",
    "opaque-reference-pattern-ends-analysis": "own-opaque-type",
    "opaque-base-not-captured": "own-opaque-type",
    "pinned-place-not-captured": "pin-reborrow",
    "struct-update-moves-associated-field": "struct-update-associated",
    "struct-update-keeps-associated-type": "struct-update-associated",
    "struct-update-moves-any-associated-field": "struct-update-associated",
}
