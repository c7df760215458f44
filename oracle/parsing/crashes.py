"""Recognises a compiler crash, and says where and why it happened."""

import re
import signal
from collections.abc import Sequence

import msgspec

from oracle.parsing.messages import Message, call_site

_PANIC_STATUS = 101
# By name, since Windows lacks some and `harness.api` must import there.
_CRASH_SIGNALS = ("SIGSEGV", "SIGABRT", "SIGILL", "SIGBUS", "SIGFPE", "SIGTRAP")
# What a panic says when an ICE diagnostic has already said why.
_BUG_PANIC = "Box<dyn Any>"
_TEXT_LIMIT = 20_000

_THREAD = r"^thread '[^\n]*?'(?: \(\d+\))? "
_POSITION = r"(?P<location>[^\s]+:\d+):\d+"
_PANICS = (
    re.compile(rf"{_THREAD}panicked at '(?P<message>.*?)', {_POSITION}$", re.M | re.S),
    re.compile(
        rf"{_THREAD}panicked at {_POSITION}:\n(?P<message>.*?)"
        r"(?=^note: |^stack backtrace:|^query stack|^$|\Z)",
        re.M | re.S,
    ),
)
_OVERFLOW = re.compile(rf"{_THREAD}has overflowed its stack", re.M)
_BUG = re.compile(rf"{_POSITION}: (?P<message>.*)", re.S)
_DELAYED_AT = re.compile(rf"delayed at {_POSITION}")
_QUERY = re.compile(r"^ *#\d+ (\[\w+\] .*)$", re.M)
_BUILD_FOLDER = re.compile(r"^.*?/(?=(?:compiler|library)/)")


class Crash(msgspec.Struct, frozen=True):
    message: str
    location: str
    """The compiler's own file:line, or ""."""
    queries: tuple[str, ...]
    """Innermost first."""
    lines: tuple[int, ...]
    """The lines of the source file that the crash's diagnostics point at."""
    text: str


def fatal_signal(status: int) -> signal.Signals | None:
    """The signal behind a status, also when a wrapping shell has turned it into 128 + N."""
    try:
        return signal.Signals(-status if status < 0 else status - 128)
    except ValueError:
        return None


def read_crash(status: int, bugs: Sequence[Message], plain: str) -> Crash | None:
    """`bugs` are the diagnostics at ICE level; `plain` is the stderr that was not JSON."""
    panic = _from_panic(plain)
    if panic is not None and panic[0].strip() != _BUG_PANIC and _QUERY.search(plain):
        # Delayed bugs that are flushed while a panic unwinds belong to some other function.
        bugs = ()
    cause = _from_bugs(bugs) or panic or _from_status(status, plain)
    if cause is None:
        return None
    message, location = cause
    if not location and panic is not None:
        location = panic[1]
    sites = (call_site(span) for bug in bugs for span in bug.spans if span.is_primary)
    rendered = "".join((bug.rendered or bug.message).rstrip("\n") + "\n" for bug in bugs)
    return Crash(
        message=message.strip(),
        location=_BUILD_FOLDER.sub("", location),
        queries=tuple(_QUERY.findall(plain)),
        lines=tuple(dict.fromkeys(site.line_start for site in sites if site is not None)),
        text=(rendered[:_TEXT_LIMIT] + plain[:_TEXT_LIMIT]).strip(),
    )


def _from_bugs(bugs: Sequence[Message]) -> tuple[str, str] | None:
    for bug in bugs:
        if bug.message.startswith(("no errors encountered even though", "those delayed bugs")):
            continue
        if located := _BUG.match(bug.message):
            return located["message"], located["location"]
        for note in bug.children:
            if delayed := _DELAYED_AT.match(note.message):
                return bug.message, delayed["location"]
        return bug.message, ""
    return None


def _from_panic(plain: str) -> tuple[str, str] | None:
    panics = [found for pattern in _PANICS if (found := pattern.search(plain))]
    if panics:
        first = min(panics, key=lambda panic: panic.start())
        return first["message"], first["location"]
    if _OVERFLOW.search(plain):
        return "rustc overflowed its stack", ""
    return None


def _from_status(status: int, plain: str) -> tuple[str, str] | None:
    if (fatal := fatal_signal(status)) is not None and fatal.name in _CRASH_SIGNALS:
        return f"rustc died of {fatal.name}", ""
    if status == _PANIC_STATUS:
        return plain.strip().partition("\n")[0] or f"rustc exited with status {status}", ""
    return None
