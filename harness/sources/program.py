"""What the pipeline needs of a program, wherever it came from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar

from generators.program import Unit
from generators.variants.live import Live
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook

Pass = Callable[[], Iterator["Program"]]


class Program(ABC):
    """Two are the same only if they are one object; `key` compares what they say."""

    # How many smaller programs go into one round of shrinking, and how many rounds there may be.
    width: ClassVar[int]
    most_rounds: ClassVar[int]
    # Where a known cause accounts for its failure, and reproducers show that already.
    rounds_if_known: ClassVar[int]
    # Whether `packed` is its seed too, so that a smaller one has a seed of its own.
    is_its_own_seed: ClassVar[bool] = False
    # It as a program that runs, once a check has derived that.
    live: Live | None = None

    @property
    @abstractmethod
    def key(self) -> object: ...

    @property
    @abstractmethod
    def edition(self) -> int: ...

    @property
    @abstractmethod
    def source(self) -> str:
        """A whole file."""

    @property
    def flags(self) -> tuple[str, ...]:
        """Those that it brings with it."""
        return ()

    @property
    def origin(self) -> str:
        """How it was made, in a sentence, if its seed does not say."""
        return ""

    @property
    def unit(self) -> Unit | None:
        """Its part of a file that holds many programs, if checks derive others from it."""
        return None

    @property
    def has_warnings_of_closures(self) -> bool:
        """Whether `plain` can tell a warning that needs a closure from one that does not."""
        return False

    @property
    def plain(self) -> Unit | None:
        """Its `unit` with the body of each closure in the closure's place."""
        return None

    def analysis(self, book: Rulebook) -> Analysis | None:
        """The model's view, if it has one of the whole program."""
        return None

    @abstractmethod
    def packed(self) -> str:
        """All of it in one word, which `harness.sources.stored` reads."""

    @abstractmethod
    def features(self, book: Rulebook) -> frozenset[str]: ...

    def constructs(self, book: Rulebook) -> frozenset[str]:
        """Its features, and what is too common to be one. A cause may name any of these."""
        return self.features(book)

    @abstractmethod
    def size(self, book: Rulebook) -> int:
        """In characters, more or less. Shrinking makes this smaller."""

    @abstractmethod
    def passes(self) -> Sequence[Pass]:
        """Each gives smaller programs, the boldest first. A source always has the same passes."""
