"""The register of rules. The model reaches each through a `Rulebook`, which can be mutated."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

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


class Quirk(NamedTuple):
    """A compiler's departure from the rules: other bodies for some, or a subclass of `Walker`."""

    rules: Mapping[str, Any] = MappingProxyType({})
    walker: type | None = None


class Rulebook:
    """The rules as they stand, or with some bodies replaced."""

    def __init__(self, replaced: Mapping[str, Any] | None = None) -> None:
        self._replaced = dict(replaced or {})
        self._pipelines: dict[tuple[Rule[Any], ...], list[tuple[str, Any]]] = {}
        # These rules without any quirk.
        self.language = self
        self.quirks: tuple[Quirk, ...] = ()
        self.walker: type | None = None

    def __getitem__(self, wanted: Rule[B]) -> B:
        body: B = self._replaced.get(wanted.id, wanted.body)
        return body

    def bodies(self, rules: tuple[Rule[B], ...]) -> list[tuple[str, B]]:
        if rules not in self._pipelines:
            self._pipelines[rules] = [(each.id, self[each]) for each in rules]
        return self._pipelines[rules]

    def replacing(self, bodies: Mapping[str, Any]) -> Rulebook:
        """Changes the language. A quirk's own body for a rule still wins."""
        return Rulebook({**self.language._replaced, **bodies}).with_quirks(self.quirks)

    def with_quirks(self, quirks: Sequence[Quirk]) -> Rulebook:
        if not quirks:
            return self.language
        bodies = {rule: body for quirk in quirks for rule, body in quirk.rules.items()}
        book = Rulebook({**self.language._replaced, **bodies})
        book.language, book.quirks = self.language, tuple(quirks)
        if walkers := tuple(dict.fromkeys(quirk.walker for quirk in quirks if quirk.walker)):
            book.walker = type("QuirkyWalker", walkers, {})
        return book


TODAY = Rulebook()
