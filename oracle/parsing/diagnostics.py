"""rustc's stderr in, facts out. What is not understood is an error, never silence."""

import re

import msgspec

from oracle.errors import OracleError, UnreadableOutput, one_line
from oracle.parsing.crashes import Crash, read_crash
from oracle.parsing.dumps import NOTE_PREFIXES, Dump, DumpReader
from oracle.parsing.messages import (
    ICE_LEVEL,
    SOURCE_NAME,
    Message,
    decode,
    is_other_message,
    primary_span,
    unreadable,
)

_LEVELS = frozenset({"error", "warning", "note", "help", ICE_LEVEL})
_SUMMARY = re.compile(r"aborting due to |\d+ warnings? emitted")
# A line that is no JSON may be a contributor's `dbg!`. These are not: they have something to say.
_MEANT_TO_BE_READ = re.compile(
    rb'"\$message_type":"diag|"spans":\[|^\{"(?:\$|message)|^(?:error|fatal|LLVM ERROR)\b'
)


class Suggestion(msgspec.Struct, frozen=True):
    byte_start: int
    byte_end: int
    text: str


class Diagnostic(msgspec.Struct, frozen=True):
    level: str
    code: str | None
    message: str
    line: int
    """With `column`, the primary span in the source file; 0 if there is none."""
    column: int
    labels: tuple[str, ...]
    children: tuple[str, ...]
    suggestions: tuple[Suggestion, ...]
    rendered: str


class Compilation(msgspec.Struct, frozen=True):
    status: int
    timed_out: bool
    dumps: tuple[Dump, ...]
    diagnostics: tuple[Diagnostic, ...]
    """All but the dumps and rustc's closing summary."""
    crash: Crash | None
    stderr: bytes

    @property
    def errors(self) -> list[Diagnostic]:
        return [diagnostic for diagnostic in self.diagnostics if diagnostic.level == "error"]

    @property
    def succeeded(self) -> bool:
        return self.status == 0 and self.crash is None and not self.timed_out


def parse(
    stderr: bytes, status: int, timed_out: bool = False, lenient: bool = False
) -> Compilation:
    lines = stderr.split(b"\n")
    if timed_out:
        lines.pop()  # The kill may have cut it short.
    reader = DumpReader(lenient)
    diagnostics: list[Diagnostic] = []
    bugs: list[Message] = []
    plain: list[bytes] = []
    for line in lines:
        message = decode(line) if line else None
        if message is None:
            if not is_other_message(line):
                plain.append(line)
        elif message.message in NOTE_PREFIXES:
            reader.add(message, line)
        elif not _is_summary(message):
            if message.level not in _LEVELS:
                raise unreadable("an unknown level", line)
            if message.level == ICE_LEVEL:
                bugs.append(message)
            diagnostics.append(_diagnostic(message))

    dumps = reader.dumps()
    crash = read_crash(status, bugs, b"\n".join(plain).decode(errors="replace"))
    if crash is None:
        _check_understood(status, timed_out, diagnostics, bool(dumps), plain)
    return Compilation(status, timed_out, dumps, tuple(diagnostics), crash, stderr)


def _check_understood(
    status: int, timed_out: bool, diagnostics: list[Diagnostic], dumped: bool, plain: list[bytes]
) -> None:
    """The exit status and the diagnostics must tell the same story."""
    errors = [each for each in diagnostics if each.level.startswith("error")]
    is_explained = status == 0 or timed_out or dumped or errors
    for line in plain:
        if _MEANT_TO_BE_READ.search(line) or (line.strip() and not is_explained):
            raise unreadable("not a JSON diagnostic", line)
    if not is_explained:
        raise OracleError(
            f"rustc exited with status {status} and printed no error; "
            "check the toolchain with `harness doctor`"
        )
    if errors and status == 0 and not timed_out:
        raise UnreadableOutput(
            f"rustc printed an error ({one_line(errors[0].message)}) and exited with status 0; "
            "a compiler that rejects a program must exit with 1"
        )


def lines_between(stderr: bytes, first: int, last: int) -> str:
    """The diagnostics that point at lines `first` to `last`, both included, for people to read."""
    text = []
    for line in stderr.split(b"\n"):
        message = decode(line)
        span = primary_span(message.spans) if message else None
        if message is None or span is None or not first <= span.line_start <= last:
            continue
        code = f"[{message.code.code}]" if message.code else ""
        position = f"{SOURCE_NAME}:{span.line_start}:{span.column_start}"
        text.append(f"{position}: {message.level}{code}: {message.message}")
        text.extend(f"  line {s.line_start}: {s.label}" for s in message.spans if s.label)
        text.extend(f"  {child.level}: {child.message}" for child in message.children)
    return "\n".join(text)


def _is_summary(message: Message) -> bool:
    return message.level == "failure-note" or (
        not message.spans and _SUMMARY.match(message.message) is not None
    )


def _diagnostic(message: Message) -> Diagnostic:
    site = primary_span(message.spans)
    return Diagnostic(
        level=message.level,
        code=message.code.code if message.code else None,
        message=message.message,
        line=site.line_start if site else 0,
        column=site.column_start if site else 0,
        labels=tuple(span.label for span in message.spans if span.label),
        children=tuple(child.message for child in message.children),
        suggestions=tuple(
            Suggestion(span.byte_start, span.byte_end, span.suggested_replacement)
            for child in message.children
            for span in child.spans
            if span.suggested_replacement is not None and span.file_name == SOURCE_NAME
        ),
        rendered=message.rendered or "",
    )
