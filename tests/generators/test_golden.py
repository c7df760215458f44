"""Generation 1 is frozen. If this fails, a released seed has changed its program: undo that."""

import hashlib
import json
from pathlib import Path

import pytest

from generators.grammar.features import LEVELS, PROFILES
from generators.program import standalone, unit_of
from generators.render import render
from generators.seeds import parse_seed

GOLDEN = Path(__file__).with_name("generation1.json")


def digest(family):
    """`family` is a seed with `{}` for its number. Probes and values count as well as the text."""
    total = hashlib.sha256()
    for number in range(1000 if family == "{}" else 100):
        case = parse_seed(family.format(number)).case()
        probe = case.probe and (render(case.probe.statement), case.probe.when)
        total.update(
            repr((standalone(unit_of(case), case.edition).text, probe, case.salt)).encode()
        )
    return total.hexdigest()[:24]


@pytest.mark.parametrize(("family", "expected"), json.loads(GOLDEN.read_text()).items())
def test_seeds_keep_their_programs(family, expected):
    assert digest(family) == expected


def test_the_hashes_cover_every_profile_and_level_of_the_generation():
    families = " ".join(json.loads(GOLDEN.read_text()))
    assert all(f"-{profile}-" in families for profile in PROFILES)
    assert all(f"-r{level}" in families for level in LEVELS)
