"""Statements, put together as functions."""

from __future__ import annotations

from generators.soundness.recipes import Recipe

# One statement, or several that share a line.
Line = str | list[str]


def joined(line: Line) -> str:
    return (line if isinstance(line, str) else " ".join(filter(None, line))).strip()


def function(head: str, *lines: Line) -> str:
    body = "".join(f"    {each}\n" for each in map(joined, lines) if each.strip("; "))
    return f"{head} {{\n{body}}}"


def main(recipe: Recipe, *lines: Line) -> str:
    """What one call leaves behind in its argument shows only in the next."""
    if not recipe.argument:
        return function("fn main()", *lines)
    return function("fn once()", *lines) + "\nfn main() { once(); once(); }"
