"""However a run is spread or broken up, it comes to the same."""

import json
import os
import signal
import sys

import pytest

from tests.campaign.running import finish, gated, hold, release, until_said, wait_for
from tests.support import harness, summary
from tests.tampering import new_findings, tampering

# With more jobs than batches need, each batch has the least size: 25 cases.
CASES = ["--seed", 1, "--count", 100, "--checks", "captures"]


def essence(folder):
    found = summary(folder)
    totals = {key: found[key] for key in ("cases", "closures", "outcomes", "rules")}
    return totals | {"findings": {each["id"]: each["count"] for each in found["findings"]}}


@pytest.fixture(scope="module")
def rustc(wrapper):
    return tampering(wrapper, "mode")


@pytest.fixture(scope="module")
def one_job(rustc, tmp_path_factory):
    out = tmp_path_factory.mktemp("one-job")
    assert harness("fuzz", *CASES, "--toolchain", rustc, "--jobs", 1, "--out", out).returncode == 1
    assert new_findings(summary(out))
    return essence(out)


def test_two_jobs_with_a_worker_killed(one_job, rustc, sandbox, tmp_path):
    run = sandbox.fuzz(*CASES, "--toolchain", gated(rustc, tmp_path), "--jobs", 2)
    until_said(run, " cases, ")
    os.kill(hold(tmp_path), signal.SIGKILL)
    release(tmp_path)
    assert finish(run) == 1
    assert essence(sandbox.out) == one_job
    sandbox.assert_clean()


@pytest.mark.long
def test_three_merged_shards(one_job, rustc, tmp_path):
    shards = [tmp_path / str(index) for index in (1, 2, 3)]
    for out in shards:
        shard = ["--shard", f"{out.name}/3", "--jobs", 1]
        harness("fuzz", *CASES, "--toolchain", rustc, *shard, "--out", out)
    assert harness("report", *shards, "--out", tmp_path / "all").returncode == 1
    assert essence(tmp_path / "all") == one_job

    partial = harness("report", *shards[:2], "--out", tmp_path / "some")
    assert partial.returncode == 3
    assert "shard 3/3 is missing" in partial.stderr
    assert (tmp_path / "some" / "report.html").exists()
    for command in (["report", *shards[:2]], ["fuzz"]):
        assert harness(*command, "--out", tmp_path / "all").returncode == 2
    assert essence(tmp_path / "all") == one_job


@pytest.mark.long
def test_killed_and_resumed(one_job, rustc, sandbox, tmp_path):
    run = sandbox.fuzz(*CASES, "--toolchain", gated(rustc, tmp_path), "--jobs", 4)
    until_said(run, " cases, ")
    hold(tmp_path)
    assert "another run is using" in harness("fuzz", "--resume", "--out", sandbox.out).stderr
    run.kill()
    sandbox.assert_clean()
    release(tmp_path)
    assert finish(sandbox.fuzz("--resume", "--jobs", 1)) == 1
    assert essence(sandbox.out) == one_job


@pytest.mark.long
def test_dask_with_a_worker_killed_and_a_stranger(one_job, rustc, sandbox, tmp_path):
    dask, file = [sys.executable, "-m", "dask"], tmp_path / "scheduler.json"
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    sandbox.start([*dask, "scheduler", *loopback, "--port", 0, "--scheduler-file", file])
    wait_for(lambda: file.exists() and file.read_text().endswith("}"), "the scheduler")
    address = json.loads(file.read_text())["address"]

    # One relative spec, which each worker finds in its own folder.
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    for folder in (ours, theirs):
        folder.mkdir()
    gated(rustc, tmp_path)
    gated(rustc, ours)
    gated("true", theirs).write_text("#!/bin/sh\necho 'rustc 1.70.0 (other)'\n")
    worker = [*dask, "worker", address, *loopback, "--nthreads", 1, "--no-nanny"]
    workers = [sandbox.start(worker, cwd=ours) for _ in range(2)]

    flags = [*CASES, "--toolchain", "./rustc", "--scheduler", address, "--jobs", 4]
    (ours / "gate").touch()
    run = sandbox.fuzz(*flags, cwd=tmp_path)
    victim = hold(ours)
    assert victim in [each.pid for each in workers]
    stranger = sandbox.start(worker, cwd=theirs)
    until_said(run, "its ./rustc is rustc 1.70.0")
    os.kill(victim, signal.SIGKILL)
    release(ours)
    assert finish(run) == 1
    assert "Lost the worker" in run.said()
    # With no stable to test a fit on, a known cause gets some of the planted fault's cases.
    found, wanted = essence(sandbox.out), dict(one_job)
    counts, expected = found.pop("findings"), wanted.pop("findings")
    assert found == wanted and counts.keys() == expected.keys()
    assert sum(counts.values()) == sum(expected.values())
    assert list(sandbox.scratch.glob("harness-*")) == []

    for each in (*workers, stranger):
        each.kill()
    deserted = harness("fuzz", *flags, "--timeout", 3, "--out", tmp_path / "none", cwd=tmp_path)
    assert deserted.returncode == 3
    assert "no usable worker" in deserted.stderr
