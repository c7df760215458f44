"""A released generation is frozen. If this fails, a seed has changed its program: undo that."""

import hashlib
import json
from pathlib import Path

import pytest
from msgspec.structs import replace

from generators.generations import GENERATIONS, NEWEST
from generators.generations.table import Switch, Weight
from generators.grammar.scope import STATEMENTS
from generators.program import standalone, unit_of
from generators.render import render
from generators.seeds import Seed, parse_seed
from generators.soundness.programs import standalone as composed
from generators.soundness.recipes import Recipe
from generators.tree import nodes as n
from generators.tree.types import UNIT
from generators.variants.planted.programs import wrong_programs

GOLDEN = {
    int(path.stem.removeprefix("generation")): json.loads(path.read_text())
    for path in sorted(Path(__file__).parent.glob("generation*.json"))
}
_LARGE = ("{}", "g2-default-{}", "g3-default-{}", "g3-unstable-{}")
_LARGE_LATER = ("g4-default-{}", "g4-soundness-{}")


def digest(family, count=None):
    """`family` is a seed with `{}` for its number. Probes and values count as well as the text."""
    total = hashlib.sha256()
    for number in range(count or (1000 if family in (*_LARGE, *_LARGE_LATER) else 100)):
        seed = parse_seed(family.format(number))
        case = seed.grown()
        if isinstance(case, Recipe):
            total.update(repr([composed(case, twin=each) for each in (False, True)]).encode())
            continue
        probe = case.probe and (render(case.probe.statement), case.probe.when)
        facts = standalone(unit_of(case), case.edition).text, probe, case.salt
        if case.escape or case.planted is not None:
            facts += (case.escape, case.planted)
        if seed.generation >= 4:
            facts += (
                [each.unit.text for each in wrong_programs(case)],
                case.signature,
                case.initialiser,
            )
        total.update(repr(facts).encode())
    return total.hexdigest()[:24]


@pytest.mark.parametrize(
    ("family", "expected"), [pair for each in GOLDEN.values() for pair in each.items()]
)
def test_seeds_keep_their_programs(family, expected):
    assert digest(family) == expected


@pytest.mark.parametrize("number", GOLDEN)
def test_the_hashes_cover_every_profile_and_level(number):
    families, table = " ".join(GOLDEN[number]), GENERATIONS[number]
    assert all(f"-{profile}-" in families for profile in table.profiles[1:])
    assert all(f"-r{level}" in families for level in table.levels)


def test_every_generation_has_hashes():
    """Until it is released, a new generation's may be written again."""
    assert GENERATIONS.keys() == GOLDEN.keys()


def test_work_on_the_next_generation_changes_no_released_seed(monkeypatch):
    """It gains a switch in a new area, with a production, and every production is renamed."""
    before = {family: digest(family, 200) for family in _LARGE}
    for number, production in enumerate(reversed(STATEMENTS.named.values())):
        monkeypatch.setattr(production, "__name__", f"renamed_{number:02}")
    monkeypatch.setattr(STATEMENTS, "named", dict(reversed(STATEMENTS.named.items())))
    STATEMENTS.add("a novelty")(lambda scope: [n.Lit("novelty", UNIT)])
    following = replace(
        NEWEST,
        number=NEWEST.number + 1,
        profiles=("another", *NEWEST.profiles),
        borrowed_profiles=("another", *NEWEST.borrowed_profiles),
        switches=(Switch("novelties", "another"), *NEWEST.switches),
        statements=(Weight("a novelty", 50, "novelties"), *NEWEST.statements),
        odds=replace(NEWEST.odds, move=90),
    )
    monkeypatch.setitem(GENERATIONS, following.number, following)

    newer = [Seed(number, "another", generation=following.number) for number in range(20)]
    assert any("novelty" in unit_of(seed.case()).text for seed in newer)
    assert {family: digest(family, 200) for family in before} == before
