"""Closed streams, terminals, limits and systems."""

import os
import pty
import shlex
import subprocess
import sys

import pytest

from oracle.toolchain import find_toolchain
from tests.support import COMMAND

EXPLAIN = [*COMMAND, "explain", "-"]
PROGRAM = b"let x = 1; || x;"
AS_WINDOWS = """
import platform, signal, sys
platform.system = lambda: "Windows"
del signal.SIGKILL, signal.SIGHUP, signal.SIGBUS, signal.SIGTRAP, signal.SIGXCPU, signal.SIGXFSZ
sys.modules["resource"] = None
import harness.api
from harness.cli.main import main
main()
"""


def shell(line):
    return subprocess.run(["sh", "-c", line], input=PROGRAM, capture_output=True)


@pytest.mark.parametrize(("command", "status"), [(EXPLAIN, 0), ([*EXPLAIN, "--rust=x"], 2)])
def test_a_pipe_that_nobody_reads_changes_no_exit_code(command, status):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        assert subprocess.run(command, input=PROGRAM, stdout=pipe, stderr=pipe).returncode == status


@pytest.mark.parametrize(
    ("redirection", "status"), [(">&-", 0), (">&- 2>&-", 0), ("<&-", 2), ("1</dev/null", 3)]
)
def test_streams_that_cannot_be_used(redirection, status):
    done = shell(f"{shlex.join(EXPLAIN)} {redirection}")
    assert (done.returncode, b"Traceback" in done.stderr) == (status, False)


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_no_color(no_color, coloured):
    ours, theirs = pty.openpty()
    env = os.environ | {"NO_COLOR": no_color, "TERM": "xterm"}
    with os.fdopen(ours, "rb", 0) as screen, os.fdopen(theirs, "wb") as terminal:
        subprocess.run(EXPLAIN, input=PROGRAM, stdout=terminal, env=env, check=True)
        assert (b"\x1b[" in screen.read(4096)) == coloured


@pytest.mark.parametrize(("limit", "status"), [("-n 12", 3), ("-n 33", 3), ("-Sn 12", 0)])
def test_a_low_limit_on_open_files_is_raised_or_named(limit, status, toolchain, tmp_path):
    args = ["--seed=1", "--count=5", "--jobs=2", f"--toolchain={toolchain.spec}"]
    done = shell(f"ulimit {limit}; {shlex.join([*COMMAND, 'fuzz', *args, f'--out={tmp_path}'])}")
    assert (done.returncode, b"raise `ulimit -n`" in done.stderr) == (status, bool(status))


def test_windows_gets_a_message():
    done = subprocess.run([sys.executable, "-c", AS_WINDOWS, "doctor"], capture_output=True)
    assert (done.returncode, b"WSL 2" in done.stderr) == (3, True)


def test_a_rustup_name_may_have_its_plus(local_toolchain):
    name = "rustc" if os.sep in local_toolchain.spec else local_toolchain.spec
    assert find_toolchain(f"+{name}") == find_toolchain(name)
