"""A flaw as Rust, with its error or with that repaired."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from generators.program import Unit, unit_from
from generators.tree.nodes import Flaw
from generators.variants.planted.flaws import parts as p
from generators.variants.planted.flaws.kinds import BY_NAME

_CHOICE = re.compile(r"\[\[(.*?)~(.*?)\]\]")
_SLOT = re.compile(r"\b(?:ANY|CALLED|PLAIN|ASYNC|USE|PLACE|WHOLE|RIVAL)\b")
_OUTER_PARENTHESES = re.compile(r"^\((\*.*)\)$")


def steps_of(flaw: Flaw, mended: bool = False) -> list[p.Step]:
    kind, steps = BY_NAME[flaw.kind], [p.STEPS[each] for each in flaw.steps]
    for at, step in enumerate(steps if mended and kind.mends else ()):
        if step.sort in kind.key:
            steps[at] = p.STEPS[step.mended]
            while kind.mends == "move" and steps[at].sort not in p.MOVABLE:
                steps[at] = p.STEPS[steps[at].mended]
    return steps


def _around(texts: Iterable[str], inner: str) -> str:
    """The first text goes nearest."""
    for text in texts:
        inner = text.replace("$", inner)
    return inner


def type_of(steps: Sequence[p.Step], leaf: str) -> str:
    return _around((each.ty for each in reversed(steps)), leaf)


def _place(flaw: Flaw, steps: Sequence[p.Step]) -> str:
    return _around((each.expression for each in steps), "self.0" if flaw.root == "self" else "x")


def _used(text: str, place: str) -> str:
    return text.replace("$", place if "$." in text else _OUTER_PARENTHESES.sub(r"\1", place))


def _use(flaw: Flaw, steps: Sequence[p.Step]) -> str:
    use, place = p.USES[flaw.use], _place(flaw, steps)
    if not use.pattern:
        return _used(use.text, place)
    pattern = _around((each.pattern for each in reversed(steps)), use.pattern)
    matcher = p.MATCHERS[flaw.matcher].replace("$", use.text).replace("PATTERN", pattern)
    return _used(matcher.replace("PLACE", "$"), place)


def _closure(flaw: Flaw, body: str) -> str:
    for head in reversed(flaw.closures[1:]):
        holder = p.HOLDERS[0 if "async" in head else flaw.holder]
        body = holder.replace("$", f"{head} {{\n{body}\n}}")
    return f"{flaw.closures[0]} {{\n{body}\n}}"


def written(flaw: Flaw, mended: bool = False) -> Unit:
    def chosen(text: str) -> str:
        return _CHOICE.sub(r"\2" if mended else r"\1", text)

    kind, steps = BY_NAME[flaw.kind], steps_of(flaw, mended)
    use, whole = _use(flaw, steps), _place(flaw, steps[: flaw.shared])
    rival = _used(p.RIVALS[flaw.rival][1], whole)
    slots = {
        "USE": use,
        "PLACE": _place(flaw, steps),
        "WHOLE": whole,
        "RIVAL": f"let _rival = {flaw.rival_in} {{ {rival} }};" if flaw.rival_in else rival,
    }
    frame = chosen(kind.frames[flaw.frame])
    body = _SLOT.sub(lambda slot: slots.get(slot[0]) or _closure(flaw, use), frame)
    if mended if kind.safe else any(each.sort in p.UNSAFE for each in steps):
        body = f"unsafe {{\n{body}\n}}"
    blanks = {
        "MUT ": "mut " * (flaw.mutable or (mended and kind.immutable)),
        "RESULT": "-> impl Sized " * bool(re.search("^return ", frame, re.MULTILINE)),
        "VALUE": _around((each.value for each in reversed(steps)), p.VALUES.get(flaw.ty, "")),
        "TYPE": type_of(steps, flaw.ty),
        "$": body,
    }
    text = chosen(p.ROOTS[flaw.root])
    for blank, filling in blanks.items():
        text = text.replace(blank, filling)
    items = [item for name, item in p.ITEMS.items() if name in text]
    return unit_from("\n".join([*items, *_indented(text)]))


def _indented(text: str) -> Iterable[str]:
    depth = 0
    for line in filter(None, map(str.strip, text.splitlines())):
        yield "    " * (depth - line.startswith("}")) + line
        depth += line.count("{") - line.count("}")
