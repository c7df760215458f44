import re

import pytest

from harness.campaign.config import load_config
from harness.errors import BadInput
from harness.options import Options, overridden
from tests.support import harness, summary

CLEAN = "count: 30\nedition: 2021\nchecks: [captures, ice]\n"
BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 60))


@pytest.fixture
def load(tmp_path):
    def load(content):
        path = tmp_path / "harness.yaml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_config(path)

    return load


def test_every_flag_is_a_key():
    flags = re.findall(r"^  --([\w-]+)", harness("fuzz", "--help").stdout, re.M)
    assert [flag.replace("-", "_") for flag in flags] == [*Options.__struct_fields__, "config"]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("2021", '"2021"'),
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16")),
    ],
)
def test_files_as_people_save_them(content, load):
    assert load(content) == Options(count=30, edition=["2021"], checks=["captures", "ice"])


@pytest.mark.parametrize("content", ["", "# nothing\n", "---\n"])
def test_an_empty_file_sets_nothing(content, load):
    assert load(content) == Options()


@pytest.mark.parametrize(
    ("content", "error"),
    [
        ("seed: 1\ncuont: 3", ":2: unknown key 'cuont'; the nearest valid key is 'count'"),
        ("seed: 1\njobs: many", ":2: jobs: Expected `int"),
        ("seed: 1\nknown: [a, {b: c}]", r":2: known\[1\]: Expected `str`"),
        ("seed: 1\nseed: 2", ":2: 'seed' is given twice"),
        ("- seed", ":1: Expected `object`"),
        ("seed: 1\n# café".encode("latin-1"), ":2: .* save it as UTF-8"),
        (CLEAN.encode("utf-16-be"), ":1: .* save it as UTF-8"),
        (CLEAN.encode("utf-32"), ":1: .* save it as UTF-8"),
        ("seed: 1\n\nchecks: captrues", ":3: unknown check 'captrues'; did you mean captures"),
        ("count: 1\ntime: 1m", ":2: --count and --time"),
        ("shard: 0/2", ":1: --shard"),
        ("seed:\N{NO-BREAK SPACE}1\njobs: 2", ":1: a no-break space"),
        ("```yaml\nseed: 1\n```", ":1: this is a Markdown fence"),
        ("seed: " + "[" * 10_000, "levels of nesting"),
        ("#" * 2**21, "over the limit of 1,024 KiB"),
        (BOMB, "aliases included"),
    ],
    ids=range(16),
)
def test_errors_name_the_line_or_the_limit(content, error, load):
    with pytest.raises(BadInput, match=error):
        load(content)


def test_paths_start_at_the_file(load, tmp_path):
    options = load("out: runs\nknown: k.yaml\ntoolchain: [bin/rustc, nightly, 'docker:a/b']")
    assert options.out == str(tmp_path / "runs")
    assert options.known == [str(tmp_path / "k.yaml")]
    assert options.toolchain == [str(tmp_path / "bin/rustc"), "nightly", "docker:a/b"]


def test_the_path_of_rust_analyzer_starts_at_the_file_too(load, tmp_path):
    options = load("toolchain: [rust-analyzer:bin/ra, rust-analyzer:/bin/ra, rust-analyzer:ra]")
    paths = [tmp_path / "bin/ra", "/bin/ra", "ra"]
    assert options.toolchain == [f"rust-analyzer:{path}" for path in paths]


def test_values_are_read_as_the_key_wants_them(load):
    options = load("count: 10_000\nresume: 'yes'\nrun: off\ntimeout: .5\nseed: 010\njobs:")
    assert options == Options(count=10_000, resume=True, run=False, timeout=0.5, seed="010")


def test_the_order_of_keys_does_not_matter(load):
    options = load("checks: soundness\nprofile: soundness")
    assert options == Options(checks=["soundness"], profile="soundness")


def test_time_overrides_count():
    assert overridden(Options(count=5, jobs=2), Options(time="1m")) == Options(time="1m", jobs=2)


def test_flags_win(toolchain, tmp_path):
    path = tmp_path / "harness.yaml"
    path.write_text("seed: 7\ntime: 1h\nout: run\nchecks: captures\n")
    command = ["fuzz", "--config", path, "--count", 5, "--toolchain", toolchain.spec]
    assert harness(*command).returncode == 0
    assert (summary(tmp_path / "run")["seed"], summary(tmp_path / "run")["cases"]) == (7, 5)
    assert "add --resume" in harness(*command).stderr
