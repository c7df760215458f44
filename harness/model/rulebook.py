"""The register of rules. The model reaches each through a `Rulebook`, which can be mutated."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

B = TypeVar("B")
REFERENCE = "https://doc.rust-lang.org/nightly/reference/types/closure.html"


@dataclass(frozen=True, eq=False, slots=True)
class Rule(Generic[B]):
    """`references` are the Reference's ids for it; `draft` is the 2021 draft's step."""

    id: str
    summary: str
    references: tuple[str, ...]
    draft: str
    body: B

    @property
    def link(self) -> str:
        return f"{REFERENCE}#r-{self.references[0]}" if self.references else ""


REGISTER: dict[str, Rule[Any]] = {}


def define(id: str, body: B, summary: str, reference: str = "", draft: str = "") -> Rule[B]:
    """`reference` is a list of ids, each without the `type.closure.` that all of them have."""
    references = tuple(f"type.closure.{each}" for each in reference.split())
    REGISTER[id] = Rule(id, summary, references, draft, body)
    return REGISTER[id]


def rule(id: str, reference: str = "", draft: str = "") -> Callable[[B], Rule[B]]:
    """Makes a function a rule, with its docstring as the summary."""
    return lambda body: define(id, body, " ".join((body.__doc__ or "").split()), reference, draft)


class Rulebook:
    """The rules as they stand, or with some bodies replaced."""

    def __init__(self, replaced: Mapping[str, Any] | None = None) -> None:
        self._replaced = dict(replaced or {})
        self._pipelines: dict[tuple[Rule[Any], ...], list[tuple[str, Any]]] = {}

    def __getitem__(self, wanted: Rule[B]) -> B:
        body: B = self._replaced.get(wanted.id, wanted.body)
        return body

    def bodies(self, rules: tuple[Rule[B], ...]) -> list[tuple[str, B]]:
        if rules not in self._pipelines:
            self._pipelines[rules] = [(each.id, self[each]) for each in rules]
        return self._pipelines[rules]

    def replacing(self, bodies: Mapping[str, Any]) -> Rulebook:
        return Rulebook({**self._replaced, **bodies})


TODAY = Rulebook()
