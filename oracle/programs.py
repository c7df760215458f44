"""Runs a compiled program. One that was compiled wrongly may do anything, so it is held in."""

import math
import signal
from collections.abc import Sequence

from msgspec.structs import replace

from oracle.errors import RunnerFault, one_line
from oracle.runner import Finished, Runner

# Below the container's limit, so that an allocation fails before the kernel kills anything.
_MEMORY_KILOBYTES = 1 << 20
_FILE_BLOCKS = (64 << 20) // 512
_NOT_STARTED = (126, 127)
# The shell starts its own complaints with this.
_SHELL = "harness-shell"


def run_program(
    runner: Runner, command: Sequence[str], timeout: float, *, is_sanitized: bool = False
) -> Finished:
    """A sanitizer reserves terabytes before `main`, so its program has no limit on memory."""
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
        return replace(ran, timed_out=True)
    return ran
