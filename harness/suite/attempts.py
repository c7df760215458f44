"""Compiles one test and runs it, in a scratch folder."""

from __future__ import annotations

import os
import re
from contextlib import closing
from pathlib import Path
from typing import Literal, NamedTuple

from harness.suite.command import Command
from oracle.errors import Flood, RunnerFault
from oracle.faults import check_complaints
from oracle.local import LocalRunner
from oracle.runner import Finished, run_program

# The first status that a shell keeps for signals and failed starts.
_FIRST_OF_THE_SHELL = 126
# A panic ends with 101, but so does cargo for any error. 255 is `exit(-1)`.
_AMBIGUOUS = (101, 255)
_CRASH = re.compile(
    r"internal compiler error|panicked at|Segmentation fault|Assertion .* failed"
    r"|^Traceback \(most recent call last\)|^Exception in thread|^BUG:|:BUG:"
    r"|LLVM ERROR|fatal runtime error|terminate called|sorry, unimplemented",
    re.M,
)
_ERROR = re.compile(r"\b[Ee]rror\b")
# mrustc calls itself rustc too, and has its own name where this has a commit.
_RUSTC = re.compile(r"rustc 1\.(\d{1,4})\.\d\S*(?: \([0-9a-f]+ [\d-]+\).*)?\nbinary: rustc\n")
_COLOUR = re.compile(r"\x1b\[[\d;]*[mK]")
_KEPT = 4000


class Attempt(NamedTuple):
    """`text` is what the program printed, or for `broken`, what went wrong.

    `lines` are those of the test that the compiler named, and `error` is its first complaint.
    """

    name: str
    result: Literal["runs", "rejected", "broken"]
    text: str = ""
    lines: tuple[int, ...] = ()
    output: str = ""
    error: str = ""
    exit_code: int = 0


class Source(NamedTuple):
    name: str
    file: str
    edition: int
    text: str


def _scratch() -> LocalRunner:
    """It has the user's environment, without what harness sets for rustc."""
    return LocalRunner(environment={**os.environ, "RUSTC_ICE": "0"})


def attempt(test: Source, command: Command, timeout: float) -> Attempt:
    with closing(_scratch()) as scratch:
        file = scratch.folder / Path(test.file).name
        out = file.with_suffix("")
        words = command.filled(source=str(file), out=str(out), edition=str(test.edition))
        try:
            built = scratch.execute(words, timeout, {file.name: test.text.encode()})
        except Flood:
            return Attempt(test.name, "broken", "the compiler prints without end")
        output = _decoded(built.stderr + built.stdout).replace(f"{scratch.folder}/", "")
        output = _COLOUR.sub("", output)
        if built.status:
            check_complaints(output)
        lines = _lines(output, file.name)
        error = _first_error(output, file.name)
        if crash := _crash(built, output, bool(lines), timeout):
            return Attempt(test.name, "broken", crash, (), output[:_KEPT], error)
        if built.status:
            return Attempt(test.name, "rejected", "", lines, output[:_KEPT], error)
        return _run(test.name, out, scratch, timeout, output[:_KEPT])


def rustc_release(command: Command, timeout: float) -> int | None:
    """The 99 of 1.99, if the command is rustc, which answers `-vV` whatever else it is given."""
    with closing(_scratch()) as scratch:
        words = command.filled(source="empty.rs", out="empty", edition="2021")
        try:
            answer = scratch.execute([*words, "-vV"], timeout, {"empty.rs": b""})
        except Flood:
            return None
    found = _RUSTC.match(_decoded(answer.stdout))
    return int(found[1]) if found else None


def _first_error(output: str, file: str) -> str:
    """Without where it is, so that it reads the same for every test that has it."""
    lines = [line.strip() for line in output.splitlines() if line.strip()]
    errors = (line for line in lines if _ERROR.search(line) or _CRASH.search(line))
    first = next(errors, lines[0] if lines else "")
    place = rf"""\S*{re.escape(file)}["']?(?:,? line \d+|[-:(),\d]*)[:,]? ?"""
    return re.sub(rf"{place}|\b0x[0-9a-f]+ ?|(?<=' )\(\d+\) ", "", first)[:_KEPT]


def _crash(built: Finished, output: str, names_a_line: bool, timeout: float) -> str:
    if built.timed_out:
        return f"the compiler does not end within {timeout:g} s"
    is_usual = (
        names_a_line if built.status in _AMBIGUOUS else 0 <= built.status < _FIRST_OF_THE_SHELL
    )
    if not is_usual or (built.status and _CRASH.search(output)):
        return f"the compiler crashes or gives up ({_ending(built)})"
    return ""


def _run(name: str, out: Path, scratch: LocalRunner, timeout: float, output: str) -> Attempt:
    def broken(what: str, more: str = "") -> Attempt:
        return Attempt(name, "broken", f"is accepted, but {what}", (), output + more[:_KEPT])

    if not out.is_file():
        return broken("the compiler writes no program to {out}")
    try:
        ran = run_program(scratch, [str(out)], timeout)
    except Flood:
        return broken("the program prints without end")
    except RunnerFault as fault:
        return broken("the program cannot be started", str(fault))
    if ran.timed_out:
        return broken(f"the program does not end within {timeout:g} s")
    if ran.status < 0:
        return broken(f"the program dies ({_ending(ran)})", _decoded(ran.stderr))
    printed, complaints = _decoded(ran.stdout)[:_KEPT], _decoded(ran.stderr)[:_KEPT]
    return Attempt(name, "runs", printed, (), output + complaints, exit_code=ran.status)


def _lines(output: str, file: str) -> tuple[int, ...]:
    """As in `a.rs:3:1`, `a.rs(3,1)` and `"a.rs", line 3`."""
    found = re.findall(rf"""{re.escape(file)}(?::|\(|["']?,? line )(\d{{1,9}})""", output)
    return tuple(dict.fromkeys(map(int, found)))


def _ending(process: Finished) -> str:
    return f"signal {-process.status}" if process.status < 0 else f"exit code {process.status}"


def _decoded(data: bytes) -> str:
    return data.decode(errors="replace").replace("\r\n", "\n")
