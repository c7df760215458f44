"""A seed gives one program on every machine, and never silently another.

After a change to the grammar, `python -m tests.generators.test_seeds` writes the hashes again. If
the generation has been released, raise `GENERATION` in `generators/seeds.py` first.
"""

import hashlib
import json
from pathlib import Path

import pytest

from generators.profiles import EDITIONS, LEVELS, PROFILES
from generators.render import render
from generators.seeds import GENERATION, Seed
from generators.variants.planted.programs import wrong_programs
from harness.sources.generated import Trial
from harness.sources.stored import program_of
from tests import cases
from tests.support import UNSHRUNK, fuzz, harness

HASHES = Path(__file__).with_name("hashes.json")
FAMILIES = [
    *[Seed(0, profile) for profile in PROFILES],
    *[Seed(0, edition=edition) for edition in EDITIONS],
    *[Seed(0, "mixed", level=level) for level in LEVELS],
    Seed(0, "unstable", without=0x2004),
]


def digest(first):
    """Of 40 seeds. Probes and wrong programs count as well as the text."""
    total = hashlib.sha256()
    for number in range(40):
        program = program_of(str(first).replace("-0", f"-{number}", 1))
        facts = [program.source, program.packed() if type(program) is not Trial else ""]
        if type(program) is Trial:
            case = program.case
            facts += [case.probe and (render(case.probe.statement), case.probe.when)]
            facts += [case.salt, case.escape, case.signature, case.initialiser]
            facts += [wrong.unit.text for wrong in wrong_programs(case)]
        total.update(repr(facts).encode())
    return total.hexdigest()[:24]


@pytest.mark.parametrize("first", FAMILIES, ids=str)
def test_seeds_give_the_same_programs_on_every_machine(first):
    assert digest(first) == json.loads(HASHES.read_text(encoding="utf-8"))[str(first)]


def test_a_bare_number_is_of_the_current_generation():
    bare, full = (
        harness("reproduce", seed, "--source") for seed in (7, f"g{GENERATION}-default-7")
    )
    assert bare.stdout == full.stdout and "fn f" in bare.stdout


@pytest.mark.parametrize(
    "words",
    [
        ["reproduce", "g1-default-7"],
        ["reproduce", "g3-unstable-7-e2021", "--source"],
        ["fuzz", "--seed", "g4-mixed-7"],
        ["fuzz", "--seed", "g2-default-7", "--profile", "async"],
    ],
    ids=" ".join,
)
def test_a_seed_of_an_earlier_generation_says_which_release_has_it(words, tmp_path):
    done = harness(*words, cwd=tmp_path)
    said = " ".join(done.stderr.split())
    assert (done.returncode, done.stdout, [*tmp_path.iterdir()]) == (2, "", [])
    assert "pip install" in said and "@7054c59" in said and "harness reproduce FOLDER" in said


@pytest.mark.parametrize("seed", ["g5-default-3", "g5-soundness-3"])
def test_a_stored_program_is_its_own_seed(seed, toolchain, tmp_path):
    program = program_of(seed)
    assert harness("reproduce", program.packed(), "--source").stdout == program.source
    _, found = fuzz(tmp_path, toolchain, "--checks=all", UNSHRUNK, seed=program.packed(), count=1)
    assert found["cases"] == 1 and found["outcomes"]["invalid"] == 0


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["fuzz", "--seed", cases.MOVES_A_TUPLE, "--count", 2], "one stored program"),
        (["fuzz", "--seed", cases.MOVES_A_TUPLE[:-20]], "damaged"),
        (["reproduce", cases.MOVES_A_TUPLE[:-20]], "damaged"),
        (["fuzz", "--seed", "s1-e"], "cut short"),
        (["reproduce", "s1-e"], "cut short"),
    ],
)
def test_a_stored_program_that_is_misused_is_refused(words, said, tmp_path):
    done = harness(*words, cwd=tmp_path)
    assert done.returncode == 2 and said in done.stderr


if __name__ == "__main__":
    hashes = {str(first): digest(first) for first in FAMILIES}
    HASHES.write_text(json.dumps(hashes, indent=1) + "\n", encoding="utf-8")
