"""Tells the machine's failures from the compiler's, so that none is reported as a bug."""

import re

from oracle.errors import OracleError, RunnerFault
from oracle.parsing.crashes import fatal_signal
from oracle.parsing.messages import decode
from oracle.runner import Finished

_OUTSIDE_SIGNALS = ("SIGKILL", "SIGTERM", "SIGINT", "SIGHUP", "SIGXCPU", "SIGXFSZ")
_FULL_DISK = "the disk is full; free some space or set TMPDIR"
_NO_MEMORY = "the machine ran out of memory; lower --jobs"
_COMPLAINTS = {
    "No space left on device": _FULL_DISK,
    "Disk quota exceeded": _FULL_DISK,
    "Too many open files": "too few files may be open at once; raise `ulimit -n`",
    "Cannot allocate memory": _NO_MEMORY,
    "memory allocation of ": _NO_MEMORY,
    "LLVM ERROR: out of memory": _NO_MEMORY,
    "Resource temporarily unavailable": "the machine ran out of processes; lower --jobs",
    "signal: 9 (SIGKILL)": "the linker was killed from outside; check memory, or lower --jobs",
    "terminated with signal 9": "the linker was killed from outside; check memory, or lower --jobs",
}
_NO_LINKER = re.compile(r"linker `[^`]*` not found")


def check_not_killed(finished: Finished, who: str) -> None:
    fatal = fatal_signal(finished.status)
    if fatal is not None and fatal.name in _OUTSIDE_SIGNALS and not finished.timed_out:
        raise RunnerFault(
            f"{who} was killed from outside by {fatal.name}; "
            "if the machine is short of memory, lower --jobs"
        )


def check_complaints(text: str) -> None:
    """Raise if rustc's own words, which never quote the program, blame the machine."""
    for complaint, explanation in _COMPLAINTS.items():
        if complaint in text:
            raise RunnerFault(f"rustc failed because {explanation}")
    if missing := _NO_LINKER.search(text):
        raise OracleError(f"{missing[0]}; install a C compiler (gcc or clang), or use Docker")


def plain_text(stderr: bytes) -> str:
    """The lines that are not JSON diagnostics."""
    lines = [line for line in stderr.split(b"\n") if decode(line) is None]
    return b"\n".join(lines).decode(errors="replace")
