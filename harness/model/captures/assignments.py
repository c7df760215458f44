"""The rules for the two sides of an assignment."""

from __future__ import annotations

from typing import NamedTuple

from generators.tree import nodes as n
from generators.tree import types as t
from harness.model.facts import Use
from harness.model.rulebook import rule
from harness.model.sources import experiment, reference


class Effects(NamedTuple):
    uses: list[Use]
    mentions: list[n.Var]


@rule("order.assignment", experiment())
def SIDES(target: Effects, value: Effects) -> Effects:
    """An assignment uses its target first, but names the variables of its value first."""
    return Effects(target.uses + value.uses, value.mentions + target.mentions)


SIDES.example(
    "u8", "|| *{ let _ = x; &mut 0 } = { let _ = y; 1 }", "`y` by `&`, `x` by `&`", edition=2018
)
SIDES.mutant("uses the value first", lambda target, value: SIDES.body(value, target))
SIDES.mutant(
    "names the target first",
    lambda target, value: Effects(target.uses + value.uses, target.mentions + value.mentions),
)


@rule("use.assign-parts", reference("expr.assign.destructure.assignee"))
def DESTRUCTURES(target: n.Expr) -> tuple[n.Pattern, list[n.Expr]]:
    """A destructuring assignment is a `let` of temporaries, then an assignment of each."""
    places: list[n.Expr] = []
    return _as_pattern(target, places), places


DESTRUCTURES.example("(u8, u8, String)", "|| (_, x.0, _) = x", "`x.0` by `&mut`, `x.1` by `&`")
DESTRUCTURES.mutant(
    "takes the whole value",
    lambda target: (n.Binding("", -1, t.UNIT), DESTRUCTURES.body(target)[1]),
)
DESTRUCTURES.mutant("assigns nothing", lambda target: (DESTRUCTURES.body(target)[0], []))


def _as_pattern(target: n.Expr, places: list[n.Expr]) -> n.Pattern:
    if isinstance(target, n.Wild | n.Rest):
        return target
    if isinstance(target, n.TupleExpr | n.ArrayExpr | n.Construct):
        items = tuple([_as_pattern(item, places) for item in target.items])
        if type(target) is n.Construct:
            return n.VariantPat(
                target.path, target.variant, target.shape, target.names, items, target.ty
            )
        return n.TuplePat(items, t.UNIT) if type(target) is n.TupleExpr else n.SlicePat(items)
    places.append(target)
    return n.Binding("", -1, n.type_of(target))
