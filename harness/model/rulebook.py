"""The register of rules. The model reaches each through a `Rulebook`, which can be mutated."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

from harness.model.examples import Example
from harness.model.sources import CLOSURE_TYPES, Source

B = TypeVar("B")


class Mutant(NamedTuple):
    """`check` is the one that should notice. `needs` names a feature that a compiler may lack.

    `profile` is given where cases that show the change are rare in the default one.
    """

    rule: Rule[Any]
    change: str
    body: Any
    check: str
    needs: str
    profile: str


@dataclass(frozen=True, eq=False, slots=True)
class Rule(Generic[B]):
    """Its examples and mutants are added right below its definition."""

    id: str
    summary: str
    sources: tuple[Source, ...]
    body: B
    examples: list[Example] = field(default_factory=list, repr=False)
    mutants: list[Mutant] = field(default_factory=list, repr=False)

    @property
    def references(self) -> tuple[str, ...]:
        """Its ids in the Reference's chapter on closure types."""
        return tuple(each.part for each in self.sources if each.document == CLOSURE_TYPES)

    @property
    def link(self) -> str:
        return next((each.link for each in self.sources if each.document == CLOSURE_TYPES), "")

    @property
    def is_unstable(self) -> bool:
        return all(each.features for each in self.examples)

    def example(
        self, x: str, code: str, result: str, *, edition: int = 2021, features: Sequence[str] = ()
    ) -> None:
        """A closure, or statements, in `fn f(mut x: X, y: u8)`. See `Example` for `result`."""
        self.examples.append(Example(x, code, result, edition, features))

    def whole_example(
        self, code: str, result: str, *, edition: int = 2021, features: Sequence[str] = ()
    ) -> None:
        """Whole functions and other items. Captures are those of the closure after `let c = `."""
        self.examples.append(Example("", code, result, edition, features))

    def mutant(
        self, change: str, body: Any, check: str = "captures", needs: str = "", profile: str = ""
    ) -> None:
        """A wrong body, which `selftest` must tell from the right one."""
        self.mutants.append(Mutant(self, change, body, check, needs, profile))


def always(value: object) -> Callable[..., Any]:
    """A mutant's body that ignores its arguments."""
    return lambda *_: value


REGISTER: dict[str, Rule[Any]] = {}


def define(id: str, body: B, summary: str, *sources: Source) -> Rule[B]:
    REGISTER[id] = Rule(id, summary, sources, body)
    return REGISTER[id]


def rule(id: str, *sources: Source) -> Callable[[B], Rule[B]]:
    """Makes a function a rule, with its docstring as the summary."""
    return lambda body: define(id, body, " ".join((body.__doc__ or "").split()), *sources)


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
            # A subclass must come before its base.
            bases = sorted(walkers, key=lambda walker: -len(walker.__mro__))
            book.walker = type("QuirkyWalker", tuple(bases), {})
        return book


TODAY = Rulebook()
