"""Broken compilers fail, each in a way that is easy to take for agreement."""

import html
import os
import re
import shlex
import subprocess

import pytest

from harness.campaign.options import make_plan
from harness.checks.registry import CHECKS
from harness.options import Options
from tests import cases
from tests.campaign.test_false_alarms import SAMPLES
from tests.support import COMMAND, UNSHRUNK, fuzz, harness, summary
from tests.tampering import crashing, new_findings, reading, rewriting

EXITS_WITH_0 = """
    def alter(stderr):
        global status
        status = 0 if status == 1 else status
        return stderr
"""
HANGS = """
    def before():
        if "mod case_3 " in source:
            open({log!r}, "a").write(".")
            if os.path.getsize({log!r}) % {every} == 0:
                time.sleep(600)
"""
PANICS_WITH_O = reading(r"fn (run|main)\(\) \{(?! eprint)", r"\g<0> panic!();", "'-O' in args")
DIES_IN_A_BATCH = reading(r"case_1::enter\(\);", "std::process::abort();")


def test_errors_with_status_0_are_no_fix(wrapper, local_toolchain, tmp_path):
    options = "--baseline", local_toolchain.spec, UNSHRUNK
    done, found = fuzz(tmp_path, wrapper(EXITS_WITH_0), *options, seed="g5-mixed-1", count=3)
    assert done.returncode == 3 and "and exited with status 0" in found["verdict"]
    assert found["fixed"] == [] and "fixes none" in found["verdict"]


@pytest.mark.long
@pytest.mark.parametrize("every", [1, 4])
def test_a_hang_on_large_files_is_a_finding(every, wrapper, tmp_path):
    (log := tmp_path / "calls").write_text("." * (every - 1))
    rustc = wrapper(HANGS.format(log=str(log), every=every))
    options = "--checks=ice", "--edition=2021", "--timeout=8", UNSHRUNK
    done, found = fuzz(tmp_path / "out", rustc, *options, count=4)
    [finding] = new_findings(found)
    assert (done.returncode, found["outcomes"]["timed_out"]) == (1, 1)
    assert (finding["kind"], finding["flaky"]) == ("hang", True)
    assert "mod case_3 " in finding["source"]


def test_a_batch_that_is_only_slow_is_noted(wrapper, tmp_path):
    rustc = wrapper("def before(): time.sleep(source.count('mod case_') * 1.6)")
    options = "--checks=ice", "--edition=2021", "--timeout=6", UNSHRUNK
    done, found = fuzz(tmp_path, rustc, *options, count=4)
    assert (done.returncode, found["outcomes"]["agreed"]) == (0, 4)
    assert "raise --timeout" in " ".join(found["notes"])


@pytest.mark.long
@pytest.mark.parametrize("has_baseline", [False, True], ids=["alone", "baseline"])
@pytest.mark.parametrize("fault", [PANICS_WITH_O, DIES_IN_A_BATCH], ids=["panics", "batch"])
def test_a_harmless_twin_must_run(fault, has_baseline, wrapper, local_toolchain, tmp_path):
    options = ["--baseline", local_toolchain.spec] if has_baseline else []
    options += ["--edition=2021", UNSHRUNK]
    done, found = fuzz(tmp_path, wrapper(fault), *options, seed="g5-soundness-1", count=80)
    failing = [each for each in new_findings(found) if each["fails"] and each["count"]]
    assert done.returncode == 1 and failing
    assert all("a harmless program does not run to its end" in each["title"] for each in failing)
    assert {each["flaky"] for each in failing} == {fault is DIES_IN_A_BATCH}
    assert harness("reproduce", tmp_path / "findings" / failing[0]["id"]).returncode == 1


def test_a_plain_run_has_every_check_and_takes_a_minute(toolchain):
    plan = make_plan(Options(), [toolchain])
    assert (plan.checks, plan.seconds, plan.count) == ((*CHECKS,), 60, None)


def test_a_crash_in_code_generation_shows_by_default_and_from_its_seed(wrapper, tmp_path):
    rustc = crashing(wrapper, "'-o' in args and 'let mut c0' in source")
    seed = cases.CALLS_A_CLOSURE_THAT_OWNS_A_FIELD
    options = "--seed", seed, "--count=1", "--toolchain", rustc, "--out", tmp_path
    assert harness("fuzz", *options, UNSHRUNK).returncode == 1
    [finding] = new_findings(summary(tmp_path))
    assert (finding["check"], "--checks" in finding["reproduce"]) == ("runtime", False)
    assert (
        harness("reproduce", finding["seed"], "--toolchain", rustc, "--no-shrink").returncode == 1
    )


def test_a_lint_that_a_file_denies_is_a_regression(release):
    file, good, bad = SAMPLES / "underscore-capture.rs", release("1.95"), release("1.94")
    done = harness("check", file, "--toolchain", bad, "--baseline", good)
    assert done.returncode == 1 and "rustc rejects what the baseline accepts" in done.stdout
    assert harness("check", file, "--toolchain", bad, "--baseline", release("1.93")).returncode == 0


@pytest.mark.parametrize(
    "attribute", ["#![deny(unused_assignments)]", ""], ids=["denied", "warned"]
)
def test_so_is_one_in_a_package_and_one_that_only_warns(attribute, release, tmp_path):
    (tmp_path / "src").mkdir()
    (tmp_path / "Cargo.toml").write_text(
        '[package]\nname = "a"\nversion = "0.1.0"\nedition = "2021"\n'
    )
    text = (SAMPLES / "underscore-capture.rs").read_text()
    (tmp_path / "src/main.rs").write_text(text.replace("#![deny(unused_assignments)]", attribute))
    done = harness("check", tmp_path, "--toolchain", release("1.94"), "--baseline", release("1.95"))
    assert done.returncode == 1 and "`_kept`" in done.stdout


@pytest.mark.long
def test_each_command_of_a_report_works_where_fuzz_was_run(wrapper, local_toolchain, tmp_path):
    """The cargo here only shows that the bisection would start in the finding's folder."""
    rustc = rewriting(wrapper, r"(mut c0 = move \|\| \{)", r"\1 let _: u8 = ();")
    options = "--toolchain", rustc, "--baseline", local_toolchain.spec, "--out", "my runs/one"
    options += "--seed", cases.MOVES_A_TUPLE, "--count=1", "--checks=ice", UNSHRUNK
    assert harness("fuzz", *options, cwd=tmp_path).returncode == 1
    (tools := tmp_path / "bin").mkdir()
    for name, line in (("harness", f'{shlex.join(COMMAND)} "$@"'), ("cargo", "ls bisect.sh")):
        (tools / name).write_text(f"#!/bin/sh\n{line}\n")
        (tools / name).chmod(0o755)
    page = (tmp_path / "my runs/one/report.html").read_text("utf-8")
    offered = dict(re.findall(r'<div class="command"><span>(\w+)</span><code>(.*?)</code>', page))
    said = {
        label: subprocess.run(
            html.unescape(offered[label]), shell=True, cwd=tmp_path, capture_output=True, text=True,
            env=os.environ | {"PATH": f"{tools}:{os.environ['PATH']}"},
        )
        for label in ("harness", "rustc", "bisect")
    }  # fmt: skip
    assert said["harness"].returncode == 1 and "A regression. On rustc" in said["harness"].stdout
    assert "E0308" in said["rustc"].stderr
    assert said["bisect"].stdout == "bisect.sh\n"
