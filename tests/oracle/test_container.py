"""Isolation, faults and clean-up, against the real engine."""

import contextlib
import subprocess
import sys
from collections.abc import Iterator

import pytest

from oracle.compiler import Compiler
from oracle.containers.container import ContainerRunner
from oracle.errors import RunnerFault
from oracle.toolchain import find_toolchain

OWNER = """
import sys
from oracle.containers.container import ContainerRunner
runner = ContainerRunner(sys.argv[1])
print(runner.execute(["cat", "/etc/hostname"], 60).stdout.decode().strip(), flush=True)
runner.execute(["sh", "-c", "mkdir started; while :; do :; done"], 600)
"""
HOSTNAME = 'fn main() { print!("{}", std::fs::read_to_string("/etc/hostname").unwrap().trim()) }'


@pytest.fixture
def runner(docker_image) -> Iterator[ContainerRunner]:
    with contextlib.closing(ContainerRunner(docker_image)) as runner:
        yield runner


def shell(runner: ContainerRunner, script: str) -> str:
    return runner.execute(["sh", "-c", script], 60).stdout.decode().strip()


def exists(api, container: str) -> bool:
    return bool(api.containers(all=True, filters={"id": container}))


def test_the_container_is_locked_down_and_removed(runner, docker_engine) -> None:
    container = shell(runner, "cat /etc/hostname")
    details = docker_engine.inspect_container(container)
    host = details["HostConfig"]
    assert host["ReadonlyRootfs"] and host["Memory"] > 0 and host["PidsLimit"] > 0
    assert host["NetworkMode"] == "none"
    assert not host["Binds"] and not details["Mounts"]

    lines = shell(runner, "cat /proc/self/status").splitlines()
    status = {name: value.split() for name, _, value in (line.partition(":") for line in lines)}
    assert "0" not in status["Uid"]
    assert int(status["CapBnd"][0], 16) == 0
    assert status["NoNewPrivs"] == ["1"]
    assert "eth0" not in shell(runner, "cat /proc/net/dev")
    assert "Read-only" in shell(runner, "mkdir /tmp/x 2>&1")

    runner.close()
    assert not exists(docker_engine, container)


def test_any_bytes_make_the_round_trip(runner) -> None:
    content = bytes(range(256)) * 4000
    finished = runner.execute(["cat", "a b", "empty"], 60, {"a b": content, "empty": b""})
    assert (finished.status, finished.stdout, finished.stderr) == (0, content, b"")


def test_a_timeout_removes_the_container(runner, docker_engine) -> None:
    container = shell(runner, "cat /etc/hostname")
    assert runner.execute(["sh", "-c", "while :; do :; done"], 0.2).timed_out
    assert not exists(docker_engine, container)


def test_a_file_that_cannot_be_written_is_a_fault(runner) -> None:
    with pytest.raises(RunnerFault, match="cannot write"):
        runner.execute(["cat"], 60, {"no/such/folder": b"echo content\n"})


def test_a_full_scratch_disk_is_a_fault(runner) -> None:
    shell(runner, "cat /dev/zero >../filler")
    with pytest.raises(RunnerFault, match="No space left"):
        runner.execute(["cat"], 60, {"case.rs": b"fn main() {}"})


def test_a_dead_container_is_replaced(docker_image, docker_engine) -> None:
    with Compiler(find_toolchain(f"docker:{docker_image}"), 120) as compiler:
        first, again = (compiler.run(HOSTNAME, 2021)[1].stdout for _ in range(2))
        docker_engine.kill(first)
        assert first == again != compiler.run(HOSTNAME, 2021)[1].stdout


def test_a_busy_container_goes_with_a_killed_owner(
    docker_image, docker_engine, eventually, request
) -> None:
    def is_busy() -> bool:
        probe = docker_engine.exec_create(container, ["sh", "-c", "echo /run/harness/work/*"])
        return b"started" in docker_engine.exec_start(probe)

    command = [sys.executable, "-c", OWNER, docker_image]
    with subprocess.Popen(command, cwd=request.config.rootpath, stdout=subprocess.PIPE) as owner:
        try:
            container = owner.stdout.readline().decode().strip()
            assert eventually(is_busy)
        finally:
            owner.kill()
    assert eventually(lambda: not exists(docker_engine, container))
