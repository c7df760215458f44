"""How particular compilers depart from the rules, for the known-findings file to name.

A quirk never changes a verdict from mismatched to agreed. It accounts for a mismatch only if,
with it, the model gives exactly what the compiler did, so it cannot hide another fault.
"""

from __future__ import annotations

from typing import Any

from harness.model import migration, truncation
from harness.model.places import Mode, Place
from harness.model.truncation import Cut, Setting


def _raw_pointer_before_packed(place: Place, mode: Mode, setting: Setting) -> Cut:
    packed = truncation.PACKED.body(place, mode, setting)
    visible = place.prefix(packed[0]) if packed else place
    cut = truncation.THROUGH_RAW_POINTER.body(visible, mode, setting)
    return cut and (len(place.path), cut[1])


QUIRKS: dict[str, dict[str, Any]] = {
    "packed-hides-raw-pointer": {truncation.THROUGH_RAW_POINTER.id: _raw_pointer_before_packed},
    "lint-overlooks-own-destructor": {migration.DESTRUCTOR_STAYS.id: lambda: False},
}
