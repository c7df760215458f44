"""How particular compilers depart from the rules, for the known-findings file to name.

A quirk never changes a verdict from mismatched to agreed. It accounts for a mismatch only if,
with it, the model gives exactly what the compiler did, so it cannot hide another fault.
"""

from harness.model.quirks import lint, opaque_types, patterns, places, unstable

QUIRKS = places.QUIRKS | patterns.QUIRKS | opaque_types.QUIRKS | lint.QUIRKS | unstable.QUIRKS
