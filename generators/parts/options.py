"""How a generator declares its parts, their options, and what each option needs."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from generators.gates import UNSTABLE

R = TypeVar("R")
V = TypeVar("V", bound=str | int)
_EDITIONS = (2015, 2018, 2021, 2024)
ASYNC_EDITIONS = _EDITIONS[1:]


class Setting(NamedTuple):
    """What programs may use. `unstable` has names from `generators.gates`."""

    level: int = sys.maxsize
    editions: Collection[int] = _EDITIONS
    unstable: Collection[str] = tuple(UNSTABLE)


@dataclass(frozen=True, eq=False)
class Option(Generic[R]):
    """One value of a part. List a value again to give it more weight under some condition."""

    value: str | int
    # Only shrinking reaches an option of weight 0.
    weight: int = 1
    # The first level of Rust that has it.
    since: int = 0
    # Options that have no edition in common exclude each other.
    editions: Collection[int] = _EDITIONS
    # The unstable part of the language that it uses.
    unstable: str = ""
    # Whether it goes with what was drawn before it. All else in the record is still plainest.
    when: Callable[[R], bool] | None = None

    def is_in(self, setting: Setting) -> bool:
        return (
            self.since <= setting.level
            and (not self.unstable or self.unstable in setting.unstable)
            and (self.editions is _EDITIONS or not {*self.editions}.isdisjoint(setting.editions))
        )


def options(
    values: Iterable[V], when: Callable[[R, V], bool], since: dict[V, int] | None = None
) -> list[Option[R]]:
    """Options that share one condition. A value's weight is how often it is listed."""

    def option(value: V, weight: int) -> Option[R]:
        level = (since or {}).get(value, 0)
        return Option(value, weight, level, when=lambda record: when(record, value))

    return [option(value, weight) for value, weight in Counter(iter(values)).items()]


class Choice(Generic[R]):
    """Options, the plainest first. A bare value stands for an option that needs nothing."""

    def __init__(self, listed: Iterable[Option[R] | str | int]) -> None:
        self.options: list[Option[R]] = [
            option if isinstance(option, Option) else Option(option) for option in listed
        ]
        self.weighted = [option for option in self.options for _ in range(option.weight)]
        self.by_value: dict[Any, list[Option[R]]] = {}
        for option in self.options:
            self.by_value.setdefault(option.value, []).append(option)


class Part(Generic[R]):
    """A field of the record. It is drawn only `when` there is room for it, and else is plainest.

    With `counts`, the field is a tuple of that many options, and the first count is the least.
    """

    def __init__(
        self,
        name: str,
        *listed: Option[R] | str | int,
        when: Callable[[R], bool] | None = None,
        counts: Sequence[Option[R] | int] = (),
    ) -> None:
        self.name, self.when = name, when
        self.choice = Choice(listed)
        self.counts = Choice(counts) if counts else None
        first = self.choice.options[0].value
        self.least = int(self.counts.options[0].value) if self.counts else 1
        self.plainest = (first,) * self.least if self.counts else first

    def values_in(self, record: R) -> tuple[Any, ...]:
        value = getattr(record, self.name)
        return tuple(value) if self.counts else (value,)
