"""`?`, labelled blocks, overloaded operators, trait objects, and other places for a value."""

from __future__ import annotations

from msgspec.structs import replace

from generators.grammar.closures import DEEPEST, bind, draw_closure, finish
from generators.grammar.operations import condition
from generators.grammar.places import draw_site
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site, autoderef, pointee_of
from generators.grammar.traits import is_nameable
from generators.grammar.uses import Made
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import AMOUNT, SHAPE, TRY
from generators.tree.lifetimes import erased
from generators.tree.walk import find

_OPTION = t.Named("Option", (t.UNIT,))


def _value(scope: Scope) -> n.Expr | None:
    """Not a reference, since whether one is reborrowed depends on the form around it."""
    site = draw_site(
        scope, lambda s: scope.can_consume(s) and type(scope.unveiled(s).ty) is not t.Ref
    )
    return scope.consume(site) if site else None


def _tried(statement: n.Statement, used: set[int]) -> n.Statement:
    """With a `?` on the place that it uses by value, if it is such a statement."""
    match statement:
        case n.Let(n.Binding(id=bound)) if bound in used:
            return statement
        case n.Let(n.Binding(marker="" | "mut"), value) | n.Call("drop", (value,)) | value:
            if not isinstance(value, n.PlaceExpr) or type(value.ty) is t.Ref:
                return statement
    optional = type(value.ty) is t.Named and value.ty.name == "Option"
    return n.Syntax(TRY, (value if optional else n.Call("Some", (value,)),))


@STATEMENTS.add("question mark")
def question_mark(scope: Scope) -> Made:
    """In a closure of its own, which returns an `Option`."""
    if scope.closure_depth >= DEEPEST or not scope.roots:
        return None
    closure = draw_closure(scope, "closure", simple=True)
    if type(closure.body) is n.Block and n.Jump("return") not in find(closure, n.Jump):
        used = {var.id for var in find(closure, n.Var)}
        tried = tuple([_tried(each, used) for each in closure.body.statements])
        body = n.Block(tried, n.Lit("None", _OPTION))
        if body.statements != closure.body.statements:
            closure = replace(closure, body=body, result=_OPTION)
    binding, statement = bind(scope, closure)
    return [statement, *finish(scope, binding, closure)]


@STATEMENTS.add("labelled block")
def labelled_block(scope: Scope) -> Made:
    if scope.block_depth > 1:
        return None
    label = f"'block{scope.next_id()}"
    leaves = n.If(condition(scope), n.Block((n.Jump(f"break {label}"),)))
    return [n.Syntax(f"{label}: {{0}}", (n.Block((leaves, *scope.block().statements)),))]


@STATEMENTS.add("value form")
def value_form(scope: Scope) -> Made:
    """One of the expressions that only pass a value on."""
    how = scope.choices.pick(scope.odds.value_forms)
    if how == "lazy":
        return [n.Binary(scope.choices.pick(("&&", "||")), condition(scope), condition(scope))]
    if (value := _value(scope)) is None:
        return None
    if how == "break":
        return [n.Syntax("loop {0}", (n.Block((n.Jump("break", value),)),))]
    if how == "arm":
        return [
            n.Call(
                "drop", (n.Match(n.TupleExpr(()), (n.Arm(n.Wild(), None, n.Block((), value)),)),)
            )
        ]
    if how == "block":
        return [n.Let(n.Wild(), n.Block((), value))]
    return [n.Syntax(how, (value,))]


@STATEMENTS.add("reference coercion")
def reference_coercion(scope: Scope) -> Made:
    """The type that is expected reaches into a block, an array or a branch, or is a `dyn`."""

    def coerces(site: Site) -> bool:
        return type(site.ty) is t.Ref and is_nameable(site.ty) and t.is_sized(site.ty.to)

    if (site := draw_site(scope, coerces, scope.odds.stop_at_rare_type)) is None:
        return None
    target = pointee_of(scope.table, site, t.parts(site.ty)[0])
    mut = target.writable and not site.overloaded and scope.choices.chance(scope.odds.mutably)
    value: n.Expr = n.Borrow(n.Deref(site.expr, target.ty, True), mut, "implicit")
    ty: t.Ty = t.Ref(target.ty, mut)
    match scope.choices.pick(scope.odds.coercion_sites):
        case "dyn":
            ty = t.Ref(t.Dyn(("Anything",)), mut)
        case "array":
            value, ty = n.ArrayExpr((value,)), t.Array(ty, 1)
        case "block":
            value = n.Block((), value)
        case "branch":
            value = n.If(n.Lit("true", t.BOOL), n.Block((), value), n.Block((), value))
        case "repeat":
            value, ty = n.Repeat(value, 1), t.Array(ty, 1)
        case "field":
            ty = t.Named("Table", (ty,))
            value = n.Construct("Table", 0, "named", ("inner",), (value,), ty)
        case _:
            held = scope.binding(ty)
            assignment = n.Assign("=", n.Var(held.name, held.id, ty), value)
            return [n.Block((n.Let(held, None, ty), assignment))]
    return [n.Let(scope.binding(ty), value, ty)]


@STATEMENTS.add("owned coercion")
def owned_coercion(scope: Scope) -> Made:
    """Unsizing moves the pointer, though the pattern is `_`."""

    def unsizes(site: Site) -> bool:
        owns = getattr(site.ty, "name", "") in ("Box", "Rc", "Arc")
        return owns and t.is_sized(t.parts(site.ty)[0]) and scope.can_move(site)

    if (site := draw_site(scope, unsizes, scope.odds.stop_at_rare_type)) is None:
        return None
    assert type(site.ty) is t.Named
    wanted = t.Named(site.ty.name, (t.Dyn(("Anything",)),))
    return [n.Let(n.Wild(), n.Syntax("{0}", (scope.consume(site),)), wanted)]


@STATEMENTS.add("overloaded operator")
def overloaded_operator(scope: Scope) -> Made:
    def amount(site: Site) -> bool:
        return site.ty == AMOUNT and site.borrowable

    if (left := draw_site(scope, amount, scope.odds.stop_at_rare_type)) is None:
        return None
    op = scope.choices.pick(scope.odds.overloaded_operators)
    if op in ("==", "<"):
        return [n.Binary(op, left.expr, (draw_site(scope, amount) or left).expr)]
    if not (left.writable if op == "+=" else scope.can_consume(left)):
        return None
    if op == "-":
        return [n.Unary(op, scope.consume(left))]
    roots = scope.roots
    scope.lend(left.root.id)
    site = draw_site(scope, lambda each: each.ty == AMOUNT and scope.can_consume(each))
    scope.roots = roots
    right = scope.consume(site) if site else n.Call("Amount", (n.Lit("1", t.U32),))
    if op == "+=":
        return [n.Assign(op, left.expr, right)]
    return [n.Binary(op, scope.consume(left), right)]


@STATEMENTS.add("trait object method")
def trait_object_method(scope: Scope) -> Made:
    if (site := draw_site(scope, lambda each: erased(each.ty) == SHAPE)) is None:
        return None
    holder = site.parent
    if holder and t.is_box(holder.ty) and scope.can_move(holder) and scope.choices.below(2):
        return [n.MethodCall(scope.consume(holder), "finish")]
    mut = site.writable and scope.choices.chance(scope.odds.mutably)
    return [
        n.MethodCall(n.Borrow(autoderef(site.expr), mut, "implicit"), "grow" if mut else "area")
    ]
