import shutil

import pytest

from generators.seeds import parse_seed
from harness.campaign.options import make_plan
from harness.campaign.storage.examples import Examples
from harness.options import Options
from tests.support import fuzz, harness
from tests.tampering import new_findings, tampering

SEARCH = ("--engine", "hypothesis", "--checks", "captures")


@pytest.mark.long
def test_a_search_finds_a_fault_and_its_seed_reproduces_it(wrapper, toolchain, tmp_path):
    faulty, kept = str(tampering(wrapper, "mode")), tmp_path / "kept"
    done, summary = fuzz(tmp_path / "a", faulty, *SEARCH, "--database", kept, seed="g5-default-1")
    assert (done.returncode, summary["cases"], summary["engine"]) == (1, 60, "hypothesis")
    seed = new_findings(summary)[0]["seed"]
    assert parse_seed(seed).answers
    again = ("reproduce", seed, "--json", "--checks", "captures", "--toolchain")
    assert harness(*again, faulty).returncode == 1
    assert harness(*again, toolchain.spec).returncode == 0

    plan = make_plan(Options(seed="g5-default-2"), [toolchain])
    assert len(Examples(kept, plan).seeds) > 20
    done, _ = fuzz(tmp_path / "b", toolchain, *SEARCH, "--database", kept, seed="g5-default-2")
    assert done.returncode == 0
    resumed = harness("fuzz", "--resume", "--out", tmp_path / "b", "--engine", "seeds")
    assert resumed.returncode == 2 and "--engine hypothesis" in resumed.stderr


def test_the_database_keeps_the_rarest_pairs_and_survives_damage(toolchain, tmp_path):
    plan = make_plan(Options(seed="g5-default-1"), [toolchain])
    offered = {f"a b{at}": f"g5-default-{at}" for at in range(400)}
    Examples(tmp_path, plan).add(offered, {f"a b{at}": at for at in range(400)})
    assert {seed.number for seed in Examples(tmp_path, plan).seeds} == {*range(300)}
    other = make_plan(Options(seed="g5-drop-1"), [toolchain])
    assert Examples(tmp_path, other).seeds == []
    next(path for path in tmp_path.glob("*/*") if b"a b" in path.read_bytes()).write_bytes(b"\xff")
    assert len(Examples(tmp_path, plan).seeds) == 299


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["--engine", "hypotesis"], "did you mean hypothesis?"),
        (["--database", "kept"], "--database is for --engine hypothesis"),
    ],
)
def test_bad_options_get_a_message(args, message, tmp_path):
    done = harness("fuzz", *args, cwd=tmp_path)
    assert done.returncode == 2 and message in done.stderr


@pytest.mark.long
def test_a_database_that_cannot_be_written_is_named_and_the_run_goes_on(toolchain, tmp_path):
    options = "--engine", "hypothesis", "--checks", "captures", "--database", tmp_path / "examples"
    fuzz(tmp_path / "first", toolchain, *options, seed="g5-default-1", count=5)
    for entry in (tmp_path / "examples").iterdir():
        shutil.rmtree(entry)
        entry.touch()
    done, found = fuzz(tmp_path / "second", toolchain, *options, seed="g5-default-1", count=5)
    assert done.returncode == 0 and found["cases"] == 5
    assert "cannot be written" in done.stderr and "give another --database" in " ".join(
        found["notes"]
    )
