import json
import os
import re
import subprocess

import pytest

from generators.seeds import GENERATION, parse_seed
from harness.model.catalogue import RULES
from tests.support import ROOT, fuzz, harness
from tests.support import summary as summary_in
from tests.tampering import tampering


def test_a_clean_run_keeps_the_contract(toolchain, tmp_path):
    done, summary = fuzz(tmp_path, toolchain, count=200)
    assert done.returncode == 0, done.stdout
    assert summary["format"] == 1
    assert summary["toolchains"] == [
        {"spec": toolchain.spec, "version": toolchain.version, "runner": toolchain.runner}
    ]
    assert list(summary["outcomes"]) == [
        "crashed", "timed_out", "mismatched", "invalid", "agreed", "unchecked",
    ]  # fmt: skip
    assert sum(summary["outcomes"].values()) == summary["cases"] == 200
    # The rest show the compiler's known bugs.
    assert summary["outcomes"]["invalid"] == summary["outcomes"]["unchecked"] == 0
    assert summary["outcomes"]["agreed"] >= 180
    assert summary["closures"] > summary["cases"]
    assert summary["rules"].keys() == RULES.keys()
    assert str(tmp_path / "report.html") in done.stdout
    assert toolchain.version in done.stderr


def test_docker_gives_the_same_outcomes(toolchain, docker_image, tmp_path):
    _, local = fuzz(tmp_path / "local", toolchain, "--checks", "all", count=20)
    done, contained = fuzz(
        tmp_path / "docker", f"docker:{docker_image}", "--checks", "all", count=20
    )
    assert done.returncode == 0, done.stderr
    assert contained["toolchains"][0]["runner"] == "docker"
    for key in ("outcomes", "closures", "rules", "figures"):
        assert contained[key] == local[key]


def test_a_planted_fault_is_found_and_reproduces(wrapper, tmp_path):
    # tests/triage/test_grouping.py finds and reproduces the other faults.
    rustc = tampering(wrapper, "projection")
    done, summary = fuzz(tmp_path, rustc, "--checks", "captures", count=50)
    assert done.returncode == 1
    new = [finding for finding in summary["findings"] if not finding["known"]]
    assert 1 <= len(new) <= 3
    failed = summary["outcomes"]["mismatched"] + summary["outcomes"]["crashed"]
    assert sum(each["count"] for each in summary["findings"]) == failed
    assert sum(finding["count"] for finding in new) >= 10
    assert new[0]["seed"] in (tmp_path / "report.html").read_text(encoding="utf-8")

    shown = harness("reproduce", new[0]["seed"], "--toolchain", rustc)
    assert shown.returncode == 1
    assert "\n  ! " in shown.stdout
    record = json.loads(harness("reproduce", new[0]["seed"], "--toolchain", rustc, "--json").stdout)
    assert "mismatched" in [closure["outcome"] for closure in record["closures"]]


@pytest.mark.parametrize(
    "silence",
    [
        "def before(): sys.exit(0)",
        "def alter(stderr): return ''",
        "def alter(s): return ''.join(x for x in s.splitlines(True) if 'Min Capture' not in x)",
        "def alter(s): return s.replace('-> Mutable', '-> Sideways')",
    ],
)
def test_silence_and_nonsense_never_pass(silence, wrapper, tmp_path):
    done = harness("fuzz", "--count", 10, "--toolchain", wrapper(silence), "--out", tmp_path)
    assert done.returncode == 3
    assert "error: " in done.stderr


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["fuzz", "--seed", "seven"], "is not a seed"),
        (["reproduce", "g9-default-1"], "upgrade harness"),
        (["reproduce", "g5-nothing-1"], "names no profile"),
        (["fuzz", "--out", os.devnull + "/out"], "give another --out"),
        (["fuzz", "--count", "0"], "give 1 or more"),
        (["fuzz", "--count", "5", "--time", "1m"], "give one of them"),
        (["fuzz", "--time", "soon"], "like 90s"),
        (["fuzz", "--checks", "captrues"], "did you mean captures"),
        (["fuzz", "--edition", "2020"], "unknown edition"),
        (["fuzz", "--toolchain", "/no/such/rustc"], "there is no rustc"),
    ],
)
def test_bad_usage_names_the_cause(args, cause, toolchain, tmp_path):
    done = harness(*args, cwd=tmp_path)
    assert done.returncode == 2
    assert cause in done.stderr.splitlines()[-1]


def test_a_machine_with_nothing_is_told_what_to_install(tmp_path):
    bare = {"PATH": "", "HOME": str(tmp_path), "CARGO_HOME": str(tmp_path)}
    done = harness("fuzz", env=bare | {"DOCKER_HOST": f"unix://{tmp_path}/none"}, cwd=tmp_path)
    assert done.returncode == 3
    assert "install Rust" in done.stderr


@pytest.mark.long
def test_the_seed_that_a_random_run_prints_gives_the_same_cases(toolchain, tmp_path):
    small = ["--count", 10, "--checks", "captures", "--toolchain", toolchain.spec]
    done = harness("fuzz", *small, "--out", tmp_path / "first")
    [seed] = re.findall(r"from seed (\S+)", done.stdout)
    harness("fuzz", *small, "--seed", seed, "--out", tmp_path / "again")
    first, again = map(summary_in, (tmp_path / "first", tmp_path / "again"))
    assert first["generation"] == again["generation"] == GENERATION
    assert first["rules"] == again["rules"]
    assert f"--seed {seed}" in (tmp_path / "first/report.html").read_text(encoding="utf-8")


def test_the_nightly_seed_is_a_seed():
    done = subprocess.run(["make", "-s", "nightly-seed"], cwd=ROOT, capture_output=True, text=True)
    assert parse_seed(done.stdout.removeprefix("seed=")).profile == "default"
