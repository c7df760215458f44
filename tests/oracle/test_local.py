"""Faults and clean-up on this machine, through wrappers around the real rustc."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
import pytest

from oracle.compiler import Compiler
from oracle.errors import OracleError, RunnerFault
from oracle.toolchain import find_toolchain

CHECK = ["--crate-type", "lib", "--emit", "metadata"]
OWNER = """
import sys
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain
with Compiler(find_toolchain(sys.argv[1]), 600) as compiler:
    compiler.compile("", 2021)
"""


def hanging(pid_file: Path) -> str:
    return f"""
        def before():
            child = subprocess.Popen(["sleep", "600"])
            with open({str(pid_file)!r}, "w") as file:
                file.write(str(child.pid))
            child.wait()
    """


def is_gone(pid_file: Path) -> bool:
    try:
        return psutil.Process(int(pid_file.read_text())).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_timeout_kills_the_wrappers_children(wrapper, eventually, tmp_path) -> None:
    with Compiler(find_toolchain(str(wrapper(hanging(tmp_path / "pid")))), 3) as compiler:
        assert compiler.compile("", 2021).timed_out
        assert eventually(lambda: is_gone(tmp_path / "pid"))


def test_a_child_that_outlives_rustc_is_not_a_hang(wrapper) -> None:
    path = wrapper("def before(): subprocess.Popen(['sleep', '600'])")
    with Compiler(find_toolchain(str(path)), 120) as compiler:
        compilation = compiler.compile("", 2021, CHECK)
        assert (compilation.status, compilation.timed_out) == (0, False)
        assert compiler.cpu_seconds > 0


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_nothing_outlives_its_owner(wrapper, eventually, tmp_path, request, ending) -> None:
    pid_file, scratch = tmp_path / "pid", tmp_path / "scratch"
    scratch.mkdir()
    with subprocess.Popen(
        [sys.executable, "-c", OWNER, wrapper(hanging(pid_file))],
        cwd=request.config.rootpath,
        env={**os.environ, "TMPDIR": str(scratch)},
        stderr=subprocess.DEVNULL,
        # A background job inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as owner:
        started = eventually(lambda: pid_file.exists() and pid_file.read_text())
        owner.send_signal(ending)
    assert started
    assert eventually(lambda: is_gone(pid_file) and not any(scratch.iterdir()))


@pytest.mark.parametrize(("kills", "survives"), [(2, True), (3, False)])
def test_a_kill_is_retried_twice(wrapper, tmp_path, kills, survives) -> None:
    path = wrapper(f"""
        def before():
            with open({str(tmp_path / "calls")!r}, "a") as calls:
                calls.write("x")
                calls.flush()
                if calls.tell() <= {kills}:
                    os.kill(os.getpid(), signal.SIGKILL)
    """)
    with Compiler(find_toolchain(str(path)), 120) as compiler:
        if survives:
            assert compiler.compile("", 2021, CHECK).status == 0
        else:
            with pytest.raises(RunnerFault, match="killed from outside by SIGKILL"):
                compiler.compile("", 2021, CHECK)
    assert (tmp_path / "calls").read_text() == "xxx"


def link_error(note: str) -> str:
    child = {"level": "note", "message": note, "spans": []}
    return json.dumps({**child, "level": "error", "message": "linking failed", "children": [child]})


@pytest.mark.parametrize(
    ("stderr", "status", "cause"),
    [
        (link_error("ld: final link failed: No space left on device"), 1, "disk is full"),
        (link_error("collect2: ld terminated with signal 9 [Killed]"), 1, "linker was killed"),
        ("LLVM ERROR: IO failure on output stream: No space left on device", 101, "disk is full"),
        ("sh: cannot create x: No space left on device", 2, "disk is full"),
        ("memory allocation of 4096 bytes failed", 134, "out of memory"),
        ("Terminated", 143, "SIGTERM"),
    ],
)
def test_the_machines_fault_is_never_a_crash(wrapper, stderr, status, cause) -> None:
    path = wrapper(f"def before(): print({stderr!r}, file=sys.stderr); sys.exit({status})")
    with Compiler(find_toolchain(str(path)), 120) as c, pytest.raises(RunnerFault, match=cause):
        c.compile("", 2021)


def test_a_missing_linker_names_the_fix(compiler) -> None:
    with pytest.raises(OracleError, match="install a C compiler"):
        compiler.run("fn main() {}", 2021, ["-Clinker=no-such-linker"])


def test_close_leaves_no_file_or_process(local_toolchain, tmp_path, monkeypatch) -> None:
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    children = set(psutil.Process().children())
    with Compiler(local_toolchain, 120) as compiler:
        compiler.compile("", 2021, CHECK)
        assert any(tmp_path.iterdir())
    assert not any(tmp_path.iterdir())
    assert set(psutil.Process().children()) <= children
