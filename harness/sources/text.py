"""Rust that somebody wrote, as a program: a file as it stands, or with a closure put in."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from msgspec.structs import replace

from generators.corpus.reductions import simpler, smaller, text_of, tidied
from generators.corpus.wrapping import AS_WRITTEN, Wrapped, seed_of
from generators.gates import UNSTABLE, gates_in
from generators.tree.nodes import Case
from harness import reader
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.reader.conditions import PLAIN
from harness.reader.source import syntax_of
from harness.sources.features import constructs_of, features_of_tree
from harness.sources.program import Pass, Program
from oracle.compiler import Library

# One gate turns on both of these.
_WRITTEN = {".use": r"\.\s*use\b", "use closures": r"\buse\s*[|{]"}
_OWN_OPAQUE = re.compile(r"define_opaque|fn (\w+)[^{;]*->[^{;]*\bimpl\b[^{;]*\{.*\b\1\(", re.S)
# Constructs that show in the text, for where the reader gives up.
_IN_WORDS = {
    "async closure": r"\basync\s+(?:move\s*|use\s*)?\|",
    "struct update": r"[{,]\s*\.\.\s*[\w(*]",
    "associated type": r"\bstruct\b[^}]*?(?:>|\b[A-Z]\w*)::[A-Z]",
    "guard": r"\bif\b[^{};]*=>",
}
_SETTING_WEIGHT = 10
# Python's stack must be this deep for the deepest file that the reader takes.
FRAMES = 20_000


class Text(Program):
    """`libraries` are the crates that a compiletest file asks for. They are not stored."""

    width, most_rounds, rounds_if_known = 1, 1500, 1500
    is_its_own_seed = True

    def __init__(self, wrapped: Wrapped, libraries: tuple[tuple[str, Library], ...] = ()) -> None:
        self.wrapped, self.libraries = wrapped, libraries

    @property
    def key(self) -> Wrapped:
        return self.wrapped

    @property
    def edition(self) -> int:
        return self.wrapped.edition

    @property
    def source(self) -> str:
        return self.wrapped.source

    @property
    def flags(self) -> tuple[str, ...]:
        return self.wrapped.flags

    @property
    def origin(self) -> str:
        if self.wrapped.form == AS_WRITTEN:
            return ""
        return f"Made from {self.wrapped.origin}, by putting a part of it in a closure."

    @cached_property
    def read(self) -> reader.Program:
        flags = self.wrapped.flags
        names = [each.removeprefix("--cfg=") for each in flags if each.startswith("--cfg=")]
        cfg = PLAIN.plus(names + ["test"] * ("--test" in flags))
        return reader.read_partly(self.wrapped.source, self.wrapped.origin, cfg=cfg)

    def packed(self) -> str:
        return seed_of(self.wrapped)

    def features(self, book: Rulebook) -> frozenset[str]:
        """As far as the reader gets. What it cannot read has the features of its words alone."""
        text, case = self.wrapped.source, Case(self.edition, (), ())
        try:
            case = self.read.case(self.edition)
            own = tuple(each for each in case.types if not each.foreign)
            found = features_of_tree(replace(case, types=own), Analysis(case))
        except Exception:
            case = Case(self.edition, (), ())
            found = {*features_of_tree(case, Analysis(case)), "not read"}
        found |= {
            f"unstable {name}"
            for name, part in UNSTABLE.items()
            if part.gates[0] in gates_in(text) and re.search(_WRITTEN.get(name, ""), text)
        }
        form = self.wrapped.form.replace("move ", "")
        found |= {each for each in ("async closure", "async block") if each in form}
        if _OWN_OPAQUE.search(text):
            found.add("defining scope")
            found |= {"pattern on opaque"} if re.search(r"let [(&A-Z]|match", text) else set()
        return frozenset(found)

    def constructs(self, book: Rulebook) -> frozenset[str]:
        found, text = {*self.features(book)}, self.wrapped.source
        found |= {name for name, pattern in _IN_WORDS.items() if re.search(pattern, text)}
        with contextlib.suppress(Exception):  # As for its features.
            case = self.read.case(self.edition)
            found |= constructs_of(case, Analysis(case))
        return frozenset(found)

    def size(self, book: Rulebook) -> int:
        settings = len(self.wrapped.flags) + (self.edition != 2021)
        return len(self.wrapped.source) + _SETTING_WEIGHT * settings

    def passes(self) -> Sequence[Pass]:
        return [self._smaller]

    def _smaller(self) -> Iterator[Text]:
        tree = syntax_of(text_of(self.wrapped))
        for each in chain(smaller(self.wrapped, tree), simpler(self.wrapped)):
            if syntax_of(text_of(each)).has_error <= tree.has_error:
                yield Text(each, self.libraries)
        yield Text(tidied(self.wrapped), self.libraries)
