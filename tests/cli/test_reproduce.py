import json

from harness import __version__
from tests import cases
from tests.support import harness
from tests.tampering import crashing


def test_version():
    assert harness("--version").stdout == f"harness {__version__}\n"


def test_the_source_depends_on_nothing_but_the_seed(tmp_path):
    sources = {
        harness("reproduce", 7, "--source", env={"PYTHONHASHSEED": salt}, cwd=folder).stdout
        for salt, folder in (("0", None), ("1", tmp_path), ("4242", tmp_path.parent))
    }
    assert len(sources) == 1
    assert "fn f" in sources.pop()


def test_json_points_at_each_closure_of_the_source(toolchain):
    done = harness(
        "reproduce", cases.NESTS_AND_CAPTURES_CLOSURES, "--json", "--toolchain", toolchain.spec
    )
    assert done.returncode == 0
    record = json.loads(done.stdout)
    assert (
        record["source"]
        == harness("reproduce", cases.NESTS_AND_CAPTURES_CLOSURES, "--source").stdout
    )
    assert record["closures"]
    for closure in record["closures"]:
        text = record["source"].splitlines()[closure["line"] - 1][closure["column"] - 1 :]
        assert text.startswith(("|", "move", "async"))
        assert closure["outcome"] == "agreed"
        assert closure["model"] == closure["rustc"]


def test_each_toolchain_is_asked(toolchain, wrapper):
    crashes = str(crashing(wrapper, "True"))
    done = harness("reproduce", 7, "--json", "--toolchain", crashes, "--toolchain", toolchain.spec)
    records = [json.loads(line) for line in done.stdout.splitlines()]
    outcomes = [(each["toolchain"], each["outcome"]) for each in records]
    assert (done.returncode, outcomes) == (1, [(crashes, "crashed"), (toolchain.spec, "agreed")])


def test_a_dump_that_was_not_asked_for_is_not_missed(toolchain):
    said = harness("reproduce", 7, "--checks", "ice", "--toolchain", toolchain.spec).stdout
    assert "by the model, it captures" in said
    assert "no dump" not in said and "unsupported" not in said
