"""Foreign text as GitHub Markdown that shows it and obeys none of it."""

from __future__ import annotations

import re

from reports.formatting.text import code_spans, is_web_link, one_line

# Inline syntax, GitHub's bare links, and what would open a block at the start of a line.
_SPECIAL = re.compile(r"[\\`*_\[\]<>|~&$#!@]|:(?=\S)|(?<=www)\.|^[-+=]|(?<=\d)[.)](?= |$)")


def prose(text: str, in_table: bool = False) -> str:
    return "".join(
        code(piece, in_table) if is_code else _SPECIAL.sub(r"\\\g<0>", piece)
        for piece, is_code in code_spans(one_line(text).replace("``", "` `"))
    )


def code(text: str, in_table: bool = False) -> str:
    text = one_line(text)
    if not text:
        return ""
    if in_table:
        text = text.replace("|", "\\|")
    ticks = "`" * (_longest_run(text) + 1)
    padding = " " if "`" in text else ""
    return f"{ticks}{padding}{text}{padding}{ticks}"


def fenced(text: str, language: str = "text") -> str:
    fence = "`" * max(3, _longest_run(text) + 1)
    return f"{fence}{language}\n{text.rstrip()}\n{fence}"


def link(address: str) -> str:
    return f"<{address}>" if is_web_link(address) else prose(address)


def _longest_run(text: str) -> int:
    return max(map(len, re.findall("`+", text)), default=0)
