"""A server that dies, hangs or says nothing."""

import gc
import os
import signal
import subprocess
import tempfile
import time
from contextlib import closing

import pytest

from harness.api import case_of, source_of
from oracle.analyzer.looking import Analyzer
from oracle.errors import OracleError
from tests.support import COMMAND, UNSHRUNK, harness, summary

pytestmark = pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")


@pytest.fixture
def opened(fake, monkeypatch, caplog):
    monkeypatch.setattr(tempfile, "tempdir", str(fake.scratch))
    yield lambda timeout=30: closing(Analyzer(str(fake.path), timeout, {}))
    gc.collect()
    assert fake.left_behind() == []
    assert [each.message for each in caplog.get_records("call") if each.name == "asyncio"] == []


@pytest.mark.parametrize(
    ("faults", "timeout", "said"),
    [
        ({"start": "die"}, 30, r"does not start \(out of luck\)"),
        ({"start": "hang"}, 0.1, "does not answer in time"),
        ({"": "silence"}, 30, "shows no closure in"),
        ({"": "no size"}, 30, "shows no closure's size"),
        ({"": "no errors"}, 30, "shows no syntax error"),
        ({"format!": "die", "": "no errors"}, 30, "shows no syntax error"),
        ({"": "unknown"}, 30, "lacks the standard library's source"),
    ],
)
def test_a_fault_at_the_start_is_an_error(fake, opened, faults, timeout, said):
    fake.plan(faults)
    with opened(timeout) as analyzer, pytest.raises(OracleError, match=said):
        analyzer.look("fine", 2021, [(1, 1)])


@pytest.mark.parametrize(
    ("fault", "starts"),
    [("die", 2), ("die mid-message", 2), ("die and leave a child", 2), ("hang", 2), ("panic", 1)],
)
def test_it_goes_on_after_a_fault_on_a_file(fake, opened, fault, starts):
    fake.plan({"poison": fault})
    with opened(2 if fault == "hang" else 30) as analyzer:
        bad, good = (analyzer.look(text, 2021, [(1, 1)]) for text in ("poison", "fine"))
    assert bad.timed_out if fault == "hang" else "out of luck" in bad.crash.text
    assert (good.crash, good.timed_out, [*good.hovers]) == (None, False, [(1, 1)])
    assert fake.starts == starts


def test_an_answer_that_is_not_lsp_is_no_hang(fake, opened):
    fake.plan({"poison": "garble"})
    with opened() as analyzer:
        bad, good = (analyzer.look(text, 2021, [(1, 1)]) for text in ("poison", "fine"))
    assert "not valid LSP" in bad.crash.message
    assert (good.crash, fake.starts) == (None, 2)


@pytest.mark.parametrize(
    "command", [["fuzz", "--count=1", "--jobs=1"], pytest.param(["doctor"], marks=pytest.mark.long)]
)
def test_a_server_that_says_nothing_exits_3(fake, command, tmp_path):
    fake.plan({"": "silence"})
    done = harness(*command, "--toolchain", fake.spec, env=fake.env, cwd=tmp_path)
    assert done.returncode == 3
    assert "its silence means nothing" in done.stderr
    assert fake.left_behind() == []


@pytest.mark.long
def test_a_server_that_infers_no_type_of_a_case_exits_3(fake, tmp_path):
    fake.plan({text_of(number): "unknown" for number in range(1, 21)})
    fixed = ("--seed=g5-default-1", "--count=20", "--jobs=1", "--out", tmp_path)
    done = harness("fuzz", *fixed, "--toolchain", fake.spec)
    assert done.returncode == 3 and "Too little was compared" in done.stdout + done.stderr


def arguments(fake, out, *more):
    fixed = ["--seed=g5-default-1", "--jobs=1", "--checks=ice", UNSHRUNK]
    return ["fuzz", *fixed, "--toolchain", fake.spec, "--out", str(out), *more]


def text_of(number):
    return source_of(case_of(f"g5-default-{number}"))


def test_each_fault_on_a_case_is_a_finding_and_the_run_goes_on(fake, tmp_path):
    fake.plan({text_of(1): "die", text_of(2): "hang", text_of(3): "error"})
    done = harness(*arguments(fake, tmp_path, "--count=5", "--timeout=3"), env=fake.env)
    result = summary(tmp_path)
    assert done.returncode == 1
    outcomes = {name: count for name, count in result["outcomes"].items() if count}
    assert outcomes == {"crashed": 1, "timed_out": 1, "mismatched": 1, "agreed": 2}
    new = [each for each in result["findings"] if not each["known"]]
    assert sorted(each["seed"] for each in new) == [f"g5-default-{n}" for n in (1, 2, 3)]
    assert {each["oracle"] for each in new} == {"rust-analyzer"}
    for each in new:
        assert (
            "oracle: rust-analyzer"
            in (tmp_path / "findings" / each["id"] / "known.yaml").read_text()
        )
    assert fake.left_behind() == []


def test_a_failure_that_a_new_server_does_not_repeat_is_flaky(fake, tmp_path):
    fake.plan({text_of(2): "error after another file"})
    done = harness(*arguments(fake, tmp_path, "--count=2"), env=fake.env)
    new = [each for each in summary(tmp_path)["findings"] if not each["known"]]
    assert (done.returncode, [each["flaky"] for each in new]) == (1, [True])


@pytest.mark.long
def test_ctrl_c_leaves_nothing_behind_and_the_run_can_be_resumed(fake, tmp_path):
    fake.plan({text_of(2): "hang"})
    with subprocess.Popen(
        [*COMMAND, *arguments(fake, tmp_path, "--count=3")], env=os.environ | fake.env,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, start_new_session=True,
    ) as run:  # fmt: skip
        while run.poll() is None and not (fake.folder / "hanging").exists():
            time.sleep(0.05)
        os.killpg(run.pid, signal.SIGINT)
        said = run.communicate(timeout=50)[0]
    assert run.returncode == 130, said
    assert "Traceback" not in said and "Task" not in said
    assert fake.left_behind() == []
    fake.plan({})
    done = harness("fuzz", "--resume", "--jobs=1", "--out", tmp_path)
    assert (done.returncode, summary(tmp_path)["outcomes"]["agreed"]) == (0, 3), done.stderr
