"""A record that is filled in part by part, either by drawing or after another record."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Generic, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from generators.choices import Choices
from generators.parts.options import Choice, Option, Part, Setting

R = TypeVar("R", bound=Struct)


class Draft(Generic[R]):
    """`draw` and `fit` fill in one part, and say whether its options left a way to do so."""

    def __init__(self, record: R, setting: Setting) -> None:
        self.record, self.setting = record, setting

    def has_room(self, part: Part[R]) -> bool:
        return part.when is None or part.when(self.record)

    def draw(self, part: Part[R], choices: Choices) -> bool:
        if not part.counts:
            return self._take(part, self._drawn(part.choice, choices))
        self._set(part, ())
        count = self._drawn(part.counts, choices)
        for _ in range(int(count.value) if count else 0):
            self._take(part, self._drawn(part.choice, choices))
        return len(part.values_in(self.record)) >= part.least

    def fit(self, part: Part[R], wanted: Sequence[Any]) -> bool:
        """Keeps what it can of `wanted`, and makes up the rest with the plainest that fits."""
        choice = part.choice
        if not part.counts:
            kept = self._first(choice.by_value[wanted[0]])
            return self._take(part, kept or self._first(choice.options))
        self._set(part, ())
        most = max(int(count.value) for count in filter(self._allows, part.counts.options))
        for value in wanted[:most]:
            self._take(part, self._first(choice.by_value[value]))
        missing = range(part.least - len(part.values_in(self.record)))
        return all(self._take(part, self._first(choice.options)) for _ in missing)

    def _allows(self, option: Option[R]) -> bool:
        return (option.when is None or option.when(self.record)) and option.is_in(self.setting)

    def _first(self, options: Iterable[Option[R]]) -> Option[R] | None:
        return next(filter(self._allows, options), None)

    def _drawn(self, choice: Choice[R], choices: Choices) -> Option[R] | None:
        """Asking only what is picked is cheaper, and a new condition then changes fewer seeds."""
        left = choice.weighted
        while left:
            picked = choices.pick(left)
            if self._allows(picked):
                return picked
            left = [option for option in left if option is not picked]
        return None

    def _take(self, part: Part[R], option: Option[R] | None) -> bool:
        if option is None:
            return False
        value = option.value
        self._set(part, (*part.values_in(self.record), value) if part.counts else value)
        if option.editions is not Option.editions:
            editions = [edition for edition in self.setting.editions if edition in option.editions]
            self.setting = self.setting._replace(editions=editions)
        return True

    def _set(self, part: Part[R], value: object) -> None:
        self.record = replace(self.record, **{part.name: value})
