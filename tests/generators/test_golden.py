"""Every generation is frozen. If this fails, a released seed has changed its program: undo that."""

import hashlib
import json
from pathlib import Path

import pytest

from generators.grammar.features import GENERATION, LEVELS, PROFILES
from generators.program import standalone, unit_of
from generators.render import render
from generators.seeds import parse_seed

GOLDEN = {
    generation: json.loads(Path(__file__).with_name(f"generation{generation}.json").read_text())
    for generation in range(1, GENERATION + 1)
}


def digest(family):
    """`family` is a seed with `{}` for its number. Probes and values count as well as the text."""
    total = hashlib.sha256()
    for number in range(1000 if family in ("{}", "g2-default-{}") else 100):
        case = parse_seed(family.format(number)).case()
        probe = case.probe and (render(case.probe.statement), case.probe.when)
        total.update(
            repr((standalone(unit_of(case), case.edition).text, probe, case.salt)).encode()
        )
    return total.hexdigest()[:24]


@pytest.mark.parametrize(
    ("family", "expected"), [pair for each in GOLDEN.values() for pair in each.items()]
)
def test_seeds_keep_their_programs(family, expected):
    assert digest(family) == expected


def test_the_hashes_cover_every_profile_and_level_of_the_newest_generation():
    families = " ".join(GOLDEN[GENERATION])
    assert all(f"-{profile}-" in families for profile in PROFILES)
    assert all(f"-r{level}" in families for level in LEVELS)
