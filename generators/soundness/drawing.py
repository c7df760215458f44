"""Draws a recipe from the options that a compiler and an edition have."""

from __future__ import annotations

from collections.abc import Collection
from functools import cache

from generators.grammar.choices import Choices
from generators.soundness.fitting import ASYNC, fitted
from generators.soundness.recipes import PARTS, Recipe

_SINCE = {
    "kind: coroutine": 80, "kind: async closure": 85, "kind: gen block": 85, "edition: 2024": 85,
}  # fmt: skip
# The unstable parts of the language that an option needs, as `generators.gates` names them.
UNSTABLE_OPTIONS = {
    "kind: coroutine": "coroutines", "kind: gen block": "gen blocks",
    "capture: use": "use closures",
}  # fmt: skip
_PIN_MACRO_SINCE = 80


def draw_recipe(
    choices: Choices, level: int, edition: int | None = None, without: Collection[str] = ()
) -> Recipe:
    """`without` has the unstable parts of the language to leave out."""
    options = _options(level, edition, frozenset(without))
    drawn = {part: choices.part("statement", choices.pick, own) for part, own in options.items()}
    if drawn["harm"] == "pinned" and level < _PIN_MACRO_SINCE:
        drawn["holder"] = ""
    return fitted(Recipe(**drawn))


@cache
def _options(level: int, edition: int | None, without: frozenset[str]) -> dict[str, list[str]]:
    def is_there(feature: str) -> bool:
        if edition is not None and feature.startswith("edition: "):
            return feature == f"edition: {edition}".replace("2021", "")
        if edition == 2015 and feature in ASYNC:
            return False
        if edition not in (None, 2024) and feature == "kind: gen block":
            return False
        return _SINCE.get(feature, 0) <= level and UNSTABLE_OPTIONS.get(feature) not in without

    return {part: [e for e in own if is_there(f"{part}: {e}")] for part, own in PARTS.items()}
