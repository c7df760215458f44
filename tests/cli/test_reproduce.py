import json

from harness import __version__
from tests.support import harness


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
    done = harness("reproduce", "g1-nested-3", "--json", "--toolchain", toolchain.spec)
    assert done.returncode == 0
    record = json.loads(done.stdout)
    assert record["source"] == harness("reproduce", "g1-nested-3", "--source").stdout
    assert record["closures"]
    for closure in record["closures"]:
        text = record["source"].splitlines()[closure["line"] - 1][closure["column"] - 1 :]
        assert text.startswith(("|", "move", "async"))
        assert closure["outcome"] == "agreed"
        assert closure["model"] == closure["rustc"]
