"""Draws flaws, and gives simpler forms of one."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from msgspec.structs import asdict, replace

from generators.grammar.choices import Choices
from generators.tree.nodes import Flaw
from generators.variants.planted.flaws import parts as p
from generators.variants.planted.flaws.fitting import fits, heads_for, sorts_for
from generators.variants.planted.flaws.kinds import BY_NAME, FLAW_KINDS, FlawKind

_WEIGHTED = tuple(kind for kind in FLAW_KINDS for _ in range(kind.weight))
# The first level for a part that earlier compilers lack, or crash on for a known cause.
_SINCE = {
    "let else": 65, "subslice": 80, "ref mut subslice": 80, "owned length": 80,
    "either variant": 95, "async ||": 88, "async move ||": 88,
}  # fmt: skip
_LENGTHS, _DEPTHS = (0, 0, 1, 1, 1, 2, 2, 3), (0, 0, 0, 0, 1, 1, 2)
# Fields and pointers are what capture analysis follows.
_COMMON = ("inline", "box", "&mut")


def draw_flaw(choices: Choices, edition: int, level: int, kind: FlawKind | None = None) -> Flaw:
    kind = kind or choices.pick(_WEIGHTED)
    while True:
        flaw = _candidate(choices, kind, edition, level)
        if flaw and fits(flaw, edition):
            return flaw


@cache
def _uses(name: str) -> list[tuple[str, list[str]]]:
    kind = BY_NAME[name]
    typed = {
        each: [ty for ty in use.types if ty in (kind.types or use.types)]
        for each, use in p.USES.items()
        if use.access in kind.accesses and use.borrows >= kind.borrows
    }
    return [(each, types) for each, types in typed.items() if types]


@cache
def _steps(sorts: tuple[str, ...], patterns: bool) -> list[str]:
    return [
        name
        for name, step in p.STEPS.items()
        if step.sort in sorts and (patterns or step.pattern == "$")
        for _ in range(1 + (step.sort in _COMMON))
    ]


@cache
def _heads(heads: tuple[str, ...], may_move: bool, edition: int, level: int) -> list[str]:
    return [
        head
        for head in heads
        if (may_move or "move" not in head)
        and ("async" not in head or edition >= 2018)
        and _SINCE.get(head, 0) <= level
        for _ in range(1 if "async" in head else 3)
    ]


def _candidate(choices: Choices, kind: FlawKind, edition: int, level: int) -> Flaw | None:
    pick, frame = choices.pick, choices.below(len(kind.frames))
    outermost = _heads(heads_for(kind.frames[frame]), kind.moving != "none", edition, level)
    if not outermost:
        return None
    inner = _heads(p.CLOSURES, kind.moving in ("any", "first"), edition, level)
    name, types = pick(_uses(kind.name))
    use = p.USES[name]
    usual = _steps(sorts_for(kind, use.access), bool(use.pattern))
    steps = [pick(usual) for _ in range(pick(_LENGTHS))]
    if kind.key:
        steps.insert(choices.below(len(steps) + 1), pick(_steps(kind.key, bool(use.pattern))))
    steps.sort(key=lambda each: p.STEPS[each].pattern != "$")
    matcher = pick([*p.MATCHERS]) if use.pattern else "match"
    if any(_SINCE.get(each, 0) > level for each in (name, matcher, *steps)):
        return None
    rivals = [each for each, (access, _) in p.RIVALS.items() if access in kind.rivals]
    return Flaw(
        kind.name, name, pick(types), pick(kind.roots), frame, tuple(steps),
        (pick(outermost), *[pick(inner) for _ in range(pick(_DEPTHS))]),
        matcher, choices.below(len(p.HOLDERS)),
        not kind.immutable and choices.chance(50), choices.below(len(steps) + 1),
        pick(rivals or ["&"]), pick(inner) if rivals and choices.chance(40) else "",
    )  # fmt: skip


def simpler_flaws(flaw: Flaw, edition: int) -> Iterator[Flaw]:
    kind = BY_NAME[flaw.kind]
    simplest = Flaw(flaw.kind, flaw.use, flaw.ty, kind.roots[0])
    candidates = [replace(flaw, **{name: value}) for name, value in asdict(simplest).items()]
    for at in range(len(flaw.steps)):
        steps = flaw.steps[:at] + flaw.steps[at + 1 :]
        candidates.append(replace(flaw, steps=steps, shared=flaw.shared - (at < flaw.shared)))
    for at in range(len(flaw.closures)):
        candidates.append(replace(flaw, closures=flaw.closures[:at] + flaw.closures[at + 1 :]))
    candidates += [replace(flaw, use=use, ty=types[0]) for use, types in _uses(kind.name)]
    return (each for each in candidates if each != flaw and fits(each, edition))
