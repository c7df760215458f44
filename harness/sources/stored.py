"""From a seed, or a packed program, back to the program."""

from __future__ import annotations

from generators.corpus.wrapping import is_corpus_seed, wrapped_of
from generators.scenes.parts import Scene
from generators.seeds import BadSeed, Grown, Seed, parse_seed
from generators.soundness.recipes import Recipe
from generators.tree.nodes import Case
from harness.reader.directives import is_harmless
from harness.sources.composed import Composed, Surrounded
from harness.sources.generated import Trial
from harness.sources.program import Program
from harness.sources.text import Text


def program_for(seed: Seed) -> Program:
    for kind in (Composed, Surrounded):
        if seed.stored and seed.profile == kind.profile:
            return kind.unpacked(seed.stored)
    return as_program(seed.grown())


def as_program(grown: Grown) -> Program:
    match grown:
        case Case():
            return Trial(grown)
        case Recipe():
            return Composed(grown)
        case Scene():
            return Surrounded(grown)


def program_of(word: str) -> Program:
    """Raises `BadSeed` if it is neither."""
    if not is_corpus_seed(word):
        return program_for(parse_seed(word))
    if not all(map(is_harmless, (wrapped := wrapped_of(word)).flags)):
        raise BadSeed(
            "this seed has a flag that could run or load other code; harness made none such"
        )
    return Text(wrapped)
