"""Statements, put together as functions."""

from __future__ import annotations

# One statement, or several that share a line.
Line = str | list[str]


def joined(line: Line) -> str:
    return (line if isinstance(line, str) else " ".join(filter(None, line))).strip()


def function(head: str, *lines: Line) -> str:
    body = "".join(f"    {each}\n" for each in map(joined, lines) if each.strip("; "))
    return f"{head} {{\n{body}}}"


def main(*lines: Line) -> str:
    return function("fn main()", *lines)
