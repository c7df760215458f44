"""Small conversions of foreign text that every format needs."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import datetime

from harness.wording import counted, printable

_CODE_SPAN = re.compile(r"`([^`]+)`")
_WEB_LINK = re.compile(r"https?://[\w\-.~:/?#@!$&*+,;=%]+", re.ASCII)


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


def clipped(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[:longest] + "…"


def code_spans(text: str) -> list[tuple[str, bool]]:
    """The pieces of `text`, each with whether it stood between backticks."""
    return [(piece, at % 2 == 1) for at, piece in enumerate(_CODE_SPAN.split(text)) if piece]


def is_web_link(text: str) -> bool:
    return _WEB_LINK.fullmatch(text) is not None


def fixed_lists(fixed: Iterable[str], were_there: bool) -> dict[str, list[str]]:
    """The known findings that no longer fail, under a sentence for each compiler."""
    by_compiler: dict[str, list[str]] = {}
    for line in fixed:
        found = re.fullmatch(r"(.*?) \((rust(?:c|-analyzer) \d.*)\)", line, re.DOTALL)
        by_compiler.setdefault(f" on {found[2]}" if found else "", []).append(
            found[1] if found else line
        )
    return {
        f"{counted(len(entries), 'known finding')} "
        f"{'no longer' if were_there else 'not'} seen{where}": entries
        for where, entries in by_compiler.items()
    }


def moment(timestamp: str) -> str:
    try:
        return datetime.fromisoformat(timestamp).strftime("%Y-%m-%d %H:%M %Z").strip()
    except ValueError:
        return timestamp


def duration(seconds: float) -> str:
    if seconds < 10:
        return f"{seconds:.1f} s"
    minutes, rest = divmod(round(seconds), 60)
    if minutes < 2:
        return f"{round(seconds)} s"
    if minutes < 60:
        return f"{minutes} min {rest} s" if rest else f"{minutes} min"
    return f"{minutes // 60} h {minutes % 60} min"
