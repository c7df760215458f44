"""Which parts of a flaw go together, so that its error is certain and is its only one."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from generators.parts import ASYNC_EDITIONS, Option, Part, Table, options
from generators.tree.nodes import Flaw
from generators.variants.planted.flaws import parts as p
from generators.variants.planted.flaws.kinds import BY_NAME, FLAW_KINDS, Frame, path_of

_ALIGNED = re.compile(r"[&*]|String|Box|Rc|Arc|Vec|Job|u32|usize|fn")
# Fields and pointers are what capture analysis follows, so those steps are twice as likely.
_STEPS = [*p.STEPS, *[name for name in p.STEPS if p.STEPS[name].sort in ("inline", "box", "&mut")]]
_TYPES = dict.fromkeys(ty for use in p.USES.values() for ty in use.types)
# The first level for a step or a use that earlier compilers crash on, for a known cause.
_SINCE = {"either variant": 95, "subslice": 80, "ref mut subslice": 80, "owned length": 80}


def _frame(flaw: Flaw) -> Frame:
    return BY_NAME[flaw.kind].frames[flaw.frame]


def _heads(fits: Callable[[Flaw, str], bool]) -> list[Option[Flaw]]:
    def option(head: str) -> Option[Flaw]:
        if "async" not in head:
            return Option(head, 3, when=lambda flaw: fits(flaw, head))
        since = 88 if "||" in head else 0
        return Option(head, 1, since, ASYNC_EDITIONS, when=lambda flaw: fits(flaw, head))

    return [option(head) for head in p.CLOSURES]


def _closure_fits(flaw: Flaw, head: str) -> bool:
    moving, moves = BY_NAME[flaw.kind].moving, "move" in head
    if flaw.closures:
        return not moves or moving in ("any", "first")
    return head in _frame(flaw).heads and moving != ("none" if moves else "first")


def _root_fits(flaw: Flaw, root: str) -> bool:
    return root in BY_NAME[flaw.kind].roots


def _use_fits(flaw: Flaw, name: str) -> bool:
    kind, use = BY_NAME[flaw.kind], p.USES[name]
    if use.access not in kind.accesses or (kind.borrows and not use.borrows):
        return False
    if kind.safe and name == "raw &mut":
        return False  # Later compilers take more addresses without `unsafe`.
    if use.behind and "&" not in kind.sorts:
        return False
    return any(_may_be_used(flaw, ty) for ty in use.types)


def _may_be_used(flaw: Flaw, ty: str) -> bool:
    wanted = BY_NAME[flaw.kind].types
    return (not wanted or ty in wanted) and ("static" not in flaw.root or ty in p.VALUES)


def _may_be_written(flaw: Flaw, step: p.Step) -> bool:
    if step.is_pattern and (not p.USES[flaw.use].pattern or _frame(flaw).names_place):
        return False
    return "static" not in flaw.root or bool(step.value)


def _step_fits(flaw: Flaw, name: str) -> bool:
    kind, step = BY_NAME[flaw.kind], p.STEPS[name]
    passable = {"write": p.WRITABLE, "move": p.MOVABLE}.get(p.USES[flaw.use].access, p.READABLE)
    if step.sort not in kind.sorts or step.sort not in passable:
        return False
    return not (kind.safe and step.sort in p.UNSAFE) and _may_be_written(flaw, step)


def _key_fits(flaw: Flaw, name: str) -> bool:
    return p.STEPS[name].sort in BY_NAME[flaw.kind].key and _may_be_written(flaw, p.STEPS[name])


def _type_fits(flaw: Flaw, ty: str) -> bool:
    """The type ends the path, so only now can the path be judged as a whole."""
    if ty not in p.USES[flaw.use].types or not _may_be_used(flaw, ty):
        return False
    path = path_of(flaw)
    if any(one.is_pattern and other.expression != "{}" for one, other in pairwise(path)):
        return False
    return _is_well_formed(path, ty) and _is_well_formed(path_of(flaw, mended=True), ty)


def _is_well_formed(path: Sequence[p.Step], leaf: str) -> bool:
    for at, step in enumerate(path):
        if step.sort == "union" and not _is_copy(path[at + 1 :], leaf):
            return False
        if step.sort == "packed" and _ALIGNED.search(p.type_of(path[at + 1 :], leaf)):
            return False
    return True


def _is_copy(path: Sequence[p.Step], leaf: str) -> bool:
    own = leaf not in p.NOT_COPY and not leaf.startswith(("Box", "&'static mut"))
    return next((step.copy for step in path if step.copy is not None), own)


def _matcher_fits(flaw: Flaw, matcher: str) -> bool:
    use = p.USES[flaw.use]
    if use.access == "mention":
        return matcher in ("match", "let")
    return matcher != "let" or not (use.refutable or any(step.refutable for step in path_of(flaw)))


def _may_share(flaw: Flaw, count: int) -> bool:
    return count <= sum(not step.is_pattern for step in path_of(flaw))


def _rival_fits(flaw: Flaw, name: str) -> bool:
    access, _ = p.RIVALS[name]
    if access not in BY_NAME[flaw.kind].rivals:
        return False
    if access != "move":
        return True
    path = path_of(flaw)
    is_movable = all(step.sort in p.MOVABLE for step in path[: flaw.shared])
    return is_movable and not _is_copy(path[flaw.shared :], flaw.ty)


def _has_rival(flaw: Flaw) -> bool:
    return bool(BY_NAME[flaw.kind].rivals)


def _may_hold_rival(flaw: Flaw, head: str) -> bool:
    may_move = p.RIVALS[flaw.rival][0] == "move" and BY_NAME[flaw.kind].moving in ("any", "first")
    return may_move or "move" not in head


def _needs_mut(flaw: Flaw) -> bool:
    path = path_of(flaw, mended=True)
    if _frame(flaw).changes_whole or p.RIVALS[flaw.rival][0] == "write":
        path = path[: flaw.shared]
    elif p.USES[flaw.use].access != "write":
        return False
    # An overloaded step borrows all that is before it, even on the way to a `&mut`.
    deciding = (step.sort for step in path if step.sort in ("&mut", "overloaded"))
    return next(deciding, "") != "&mut"


FLAWS: Table[Flaw] = Table(
    "flaw",
    Flaw,
    Part("kind", *[Option(kind.name, kind.weight) for kind in FLAW_KINDS]),
    Part(
        "frame",
        *options(
            range(max(len(kind.frames) for kind in FLAW_KINDS)),
            lambda flaw, frame: frame < len(BY_NAME[flaw.kind].frames),
        ),
    ),
    Part("closures", *_heads(_closure_fits), counts=(Option(1, 4), Option(2, 2), 3)),
    Part("holder", 0, 1, 2, 3, when=lambda flaw: len(flaw.closures) > 1),
    Part(
        "root",
        *options([root for root in p.ROOTS if root != "async parameter"], _root_fits),
        Option(
            "async parameter",
            editions=ASYNC_EDITIONS,
            when=lambda flaw: _root_fits(flaw, "async parameter"),
        ),
    ),
    Part("use", *options(p.USES, _use_fits, _SINCE)),
    Part(
        "steps",
        *options(_STEPS, _step_fits, _SINCE),
        counts=(Option(0, 5), Option(1, 7), Option(2, 4), Option(3, 2)),
    ),
    Part(
        "key",
        # It stands only where the kind has no key, and the part is not drawn.
        Option("", 0, when=lambda _: False),
        *options(_STEPS, _key_fits),
        when=lambda flaw: bool(BY_NAME[flaw.kind].key),
    ),
    Part(
        "key_at",
        *options(range(4), lambda flaw, at: at <= len(flaw.steps)),
        when=lambda flaw: bool(flaw.key),
    ),
    Part("ty", *options(_TYPES, _type_fits)),
    Part(
        "matcher",
        *options(p.MATCHERS, _matcher_fits, {"let else": 65}),
        when=lambda flaw: bool(p.USES[flaw.use].pattern),
    ),
    Part("shared", *options(range(5), _may_share)),
    Part("rival", *options(p.RIVALS, _rival_fits), when=_has_rival),
    Part("rival_in", Option("", 11), *_heads(_may_hold_rival), when=_has_rival),
    Part(
        "mutable",
        Option(False, when=lambda flaw: not _needs_mut(flaw)),
        True,
        when=lambda flaw: not BY_NAME[flaw.kind].immutable,
    ),
)
