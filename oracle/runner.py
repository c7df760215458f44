"""What the local and the Docker runner have in common."""

import contextlib
import math
import signal
from collections.abc import Iterator, Mapping, Sequence
from typing import Protocol

import msgspec

from oracle.errors import Flood, RunnerFault, one_line

OUTPUT_LIMIT = 64 << 20
_KEPT_OF_A_FLOOD = 4 << 20
STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}

RUSTC_ENVIRONMENT = {
    "RUSTC_BOOTSTRAP": "1",
    "RUSTC_ICE": "0",
    # A backtrace doubles the cost of a crash. Without one, rustc prints the two innermost queries.
    "RUST_BACKTRACE": "0",
    # A full disk is recognised by the linker's English words.
    "LC_ALL": "C",
}
# Huge pages save a tenth of a compile. Only jemalloc reads this, which releases of rustc use.
LINUX_ENVIRONMENT = {"MALLOC_CONF": "thp:always,narenas:1,dirty_decay_ms:-1"}

# Below the container's limit, so that an allocation fails before the kernel kills anything.
_MEMORY_KILOBYTES = 1 << 20
_FILE_BLOCKS = (64 << 20) // 512
_NOT_STARTED = (126, 127)
# The shell starts its own complaints with this.
_SHELL = "harness-shell"


class Finished(msgspec.Struct, frozen=True):
    """A process that has ended. A negative status is the signal that ended it."""

    status: int
    stdout: bytes
    stderr: bytes
    timed_out: bool = False
    cpu_seconds: float = 0.0


class Runner(Protocol):
    """Runs commands in a private working folder, whose parent lasts as long as the runner."""

    rustc: str

    @property
    def alive(self) -> bool:
        """False once the runner has lost its files and has to be replaced."""

    def execute(
        self,
        command: Sequence[str],
        timeout: float,
        files: Mapping[str, bytes] | None = None,
        *,
        bare: bool = False,
    ) -> Finished:
        """Run a command. If `files` is given, they first replace all that the folder holds.

        A `bare` command does not get the user's environment, as none in a container does.
        """

    def close(self) -> None: ...


def run_program(
    runner: Runner, command: Sequence[str], timeout: float, *, is_sanitized: bool = False
) -> Finished:
    """One that was compiled wrongly may do anything, so it is held in.

    A sanitizer reserves terabytes before `main`, so its program has no limit on memory.
    """
    seconds = math.ceil(timeout)
    # At the soft limit comes a signal that cannot be taken for a kill from outside.
    limits = ["-c 0", f"-f {_FILE_BLOCKS}", f"-S -t {seconds}", f"-H -t {seconds + 5}"]
    if not is_sanitized:
        limits.append(f"-d {_MEMORY_KILOBYTES}")
    # `ulimit` fails where the limit is lower already.
    script = "".join(f"ulimit {limit} 2>/dev/null; " for limit in limits)
    ran = runner.execute(
        ["/bin/sh", "-c", script + 'exec "$@"', _SHELL, *command], timeout, bare=True
    )
    if ran.status in _NOT_STARTED and ran.stderr.startswith(_SHELL.encode()):
        raise RunnerFault(
            f"cannot start the compiled program ({one_line(ran.stderr)}); "
            "check that TMPDIR allows running programs"
        )
    if ran.status in (-signal.SIGXCPU, 128 + signal.SIGXCPU):
        return msgspec.structs.replace(ran, timed_out=True)
    return ran


def check_output_size(stdout: bytearray, stderr: bytearray) -> None:
    if len(stdout) + len(stderr) > OUTPUT_LIMIT:
        flood = Flood(
            f"the compiler printed more than {OUTPUT_LIMIT >> 20} MB; "
            "check the toolchain with `harness doctor`, or compile less at a time"
        )
        flood.stderr = bytes(stderr[:_KEPT_OF_A_FLOOD])
        raise flood


@contextlib.contextmanager
def stop_signals_held() -> Iterator[None]:
    """They arrive once the block has ended."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
