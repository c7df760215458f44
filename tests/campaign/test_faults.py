"""A fault is retried or named. It is never a finding, never agreement, and leaves nothing."""

import contextlib
import os
import resource
import signal
import socket
import sys
import time

import pytest
from distributed import LocalCluster

from harness.campaign.fuzzing import fuzz
from harness.campaign.workers.cluster import DaskPool
from harness.campaign.workers.remote import inspect_worker
from harness.cli.printing.progress import Lines
from harness.errors import BadInput, HarnessFault
from harness.judge.pipeline import Setup
from harness.options import Options
from oracle.containers.container import LABEL
from reports.publish import publish
from tests.campaign.running import finish, gated, hold, release, until_said, wait_for
from tests.support import summary
from tests.tampering import new_findings, tampering

SMALL = ["--seed", 1, "--checks", "captures", "--jobs", 1]
# The find_holding's programs, which the main process compiles, have few closures.
IN_A_BATCH = "source.count('rustc_capture_analysis') > 20"


def assert_failed(run, sandbox, cause):
    assert finish(run) == 3
    found = summary(sandbox.out)
    assert cause in found["verdict"]
    assert cause in run.said()
    assert (sandbox.out / "report.html").exists()
    sandbox.assert_clean()
    return found


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("os.kill(os.getpid(), 9)", "rustc was killed from outside"),
        ("[os.write(2, b'x' * 2**20) for _ in iter(int, 1)]", "printed more than"),
        ("os.kill(os.getppid(), 9); time.sleep(600)", "a worker died 3 times"),
        ("sys.exit('No space left on device')", "the disk is full"),
    ],
    ids=["rustc killed", "rustc floods", "worker dies", "scratch disk full"],
)
def test_a_lasting_fault_is_named(fault, cause, wrapper, sandbox):
    rustc = wrapper(f"def before():\n    if {IN_A_BATCH}: {fault}")
    run = sandbox.fuzz(*SMALL, "--count", 25, "--toolchain", rustc)
    found = assert_failed(run, sandbox, cause)
    assert (found["cases"], found["findings"]) == (0, [])


def test_findings_are_reported_without_the_broken_compiler(wrapper, sandbox, tmp_path):
    rustc = gated(tampering(wrapper, "mode"), tmp_path)
    run = sandbox.fuzz(*SMALL, "--count", 25, "--toolchain", rustc)
    until_said(run, "Shrinking")
    rustc.unlink()
    found = assert_failed(run, sandbox, "cannot start")
    assert sum(each["count"] for each in found["findings"]) == found["outcomes"]["mismatched"] > 0


@pytest.mark.long
def test_a_full_disk_is_named_and_the_run_goes_on_later(wrapper, sandbox):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, resource.RLIM_INFINITY))

    flags = [*SMALL, "--count", 25, "--toolchain", wrapper("")]
    # Under the limit, Python would leave truncated bytecode for other tests to import.
    run = sandbox.fuzz(*flags, preexec_fn=limit, env={"PYTHONDONTWRITEBYTECODE": "1"})
    assert finish(run) == 3
    assert "free some space" in run.said()
    assert {path.name for path in sandbox.out.iterdir()} <= {".lock", "run.sqlite", "summary.json"}
    sandbox.assert_clean()
    assert finish(sandbox.fuzz(*flags, "--resume")) == 0
    assert summary(sandbox.out)["cases"] == 25


@pytest.mark.long
def test_a_dead_container_is_replaced(docker_engine, docker_image, sandbox, tmp_path):
    # A tag of its own tells this run's containers from those of other tests.
    tag = f"harness-test:dying-{os.getpid()}"
    docker_engine.tag(docker_image, *tag.split(":"))

    def containers():
        return docker_engine.containers(all=True, filters={"label": f"{LABEL}={tag}"})

    try:
        run = sandbox.fuzz(*SMALL, "--time", "1h", "--toolchain", f"docker:{tag}")
        until_said(run, " cases, ")
        [first] = containers()
        docker_engine.kill(first["Id"])
        wait_for(
            lambda: any(c["Id"] != first["Id"] and c["State"] == "running" for c in containers()),
            "a new container",
        )
        run.terminate()
        assert finish(run) == 130
        found = summary(sandbox.out)
        assert found["cases"] > 0
        assert not new_findings(found)
        wait_for(lambda: not containers(), "the containers to go")
        sandbox.assert_clean()
    finally:
        docker_engine.remove_image(tag)


@pytest.mark.parametrize(
    ("moment", "number"), [("Toolchain", signal.SIGTERM), ("Shrinking", signal.SIGINT)]
)
def test_a_signal_writes_the_report(moment, number, wrapper, sandbox, tmp_path):
    rustc = gated(tampering(wrapper, "mode"), tmp_path)
    run = sandbox.fuzz(*SMALL, "--count", 25, "--toolchain", rustc)
    until_said(run, moment)
    hold(tmp_path)
    os.killpg(run.pid, number)
    until_said(run, "Interrupted")
    release(tmp_path)
    assert finish(run) == 130
    found = summary(sandbox.out)
    assert sum(each["count"] for each in found["findings"]) == found["outcomes"]["mismatched"]
    assert (sandbox.out / "report.html").exists()
    sandbox.assert_clean()


def test_an_unreachable_scheduler_is_named(toolchain, sandbox):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = "tcp://{}:{}".format(*deaf.getsockname())
        run = sandbox.fuzz("--scheduler", address, "--timeout", 2, "--toolchain", toolchain.spec)
        assert_failed(run, sandbox, "cannot reach the Dask scheduler")


class SlowToSend:
    def __reduce__(self):
        time.sleep(1)
        return str, ("sent",)


def test_a_result_that_is_slow_to_send_still_arrives(toolchain):
    loopback = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, processes=False, **loopback) as cluster:
        pool = DaskPool(cluster.scheduler_address, Setup((toolchain,), 60), print)
        with contextlib.closing(pool):
            assert pool.submit(SlowToSend).result(timeout=60) == "sent"


def test_a_bug_in_harness_still_leaves_the_reports(toolchain, tmp_path, monkeypatch):
    class Broken(Lines):
        def advance(self, run):
            raise ZeroDivisionError

    monkeypatch.delenv("HARNESS_TRACEBACK", raising=False)
    options = Options(seed="1", count=20, jobs=1, toolchain=[toolchain.spec], out=str(tmp_path))
    fuzz(options, Broken(), publish)
    found = summary(tmp_path)
    assert "failed: a bug in harness (ZeroDivisionError" in found["verdict"]
    assert found["cases"] > 0


def test_a_worker_with_other_code_is_refused(toolchain):
    with pytest.raises(HarnessFault, match="its harness code is"):
        inspect_worker("0" * 12, [toolchain])


def test_without_dask_the_package_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(BadInput, match=r"dask\[distributed\]"):
        fuzz(Options(scheduler="tcp://127.0.0.1:1"), Lines(), publish)
