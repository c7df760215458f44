"""What every generator of parts can do with its records: draw, simplify, name and pack them."""

from __future__ import annotations

import base64
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, Generic

import msgspec
from msgspec.structs import replace

from generators.choices import Choices, seeded
from generators.parts.drafts import Draft, R
from generators.parts.options import Option, Part, Setting

_ANYTHING = Setting()
# How often the later parts are drawn again, after a dead end, before the first part is too.
_TRIES = 50
_SAMPLES = 500


class Table(Generic[R]):
    """The parts of a record, in the order in which they are drawn.

    The first part keeps its odds, though some of its options meet more dead ends than others.
    """

    def __init__(self, name: str, record: type[R], *parts: Part[R]) -> None:
        self._name = name
        self.parts = {part.name: part for part in parts}
        self.plainest = record(**{part.name: part.plainest for part in parts})

    def values(self, part: str) -> list[Any]:
        return [*self.parts[part].choice.by_value]

    def unstable_parts(self) -> tuple[str, ...]:
        """Those of the language that any option uses."""
        every = (option for part in self.parts.values() for option in part.choice.options)
        return tuple(dict.fromkeys(option.unstable for option in every if option.unstable))

    def draw(self, choices: Choices, setting: Setting = _ANYTHING, first: object = None) -> R:
        """Each part has a stream of its own, so a change to one shifts no other.

        `first` is an option to take for the first part.
        """
        leading, *later = self.parts.values()
        while True:
            start = Draft(self.plainest, setting)
            if first is not None:
                start.fit(leading, (first,))
            elif not self._draw(start, [leading], choices):
                raise ValueError(f"no {self._name} can be drawn for {setting}")
            for _ in range(_TRIES):
                draft = Draft(start.record, start.setting)
                if self._draw(draft, later, choices):
                    return draft.record

    def _draw(self, draft: Draft[R], parts: Sequence[Part[R]], choices: Choices) -> bool:
        def draw(part: Part[R]) -> bool:
            stream = f"{self._name}/{part.name}"
            return not draft.has_room(part) or choices.stream(stream, draft.draw, part, choices)

        return all(choices.part("choice", draw, part) for part in parts)

    def fitted(self, record: R, setting: Setting = _ANYTHING) -> R | None:
        """An option that earlier parts rule out becomes the plainest that fits, if any does."""
        draft = Draft(self.plainest, setting)
        for part in self.parts.values():
            if draft.has_room(part) and not draft.fit(part, part.values_in(record)):
                return None
        return draft.record

    def made(self, **parts: object) -> R:
        """The plainest record that has these parts."""
        record = self.fitted(replace(self.plainest, **parts))
        if record is None or replace(record, **parts) != record:
            raise ValueError(f"no {self._name} has just {parts}")
        return record

    def can_meet(self, wanted: Mapping[str, object]) -> bool:
        """Whether some record has these options. It tries a sample, so it may miss a rare one."""

        def keeps_them(sample: Mapping[str, object]) -> bool:
            draft, left = Draft(self.plainest, _ANYTHING), {*wanted}
            for name, part in self.parts.items():
                value = wanted.get(name, sample[name])
                if draft.has_room(part) and not draft.fit(part, (value,)):
                    return False
                if name in wanted and value not in part.values_in(draft.record):
                    return False
                left.discard(name)
                if not left:
                    break
            return True

        return any(map(keeps_them, self._samples))

    @cached_property
    def _samples(self) -> list[dict[str, object]]:
        """Every other one has even odds, for the sake of the options that seeds seldom draw."""
        pick = seeded("samples").pick
        return [
            {
                name: pick(part.choice.weighted if at % 2 else part.choice.options).value
                for name, part in self.parts.items()
            }
            for at in range(_SAMPLES)
        ]

    def simpler(self, record: R, setting: Setting = _ANYTHING) -> Iterator[R]:
        """Each has one part plainer or shorter, and the later parts fitted to that."""
        seen: set[R | None] = {record, None}
        for name, value in self._own(record).items():
            plainer: list[object] = [self.parts[name].plainest]
            if self.parts[name].counts:
                plainer += [value[:at] + value[at + 1 :] for at in range(len(value))]
            for other in plainer:
                fitted = self.fitted(replace(record, **{name: other}), setting)
                if fitted and fitted not in seen:
                    seen.add(fitted)
                    yield fitted

    def features(self, record: R) -> frozenset[str]:
        """Its options that are not the plainest, such as `place: result`."""
        return frozenset(
            f"{name}: {value}"
            for name in self._own(record)
            for value in self.parts[name].values_in(record)
        )

    def is_in(self, record: R, setting: Setting) -> bool:
        return all(option.is_in(setting) for option in self._options(record))

    def unstable_in(self, record: R) -> tuple[str, ...]:
        names = (option.unstable for option in self._options(record))
        return tuple(dict.fromkeys(filter(None, names)))

    def packed(self, record: R) -> str:
        """One word. It leaves out what is plainest, so it outlasts new parts and new options."""
        text = msgspec.json.encode(self._own(record), order="sorted")
        return base64.b64encode(text, b"._").decode().rstrip("=")

    def unpacked(self, word: str) -> R:
        """Raises `ValueError` for a damaged word, and `LookupError` for an unknown part."""
        try:
            text = base64.b64decode(f"{word}==", b"._")
            own = msgspec.json.decode(text, type=dict[str, Any])
            whole = {name: part.plainest for name, part in self.parts.items()} | own
            record = msgspec.convert(whole, type(self.plainest))
        except msgspec.DecodeError as error:
            raise ValueError(error) from None
        for name in own:
            if not {*self.parts[name].values_in(record)} <= {*self.values(name)}:
                raise LookupError(name)
        return record

    def _own(self, record: R) -> dict[str, Any]:
        values = ((part, getattr(record, name)) for name, part in self.parts.items())
        return {part.name: value for part, value in values if value != part.plainest}

    def _options(self, record: R) -> Iterator[Option[R]]:
        """A value's first listing says what it needs."""
        for part in self.parts.values():
            for value in part.values_in(record):
                yield part.choice.by_value[value][0]
