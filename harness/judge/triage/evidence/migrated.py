"""One file with a program both as it was written and as the migration lint's fix left it."""

from __future__ import annotations

from harness.engine.questions import Reply

_NOTE = "// `--edition 2021 --cfg migrated` builds this program with the lint's fix applied.\n"
_NO_FIX = "// The lint suggests no fix, so `--edition 2021` alone migrates this program.\n"


def with_fixed_items(source: str, before: Reply, after: Reply) -> str:
    """`source` has `before`'s items. Those that the fix changes are added as `after` has them."""
    fixed = ""
    for old, new in zip(_items(before), _items(after), strict=True):
        if old != new:
            source = source.replace(f"\n{old}", f"\n#[cfg(not(migrated))]\n{old}", 1)
            fixed += f"#[cfg(migrated)]\n{new}"
    return f"{source}\n{_NOTE if fixed else _NO_FIX}{fixed}"


def _items(reply: Reply) -> list[str]:
    begin, end = reply.source.spans[reply.index]
    items, depth = [], 0
    for line in reply.source.text[begin:end].split("\n"):
        if not depth:
            items.append("")
        items[-1] += f"{line}\n"
        depth += line.count("{") - line.count("}")
    return items
