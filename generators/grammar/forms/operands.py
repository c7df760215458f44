"""A use of a variable in any position of an operand, and those positions in each other."""

from __future__ import annotations

from generators.grammar.closures import DEEPEST, Form, bind, draw_form, finish
from generators.grammar.forms.slots import SLOTS, Slot, constant
from generators.grammar.places import draw_site
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site
from generators.grammar.uses import Made
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import TRY

_OPTION = t.Named("Option", (t.UNIT,))
_ANY_TYPE: tuple[t.Ty, ...] = (t.STRING, t.U32)


def _draw_slot(scope: Scope) -> Slot:
    has = {"2024": scope.edition >= 2024, "await": scope.may_await}
    while True:
        slot = scope.choices.pick(SLOTS)
        if all(has.get(need, need in scope.switches) for need in slot.needs):
            return slot


def _filled(scope: Scope, slot: Slot, operand: n.Expr) -> tuple[n.Statement, ...]:
    made = slot.around(scope, operand)
    return tuple(made) if isinstance(made, list) else (made,)


def _after(scope: Scope, slot: Slot, statements: tuple[n.Statement, ...]) -> n.Expr:
    """An operand for the slot, from a block that first runs the statements."""
    ty = slot.ty or t.U8
    if slot.use == "change" or "&raw" in slot.needs:
        # A temporary is no place, but what it points to is.
        pointer = t.Named("Box", (ty,))
        return n.Deref(n.Cast(n.Block(statements, constant(scope, pointer)), pointer), ty)
    block = n.Block(statements, constant(scope, ty))
    return n.Cast(block, ty) if slot.typed else n.Syntax("({0})", (block,))


def _nested(scope: Scope, statements: tuple[n.Statement, ...]) -> tuple[n.Statement, ...]:
    for _ in range(scope.choices.pick(scope.odds.slots_around)):
        slot = _draw_slot(scope)
        statements = _filled(scope, slot, _after(scope, slot, statements))
    return statements


@STATEMENTS.add("operand")
def operand(scope: Scope) -> Made:
    """A place that is in scope, or else any statement, in a slot."""
    slot = _draw_slot(scope)

    def suits(site: Site) -> bool:
        # Whether a reference is reborrowed depends on what is around it.
        if site.ty != (slot.ty or site.ty) or type(scope.unveiled(site).ty) is t.Ref:
            return False
        if slot.use == "value":
            return scope.can_consume(site)
        return site.borrowable and (slot.use == "borrow" or site.writable)

    if site := draw_site(scope, suits):
        filler = scope.consume(site) if slot.use == "value" else site.expr
    elif scope.block_depth == 0 and (statements := scope.block().statements):
        filler = _after(scope, slot, statements)
    else:
        return None
    return [n.Block(_nested(scope, _filled(scope, slot, filler)))]


@STATEMENTS.add("naming closure")
def naming_closure(scope: Scope) -> Made:
    """It names a variable and uses nothing, so only before edition 2021 does it capture."""
    if scope.closure_depth >= DEEPEST:
        return None
    if (site := draw_site(scope, lambda each: type(each.expr) is n.Var, 100)) is None:
        return None
    body = n.Block((n.Let(n.Wild(), site.expr),))
    made: list[n.Statement] = [
        n.Invoke(n.Closure(scope.next_closure(), "closure", False, (), body))
    ]
    # Uses then come in an order of their own, which may not be that of the names.
    whole = [root for root in scope.roots if scope.available(root)]
    while whole and scope.choices.chance(scope.odds.use_after_name):
        scope.used.append(root := whole.pop(scope.choices.below(len(whole))))
        made.append(n.Call("look", (n.Borrow(root.expr, False),)))
    return made


def only_mentions(scope: Scope) -> list[n.Statement]:
    """Closures that each name a variable of their own once, so that no other use hides that one."""
    if "only mentions" not in scope.switches:
        return []
    count = scope.choices.pick(scope.odds.only_mentions)
    return [
        each for _ in range(count) for each in scope.choices.part("closure", _only_mention, scope)
    ]


def _variable(scope: Scope, ty: t.Ty) -> tuple[n.Let, n.Expr]:
    """A new variable, and a place of the type: all of that variable, or a field."""
    is_whole = not scope.choices.chance(scope.odds.mentioned_field)
    binding = scope.binding(ty if is_whole else t.Tuple((t.STRING, ty)), mut=True)
    var = n.Var(binding.name, binding.id, binding.ty)
    return n.Let(binding, n.Fresh(var.ty), var.ty), var if is_whole else n.Field(var, "1", 1, ty)


def _only_mention(scope: Scope) -> list[n.Statement]:
    form: Form = (
        draw_form(scope) if scope.choices.chance(scope.odds.mention_in_any_form) else "closure"
    )
    ending = scope.choices.pick(scope.odds.mention_endings)
    if ending == "await" and form == "closure" and scope.edition > 2015:
        form = "async block"
    scope.may_await = form != "closure"
    result = None
    if ending == "await" and scope.may_await:
        future = n.Closure(scope.next_closure(), "async block", False, (), n.Block())
        binding, declared = bind(scope, future)
        body = n.Block((n.Await(n.Var(binding.name, binding.id, binding.ty)),))
    elif ending == "?" and form == "closure":
        declared, place = _variable(scope, t.Named("Option", (t.STRING,)))
        body, result = n.Block((n.Syntax(TRY, (place,)),), n.Lit("None", _OPTION)), _OPTION
    elif ending == "return":
        declared, place = _variable(scope, t.STRING)
        body = n.Block((n.Jump("return", place),))
    else:
        slot = _draw_slot(scope)
        declared, place = _variable(scope, slot.ty or scope.choices.pick(_ANY_TYPE))
        statements = _nested(scope, _filled(scope, slot, place))
        if ending == "in return":
            statements = (n.Jump("return", n.Block(statements)),)
        body = n.Block(statements)
    scope.may_await = False
    move = scope.choices.chance(scope.odds.mention_moves)
    closure = n.Closure(scope.next_closure(), form, move, (), body, result=result)
    binding, statement = bind(scope, closure)
    return [declared, statement, *finish(scope, binding, closure)]
