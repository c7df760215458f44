"""Runs commands on this machine, and leaves nothing behind."""

import contextlib
import os
import selectors
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from pathlib import Path

from oracle.errors import OracleError, RunnerFault
from oracle.runner import LINUX_ENVIRONMENT, RUSTC_ENVIRONMENT, Finished, check_output_size

# Told each running process group on stdin, which ends however its owner dies, `kill -9` included.
_WATCHDOG = """
trap '' HUP INT TERM
PATH=$PATH:/usr/bin:/bin
while read -r line; do group=$line; done
[ -z "$group" ] || kill -s KILL -- "-$group"
rm -rf -- "$1" || { sleep 1; rm -rf -- "$1"; }
"""
# What it takes to find valgrind, and the standard library of a build that links it dynamically.
_BARE = ("PATH", "TMPDIR", "LD_LIBRARY_PATH", "VALGRIND_LIB")
_IDLE_SECONDS = 0.1
_EXIT_POLL_SECONDS = 0.0005
# A dump comes a line at a time. Letting the pipe fill saves both processes a switch for each.
_PIPE_BYTES, _FILLING_SECONDS = 1 << 16, 0.002
# Open files.
_FOR_A_COMPILER, _FOR_A_WORKER = 32, 4


class LocalRunner:
    """An `environment` takes the place of the one that rustc is given."""

    def __init__(self, rustc: str = "", environment: Mapping[str, str] | None = None) -> None:
        self.rustc = rustc
        self.alive = True
        try:
            with contextlib.ExitStack() as undo:
                self._scratch = Path(tempfile.mkdtemp(prefix="harness-")).absolute()
                undo.callback(shutil.rmtree, self._scratch, ignore_errors=True)
                self._watchdog = subprocess.Popen(
                    ["/bin/sh", "-c", _WATCHDOG, "harness-watchdog", self._scratch],
                    bufsize=0,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    start_new_session=True,
                )
                undo.pop_all()
        except OSError as error:
            raise RunnerFault(
                f"cannot set up a scratch folder ({error}); free some space or set TMPDIR"
            ) from error
        self.folder = self._scratch / "work"
        self._environment = {**(environment or _rustc_environment()), "TMPDIR": str(self.folder)}

    def execute(
        self,
        command: Sequence[str],
        timeout: float,
        files: Mapping[str, bytes] | None = None,
        *,
        bare: bool = False,
    ) -> Finished:
        if files is not None:
            self.replace_files(files)
        environment = self._environment
        if bare:
            environment = {name: environment[name] for name in _BARE if name in environment}
        with self._start(command, environment) as process:
            try:
                self.watch(str(process.pid))
                return _collect(process, time.monotonic() + timeout)
            finally:
                kill_group(process.pid)
                process.wait()
                self.watch("")

    def close(self) -> None:
        self.alive = False
        shutil.rmtree(self._scratch, ignore_errors=True)
        # Closing its pipe is not enough: a forked child may hold a copy.
        with self._watchdog:
            self._watchdog.kill()

    def replace_files(self, files: Mapping[str, bytes | Path]) -> None:
        """Leaves only these in the folder. A path is linked to."""
        try:
            shutil.rmtree(self.folder, ignore_errors=True)
            self.folder.mkdir()
            for name, content in files.items():
                path = self.folder / name
                path.parent.mkdir(exist_ok=True)
                if isinstance(content, Path):
                    path.symlink_to(content)
                else:
                    path.write_bytes(content)
        except OSError as error:
            raise RunnerFault(
                f"cannot write in {self._scratch} ({error.strerror}); free some space or set TMPDIR"
            ) from error

    def _start(
        self, command: Sequence[str], environment: Mapping[str, str]
    ) -> subprocess.Popen[bytes]:
        try:
            return subprocess.Popen(
                command,
                cwd=self.folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except OSError as error:
            raise RunnerFault(
                f"cannot start {command[0]} ({error.strerror}); check that it is a program, "
                "and that TMPDIR allows running programs"
            ) from error

    def watch(self, group: str) -> None:
        """That process group is killed if this process dies."""
        assert self._watchdog.stdin is not None
        try:
            self._watchdog.stdin.write(f"{group}\n".encode())
        except BrokenPipeError:
            self.alive = False


def require_open_files(workers: int = 0) -> None:
    """Raises this process's limit if it must and may. Running out looks like other failures."""
    import resource  # Windows has none, and `harness.api` must import there.

    needed = _FOR_A_COMPILER + _FOR_A_WORKER * workers
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY or soft >= needed:
        return
    try:
        resource.setrlimit(resource.RLIMIT_NOFILE, (needed, hard))
    except (ValueError, OSError):
        fewer = ", or lower --jobs" if workers > 1 else ""
        raise OracleError(
            f"only {soft} files may be open at once, and {needed} are needed; "
            f"raise `ulimit -n`{fewer}"
        ) from None


def _rustc_environment() -> dict[str, str]:
    faster = LINUX_ENVIRONMENT if sys.platform == "linux" else {}
    environment = {**faster, **os.environ, **RUSTC_ENVIRONMENT}
    environment.pop("RUSTC_LOG", None)
    return environment


def kill_group(leader: int) -> None:
    # macOS answers EPERM for a group of zombies.
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(leader, signal.SIGKILL)


def _collect(process: subprocess.Popen[bytes], deadline: float) -> Finished:
    """Read both pipes until the process has ended and they are empty."""
    assert process.stdout is not None and process.stderr is not None
    stdout, stderr = bytearray(), bytearray()
    timed_out = False
    cpu_seconds = 0.0
    with selectors.DefaultSelector() as pipes:
        pipes.register(process.stdout, selectors.EVENT_READ, stdout)
        pipes.register(process.stderr, selectors.EVENT_READ, stderr)
        while True:
            ready = pipes.select(_IDLE_SECONDS) if pipes.get_map() else []
            for pipe, _ in ready:
                if chunk := os.read(pipe.fd, _PIPE_BYTES):
                    pipe.data.extend(chunk)
                    check_output_size(stdout, stderr)
                    if len(pipe.data) > _PIPE_BYTES and len(chunk) < _PIPE_BYTES // 4:
                        time.sleep(_FILLING_SECONDS)
                else:
                    pipes.unregister(pipe.fd)
            if process.returncode is not None:
                if not ready:
                    break
                continue
            pid, status, usage = os.wait4(process.pid, os.WNOHANG)
            if pid:
                process.returncode = os.waitstatus_to_exitcode(status)
                cpu_seconds = usage.ru_utime + usage.ru_stime
            elif time.monotonic() > deadline and not timed_out:
                timed_out = True
                kill_group(process.pid)
            elif not pipes.get_map():
                time.sleep(_EXIT_POLL_SECONDS)
    return Finished(process.returncode, bytes(stdout), bytes(stderr), timed_out, cpu_seconds)
