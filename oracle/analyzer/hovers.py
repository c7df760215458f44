"""Reads what rust-analyzer shows when the pointer is over a closure."""

import re

import msgspec

from oracle.errors import UnreadableOutput, one_line

UNKNOWN = "{unknown}"
_KIND = re.compile(r"^impl (?:Async)?(Fn|FnMut|FnOnce)\(.*", re.M)
_SIZE = re.compile(r"\bsize = (\d+)")
_CAPTURE = re.compile(r"\* `(.+)` by (.+?)(?: \(\[read more\].*)?")
_MODES = {
    "immutable borrow": "Immutable",
    "unique immutable borrow": "UniqueImmutable",
    "mutable borrow": "Mutable",
    "move": "ByValue",
    "use": "ByUse",
}


class Hover(msgspec.Struct, frozen=True):
    """`captures` are places as it writes them, each with its mode as rustc names that."""

    text: str
    kind: str
    size: int | None
    captures: tuple[tuple[str, str], ...]


def read_hover(text: str) -> Hover | None:
    """None if it is about something else than a closure."""
    head, heading, listed = text.partition("## Captures\n")
    if not heading:
        return None
    kind, size, captures = _KIND.search(head), _SIZE.search(head), []
    if kind is None:
        raise _unreadable(head)
    lines = [] if "captures nothing" in listed else listed.strip().splitlines()
    for line in lines:
        if (found := _CAPTURE.fullmatch(line)) is None or found[2] not in _MODES:
            raise _unreadable(line)
        captures.append((found[1], _MODES[found[2]]))
    return Hover(text, kind[1], int(size[1]) if size else None, tuple(captures))


def _unreadable(text: str) -> UnreadableOutput:
    return UnreadableOutput(
        f"rust-analyzer's hover is not understood; upgrade harness, or report this line: "
        f"{one_line(text)}"
    )
