"""Compiles one test and runs it, in a scratch folder."""

from __future__ import annotations

import os
import re
from contextlib import closing
from pathlib import Path
from typing import Literal, NamedTuple

from harness.suite.command import Command
from harness.suite.index import Program
from oracle.errors import Flood, RunnerFault
from oracle.faults import check_complaints
from oracle.local import LocalRunner
from oracle.runner import Finished

# The first status that a shell keeps for signals and failed starts.
_FIRST_OF_THE_SHELL = 126
# A panic ends with 101, but so does cargo for any error. 255 is `exit(-1)`.
_AMBIGUOUS = (101, 255)
_CRASH = re.compile(
    r"internal compiler error|panicked at|Segmentation fault|Assertion .* failed"
    r"|^Traceback \(most recent call last\)|^Exception in thread|^BUG:|:BUG:",
    re.M,
)
_COLOUR = re.compile(r"\x1b\[[\d;]*[mK]")
_KEPT = 4000


class Attempt(NamedTuple):
    """`text` is what the program printed, or for `broken`, what went wrong.

    `lines` are those of the test that the compiler named.
    """

    name: str
    result: Literal["prints", "rejected", "broken"]
    text: str = ""
    lines: tuple[int, ...] = ()
    output: str = ""


class _Scratch(LocalRunner):
    """The user's environment as it is, without what harness sets for rustc."""

    def __init__(self) -> None:
        super().__init__("")
        self._environment = {**os.environ, "TMPDIR": str(self.folder), "RUSTC_ICE": "0"}


def attempt(test: Program, source: str, command: Command, timeout: float) -> Attempt:
    with closing(_Scratch()) as scratch:
        file = scratch.folder / Path(test.file).name
        out = file.with_suffix("")
        words = command.filled(source=str(file), out=str(out), edition=str(test.edition))
        try:
            built = scratch.execute(words, timeout, {file.name: source.encode()})
        except Flood:
            return Attempt(test.name, "broken", "the compiler prints without end")
        output = _decoded(built.stderr + built.stdout).replace(f"{scratch.folder}/", "")
        output = _COLOUR.sub("", output)
        if built.status:
            check_complaints(output)
        lines = _lines(output, file.name)
        if crash := _crash(built, output, bool(lines), timeout):
            return Attempt(test.name, "broken", crash, (), output[:_KEPT])
        if built.status:
            return Attempt(test.name, "rejected", "", lines, output[:_KEPT])
        return _run(test.name, out, scratch, timeout, output[:_KEPT])


def _crash(built: Finished, output: str, names_a_line: bool, timeout: float) -> str:
    if built.timed_out:
        return f"the compiler does not end within {timeout:g} s"
    is_usual = (
        names_a_line if built.status in _AMBIGUOUS else 0 <= built.status < _FIRST_OF_THE_SHELL
    )
    if not is_usual or (built.status and _CRASH.search(output)):
        return f"the compiler crashes ({_ending(built)})"
    return ""


def _run(name: str, out: Path, scratch: _Scratch, timeout: float, output: str) -> Attempt:
    def broken(what: str, more: str = "") -> Attempt:
        return Attempt(name, "broken", f"is accepted, but {what}", (), output + more[:_KEPT])

    if not out.is_file():
        return broken("the compiler writes no program to {out}")
    try:
        ran = scratch.execute([str(out)], timeout)
    except Flood:
        return broken("the program prints without end")
    except RunnerFault as fault:
        return broken("the program cannot be started", str(fault))
    if ran.timed_out:
        return broken(f"the program does not end within {timeout:g} s")
    if ran.status:
        return broken(f"the program fails ({_ending(ran)})", _decoded(ran.stderr))
    return Attempt(name, "prints", _decoded(ran.stdout)[:_KEPT], (), output)


def _lines(output: str, file: str) -> tuple[int, ...]:
    """As in `a.rs:3:1`, `a.rs(3,1)` and `"a.rs", line 3`."""
    found = re.findall(rf"""{re.escape(file)}(?::|\(|["']?,? line )(\d{{1,9}})""", output)
    return tuple(dict.fromkeys(map(int, found)))


def _ending(process: Finished) -> str:
    return f"signal {-process.status}" if process.status < 0 else f"exit code {process.status}"


def _decoded(data: bytes) -> str:
    return data.decode(errors="replace").replace("\r\n", "\n")
