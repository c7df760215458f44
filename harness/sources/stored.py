"""From a seed, or a packed program, back to the program."""

from __future__ import annotations

from generators.corpus.wrapping import is_corpus_seed, wrapped_of
from generators.generations import SOUNDNESS
from generators.seeds import BadSeed, Seed, parse_seed
from generators.tree.packing import unpacked
from harness.reader.directives import is_harmless
from harness.sources import composed
from harness.sources.composed import Composed
from harness.sources.generated import PREFIX, Trial
from harness.sources.program import Program
from harness.sources.text import Text


def program_for(seed: Seed) -> Program:
    return Composed(seed.recipe()) if seed.drawn_profile == SOUNDNESS else Trial(seed.case())


def program_of(word: str) -> Program:
    """Raises `BadSeed` if it is neither."""
    if word.startswith(PREFIX):
        _, _, tree = word.removeprefix(PREFIX).partition("-")
        try:
            return Trial(unpacked(tree))
        except ValueError as error:
            raise BadSeed(str(error)) from None
    if word.startswith(composed.PREFIX):
        return Composed.unpacked(word)
    if not is_corpus_seed(word):
        return program_for(parse_seed(word))
    if not all(map(is_harmless, (wrapped := wrapped_of(word)).flags)):
        raise BadSeed(
            "this seed has a flag that could run or load other code; harness made none such"
        )
    return Text(wrapped)
