"""How a program is put to rustc, and what comes back."""

from __future__ import annotations

from collections.abc import Sequence

import msgspec

from generators.program import PLAIN, Source, Style, Unit
from oracle.parsing.crashes import Crash
from oracle.parsing.diagnostics import Compilation, Diagnostic, lines_between
from oracle.parsing.dumps import Dump


class Question(msgspec.Struct, frozen=True):
    """How a kind of program is put to rustc. With `run`, the result is built and run.

    A `canary` joins every batch, and must be dumped or, without `style.dump`, rejected.
    `answers` are the error codes that are expected, and that hide no other case's.
    """

    style: Style
    flags: tuple[str, ...]
    run: bool = False
    canary: str = ""
    answers: frozenset[str | None] = frozenset()
    # Any error is the check's to judge, though it may hide another case's.
    any_error_answers: bool = False
    must_fail: bool = False


COMPILE = Question(PLAIN, ("--emit=mir", "-Zvalidate-mir"))
# Validation can report an error of its own, where rustc would otherwise have gone on to crash.
UNVALIDATED = Question(PLAIN, ("--emit=mir",))
CHECK = Question(PLAIN, ("--emit=metadata",))


class Reply(msgspec.Struct):
    """What became of one program. `trace` is what it wrote to stderr, if it ran."""

    question: Question
    unit: Unit
    edition: int
    source: Source
    index: int
    diagnostics: Sequence[Diagnostic] = ()
    dumps: dict[int, Dump] = {}
    # The closures that this compiler cannot dump.
    exempt: set[int] = set()
    crash: Crash | None = None
    # What goes wrong does so in the whole file, and not in its parts.
    needs_batch: bool = False
    timed_out: bool = False
    trace: str | None = None
    stderr: bytes = b""

    @property
    def errors(self) -> list[Diagnostic]:
        return [each for each in self.diagnostics if each.level == "error"]

    @property
    def refusals(self) -> list[Diagnostic]:
        return [error for error in self.errors if error.code not in self.question.answers]

    @property
    def is_accepted(self) -> bool:
        return not (self.errors or self.crash or self.timed_out)

    def output(self) -> str:
        if self.crash is not None:
            return self.crash.text
        following = self.source.starts[self.index + 1 :]
        last = following[0] - 1 if following else self.source.text.count("\n")
        said = lines_between(self.stderr, self.source.starts[self.index], last)
        return "\n".join(filter(None, (said, self.trace)))


def reply_to(text: str, edition: int, flags: tuple[str, ...], built: Compilation) -> Reply:
    """For a file that was compiled as it stands."""
    source = Source(text, (1,), ({},), False, ((0, len(text)),))
    return Reply(
        Question(PLAIN, flags), Unit(text, ()), edition, source, 0, built.diagnostics,
        crash=built.crash, timed_out=built.timed_out, stderr=built.stderr,
    )  # fmt: skip
