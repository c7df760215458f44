"""A crash in words that no detail of its program changes."""

from __future__ import annotations

import re

from oracle.parsing.crashes import Crash

_QUERY_NAME = re.compile(r"\[(\w+)\]")
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}|<[^<>]*>")
_QUOTED = re.compile(r"`[^`]*`")
_STABLE_QUOTE = re.compile(r"`(?:[A-Z]\w+::\w+\(\)|None|Err|left == right|\w+ failed)`")
_NUMBERED = re.compile(r"\b(?:\w+_|[a-zA-Z_]{0,2})\d+\b")
_TYPE_WORD = re.compile(
    r"[&*]\S*(?: mut| const)?|\b\w+(?:::\w+)+|"
    r"\b(?:bool|char|str|[iu]size|[iuf]\d+|String|fn|dyn|mut|T|C)\b"
)
_TYPE_NAME = re.compile(r"\b[A-Z][a-z]\w*")
_NOT_A_SUBTYPE = re.compile(r"broken MIR in .* is not a subtype of .*")
_LONGEST = 160


def stable_message(message: str) -> str:
    """The message without the names, numbers and types that vary from case to case."""
    first, _, rest = message.strip().partition("\n")
    # MIR validation says where on one line, and what on the next.
    text = first + " " + rest.strip().partition("\n")[0] if first.endswith(":") else first
    if text.startswith("broken MIR"):
        text = _TYPE_NAME.sub("…", text)
    kept = iter(_STABLE_QUOTE.findall(text))
    text = _QUOTED.sub(lambda found: "\0" if _STABLE_QUOTE.fullmatch(found[0]) else "…", text)
    while (shorter := _BRACKETED.sub("…", text)) != text:
        text = shorter
    text = re.sub(r"[(\[{].*", "…", _NUMBERED.sub("…", _TYPE_WORD.sub("…", text)))
    text = re.sub(r"(?:\w*…[\s:]*)+", "… ", text)
    return without_compared_types(re.sub("\0", lambda _: next(kept, "…"), text)).strip()[:_LONGEST]


def without_compared_types(symptom: str) -> str:
    """This message prints two types in rustc's inner notation, which has no end of spellings."""
    return _NOT_A_SUBTYPE.sub("broken MIR in … is not a subtype of …", symptom)


def symptom_of(crash: Crash) -> str:
    query = _innermost_query(crash)
    return f"rustc crashes{f' in {query}' if query else ''}: {stable_message(crash.message)}"


def site_of(crash: Crash | None) -> str:
    """Where rustc panics, and in which query. Crashes at one site are one finding."""
    if crash is None:
        return ""
    # A signal or an overflow of the stack has no location.
    return f"{crash.location or stable_message(crash.message)} {_innermost_query(crash)}".strip()


def _innermost_query(crash: Crash) -> str:
    name = _QUERY_NAME.match(crash.queries[0]) if crash.queries else None
    return name[1] if name else ""
