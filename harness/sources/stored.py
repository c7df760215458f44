"""From a seed, or a packed program, back to the program."""

from __future__ import annotations

from generators.corpus.wrapping import is_corpus_seed, wrapped_of
from generators.profiles import SOUNDNESS
from generators.seeds import BadSeed, Seed, parse_seed
from harness.reader.directives import is_harmless
from harness.sources.composed import Composed
from harness.sources.generated import Trial
from harness.sources.program import Program
from harness.sources.text import Text


def program_for(seed: Seed) -> Program:
    if seed.drawn_profile != SOUNDNESS:
        return Trial(seed.case())
    return Composed.unpacked(seed.stored) if seed.stored else Composed(seed.recipe())


def program_of(word: str) -> Program:
    """Raises `BadSeed` if it is neither."""
    if not is_corpus_seed(word):
        return program_for(parse_seed(word))
    if not all(map(is_harmless, (wrapped := wrapped_of(word)).flags)):
        raise BadSeed(
            "this seed has a flag that could run or load other code; harness made none such"
        )
    return Text(wrapped)
