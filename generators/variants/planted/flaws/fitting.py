"""Whether a flaw's parts go together, so that its error is certain and is its only one."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from generators.tree.nodes import Flaw
from generators.variants.planted.flaws import parts as p
from generators.variants.planted.flaws.kinds import BY_NAME, FlawKind
from generators.variants.planted.flaws.writing import steps_of, type_of

_ALIGNED = re.compile(r"[&*]|String|Box|Rc|Arc|Vec|Job|u32|usize|fn")
_HEADS = {"CALLED": p.CLOSURES[:4], "PLAIN": p.CLOSURES[:2], "ASYNC": p.CLOSURES[2:4]}


def heads_for(frame: str) -> tuple[str, ...]:
    return next((heads for slot, heads in _HEADS.items() if slot in frame), p.CLOSURES)


def sorts_for(kind: FlawKind, access: p.Access) -> tuple[str, ...]:
    allowed = {"write": p.WRITABLE, "move": p.MOVABLE}.get(access, p.READABLE)
    return tuple([each for each in kind.sorts if each in allowed])


def fits(flaw: Flaw, edition: int) -> bool:
    kind, use, steps = BY_NAME[flaw.kind], p.USES[flaw.use], steps_of(flaw)
    if edition < 2018 and "async" in " ".join((flaw.root, flaw.rival_in, *flaw.closures)):
        return False
    return (
        flaw.root in kind.roots
        and _use_fits(flaw, kind, use, steps)
        and _steps_fit(flaw, kind, use, steps)
        and all(_types_fit(each, flaw.ty) for each in (steps, steps_of(flaw, mended=True)))
        and _closures_fit(flaw, kind)
        and _rival_fits(flaw, kind, steps)
        and (not flaw.mutable if kind.immutable else flaw.mutable or not _needs_mut(flaw, kind))
    )


def _use_fits(flaw: Flaw, kind: FlawKind, use: p.Use, steps: Sequence[p.Step]) -> bool:
    if use.access not in kind.accesses or use.borrows < kind.borrows:
        return False
    if kind.safe and flaw.use == "raw &mut":
        return False  # Later compilers take more addresses without `unsafe`.
    if use.behind and "&" not in kind.sorts:
        return False
    if flaw.ty not in use.types or flaw.ty not in (kind.types or use.types):
        return False
    if not use.pattern or "PLACE" in kind.frames[flaw.frame]:
        if any(each.pattern != "$" for each in steps):
            return False
    elif use.access == "mention":
        return flaw.matcher in ("match", "let")
    return flaw.matcher != "let" or not (use.refutable or any(each.refutable for each in steps))


def _steps_fit(flaw: Flaw, kind: FlawKind, use: p.Use, steps: Sequence[p.Step]) -> bool:
    sorts = sorts_for(kind, use.access)
    others = [each.sort for each in steps if each.sort not in sorts]
    if len(others) > 1 or any(each not in kind.key for each in others):
        return False
    if kind.key and not any(each.sort in kind.key for each in steps):
        return False
    if any(one.pattern != "$" and other.expression != "$" for one, other in pairwise(steps)):
        return False
    if "static" in flaw.root and not (flaw.ty in p.VALUES and all(each.value for each in steps)):
        return False
    needed = [each.sort for each in steps if each.sort in p.UNSAFE]
    return not kind.safe or needed == [*kind.key]


def _types_fit(steps: Sequence[p.Step], leaf: str) -> bool:
    for at, step in enumerate(steps):
        if step.sort == "union" and not _is_copy(steps[at + 1 :], leaf):
            return False
        if step.sort == "packed" and _ALIGNED.search(type_of(steps[at + 1 :], leaf)):
            return False
    return True


def _is_copy(steps: Sequence[p.Step], leaf: str) -> bool:
    own = leaf not in p.NOT_COPY and not leaf.startswith(("Box", "&'static mut"))
    return next((each.copy for each in steps if each.copy is not None), own)


def _closures_fit(flaw: Flaw, kind: FlawKind) -> bool:
    if not flaw.closures or flaw.closures[0] not in heads_for(kind.frames[flaw.frame]):
        return False
    outer, *inner = ("move" in each for each in flaw.closures)
    allowed = {"any": True, "first": outer, "outer": not any(inner)}
    return allowed.get(kind.moving, not (outer or any(inner)))


def _rival_fits(flaw: Flaw, kind: FlawKind, steps: Sequence[p.Step]) -> bool:
    shared, access = steps[: flaw.shared], p.RIVALS[flaw.rival][0]
    if flaw.shared > len(steps) or any(each.pattern != "$" for each in shared):
        return False
    if not kind.rivals:
        return True
    if access not in kind.rivals or ("move" in flaw.rival_in and access != "move"):
        return False
    return access != "move" or (
        all(each.sort in p.MOVABLE for each in shared)
        and not _is_copy(steps[flaw.shared :], flaw.ty)
    )


def _needs_mut(flaw: Flaw, kind: FlawKind) -> bool:
    steps, frame = steps_of(flaw, mended=True), kind.frames[flaw.frame]
    rival_writes = bool(kind.rivals) and p.RIVALS[flaw.rival][0] == "write"
    if rival_writes or "&mut WHOLE" in frame:
        steps = steps[: flaw.shared]
    elif p.USES[flaw.use].access != "write":
        return False
    # An overloaded step borrows all that is before it, even on the way to a `&mut`.
    deciding = (each.sort for each in steps if each.sort in ("&mut", "overloaded"))
    return next(deciding, "") != "&mut"
