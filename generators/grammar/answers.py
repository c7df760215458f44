"""A case's choices as a list of answers: noted down, given again, and varied in one part."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from generators.choices import Choices, Part

T = TypeVar("T")


class Answers(NamedTuple):
    """What was answered for one part itself, and for each part inside it."""

    kind: Part | None
    own: list[int]
    parts: list[Answers]

    def inside(self) -> Iterator[Answers]:
        for part in self.parts:
            yield part
            yield from part.inside()


def replayed(answers: Iterable[int]) -> Choices:
    """An answer that is missing or too large counts as zero, so any list makes a case."""
    left = iter(answers)
    return Choices(lambda limit: answer if (answer := next(left, 0)) < limit else 0)


class Recorder(Choices):
    """Asks `source`, and notes what `below` would have to answer to the same effect."""

    def __init__(self, source: Choices) -> None:
        super().__init__(lambda limit: self._noted(source.below(limit)))
        self._source = source
        self.answers: list[int] = []
        self.whole = self._current = Answers(None, [], [])

    def _noted(self, answer: int) -> int:
        self.answers.append(answer)
        self._current.own.append(answer)
        return answer

    def chance(self, percent: int) -> bool:
        return bool(self._noted(99 * self._source.chance(percent)))

    def share(self, share: tuple[int, int]) -> bool:
        return self._noted(0 if self._source.share(share) else share[1] - 1) < share[0]

    def pick(self, options: Sequence[T]) -> T:
        return options[self._noted(first_position(options, self._source.pick(options)))]

    def part(self, kind: Part, grow: Callable[..., T], *args: object) -> T:
        outer, self._current = self._current, Answers(kind, [], [])
        outer.parts.append(self._current)
        try:
            return self._source.part(kind, grow, *args)
        finally:
            self._current = outer

    def stream(self, name: str, grow: Callable[..., T], *args: object) -> T:
        return self._source.stream(name, grow, *args)


class Variation(Choices):
    """Answers as `whole` did, part by part. `fresh` answers for `redrawn`, and where those run out.

    So a part that now takes more answers or fewer does not shift those of its neighbours.
    """

    def __init__(self, whole: Answers, redrawn: Sequence[Answers], fresh: Choices) -> None:
        super().__init__(self._below)
        self._redrawn, self._fresh = redrawn, fresh
        self._own, self._parts = iter(whole.own), iter(whole.parts)

    def _below(self, limit: int) -> int:
        answer = next(self._own, limit)
        return answer if answer < limit else self._fresh.below(limit)

    def part(self, kind: Part, grow: Callable[..., T], *args: object) -> T:
        old = next(self._parts, None)
        if old is None or old.kind != kind or any(old is each for each in self._redrawn):
            old = Answers(kind, [], [])
        outer = self._own, self._parts
        self._own, self._parts = iter(old.own), iter(old.parts)
        try:
            return grow(*args) if old.own else self._fresh.part(kind, grow, *args)
        finally:
            self._own, self._parts = outer


def first_position(options: Sequence[T], option: T) -> int:
    """By identity, since the grammar tells apart places that are equal but of different scopes."""
    return next(at for at, each in enumerate(options) if each is option)
