"""The program that `reproduce` is given."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path

from generators.corpus.wrapping import is_corpus_seed
from generators.seeds import BadSeed
from harness.campaign.options import fitted, for_analyzer, parse_checks, read_seed
from harness.checks.text.wrapped import CORPUS
from harness.checks.text.written import WRITTEN
from harness.errors import BadInput
from harness.options import Options, require_rustc
from harness.reader import MOST_BYTES
from harness.sources import program as sources
from harness.sources.files import written
from harness.sources.folders import with_modules
from harness.sources.stored import program_for, program_of
from harness.sources.text import FRAMES
from harness.userfiles import read_text
from oracle.toolchain import Toolchain


def named_program(
    word: str, checks: Sequence[str] | None, toolchains: Sequence[Toolchain]
) -> tuple[str, sources.Program, Sequence[str]]:
    """The program that a seed or a path names, with its seed in full and the checks for it."""
    sys.setrecursionlimit(FRAMES)
    if word.endswith(".rs"):
        text = written(with_modules(Path(word), read_text(Path(word), MOST_BYTES)))
        return text.packed(), text, [WRITTEN]
    if is_corpus_seed(word):
        try:
            program = program_of(word)
        except BadSeed as error:
            raise BadInput(str(error)) from None
        is_file = not program.origin
        if not is_file:
            require_rustc("reproduce CORPUS-SEED", *[each.spec for each in toolchains])
        return word, program, [WRITTEN if is_file else CORPUS]
    # One program for all, as in `fuzz`.
    oldest = min(toolchains, key=lambda each: each.release, default=None)
    seed = fitted(word, oldest) if oldest else read_seed(word)
    names = parse_checks(checks, seed.profile)
    if not all(each.can.build for each in toolchains):
        names = for_analyzer(names, Options(checks=[*(checks or ())]), seed.profile)
    return str(seed), program_for(seed), names
