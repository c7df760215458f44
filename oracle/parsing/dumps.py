"""Reads what `#[rustc_capture_analysis]` prints."""

import functools
import re
from collections import Counter

import msgspec

from oracle.parsing.messages import Message, primary_span, unreadable

FIRST_PASS = "First Pass analysis includes:"
MINIMUM = "Min Capture analysis includes:"
NOTE_PREFIXES = {FIRST_PASS: "Capturing ", MINIMUM: "Min Capture "}

_MODES = {
    "Immutable": "Immutable",
    "ImmBorrow": "Immutable",
    "UniqueImmutable": "UniqueImmutable",
    "UniqueImmBorrow": "UniqueImmutable",
    "Mutable": "Mutable",
    "MutBorrow": "Mutable",
    "ByUse": "ByUse",
    "ByValue": "ByValue",
}
_PROJECTION = r"(?:\([0-9]+, [0-9]+\)|Deref|Index|Subslice|OpaqueCast|UnwrapUnsafeBinder)"
_PLACE = re.compile(rf"[^\s\[\]]+\[(?:{_PROJECTION}(?:,{_PROJECTION})*)?\]")


class Capture(msgspec.Struct, frozen=True, gc=False):
    """A place, in rustc's notation, and the use that named it (both 0 if rustc gives none)."""

    place: str
    mode: str
    line: int
    column: int


class Dump(msgspec.Struct, frozen=True, gc=False):
    """One closure's analysis, at the position where the closure starts."""

    line: int
    column: int
    first_pass: tuple[Capture, ...]
    minimum: tuple[Capture, ...]
    byte_start: int = 0
    """Where the closure is written. For one in a macro, `line` and `column` are of the call."""

    @property
    def unknown(self) -> str:
        """The first mode or place that is not understood. Only a lenient reader lets one by."""
        for capture in (*self.minimum, *self.first_pass):
            if capture.mode not in _MODES:
                return f"the capture mode `{capture.mode}`"
            if not _PLACE.fullmatch(capture.place):
                return f"the place `{capture.place}`"
        return ""


class DumpReader:
    """Collects First Pass and Min blocks, and joins them by span.

    A lenient one is for programs that people wrote, which may use any feature and any macro.
    """

    def __init__(self, lenient: bool = False) -> None:
        self._lenient = lenient
        self._expansions: Counter[tuple[int, ...]] = Counter()
        self._blocks: dict[str, dict[tuple[int, ...], tuple[Capture, ...]]] = {
            FIRST_PASS: {},
            MINIMUM: {},
        }

    def add(self, block: Message, line: bytes) -> None:
        site = primary_span(block.spans)
        if site is None:
            raise unreadable("a capture block outside the source file", line)
        # Closures from one macro call share a site, and nested closures can share an end or start.
        own = block.spans[0]
        span = (site.line_start, site.column_start, own.byte_start, own.byte_end)
        if self._lenient and own.expansion is not None and block.message == FIRST_PASS:
            # One call of a macro can repeat a closure.
            self._expansions[span] += 1
        key = (*span, self._expansions[span])
        captures = _captures(block, self._lenient)
        if block.message == MINIMUM and key not in self._blocks[FIRST_PASS]:
            raise unreadable("a Min block without a First Pass block", line)
        if self._blocks[block.message].setdefault(key, captures) != captures:
            raise unreadable("two different blocks for one closure", line)

    def dumps(self) -> tuple[Dump, ...]:
        minimums = self._blocks[MINIMUM]
        return tuple(
            Dump(key[0], key[1], first_pass, minimums.get(key, ()), key[2])
            for key, first_pass in self._blocks[FIRST_PASS].items()
        )


def _captures(block: Message, lenient: bool) -> tuple[Capture, ...]:
    prefix = NOTE_PREFIXES[block.message]
    captures = []
    for note in block.children:
        place, mode = _place_and_mode(prefix, note.message, lenient)
        # Of two spans, the first gave the place and the second the mode.
        span = primary_span(note.spans)
        line, column = (span.line_start, span.column_start) if span else (0, 0)
        captures.append(Capture(place, mode, line, column))
    return tuple(captures)


@functools.lru_cache(maxsize=1 << 14)
def _place_and_mode(prefix: str, note: str, lenient: bool) -> tuple[str, str]:
    place, arrow, mode = note.removeprefix(prefix).partition(" -> ")
    if not note.startswith(prefix) or not arrow:
        raise unreadable("an unknown note in a capture block", note)
    if lenient:
        return place, _MODES.get(mode, mode)
    if not _PLACE.fullmatch(place):
        raise unreadable("an unknown place or projection", note)
    if mode not in _MODES:
        raise unreadable("an unknown capture mode", note)
    return place, _MODES[mode]
