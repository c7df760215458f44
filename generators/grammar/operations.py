"""Statements that use a place through a method, a call, an operator or a constructor."""

from __future__ import annotations

from generators.grammar.places import draw_site
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site, autoderef, field_of, pointee_of
from generators.grammar.traits import is_constructible, is_standard
from generators.grammar.uses import Made, assignable, borrowable
from generators.tree import nodes as n
from generators.tree import types as t

_ONE = n.Lit("1", t.U32)
_TEXT = n.Lit('"b"', t.Ref(t.STR))
# For each kind of receiver, its inherent methods and how they take `self`.
_METHODS = {
    "String": (("capacity", "&"), ("shrink_to_fit", "&mut"), ("into_bytes", "")),
    "str": (("chars", "&"),),
    "Vec": (("capacity", "&"), ("shrink_to_fit", "&mut"), ("into_boxed_slice", "")),
    "Option": (("is_some", "&"), ("take", "&mut")),
    "Cell": (("get", "&"), ("get_mut", "&mut")),
    "Slice": (("first", "&"), ("reverse", "&mut")),
    "Array": (("first", "&"), ("reverse", "&mut")),
    "u32": (("count_ones", ""),),
    "i64": (("count_ones", ""),),
}


def _methods(site: Site) -> tuple[tuple[str, str], ...]:
    return _METHODS.get(getattr(site.ty, "name", type(site.ty).__name__), ())


def _method_call(scope: Scope, site: Site, receiver: n.Expr, name: str, takes: str) -> Made:
    if not takes:
        if not scope.can_consume(site):
            return None
        scope.consume(site)
        return [n.MethodCall(receiver, name)]
    if not site.borrowable or (takes == "&mut" and not site.writable):
        return None
    return [n.MethodCall(n.Borrow(receiver, takes == "&mut", "implicit"), name)]


@STATEMENTS.add("inherent method")
def inherent_method(scope: Scope) -> Made:
    if (site := draw_site(scope, _methods)) is None:
        return None
    return _method_call(scope, site, autoderef(site.expr), *scope.choices.pick(_methods(site)))


@STATEMENTS.add("trait method")
def trait_method(scope: Scope) -> Made:
    """A method that every type has, so that the receiver's own type is the first to match."""
    if (site := draw_site(scope, borrowable)) is None:
        return None
    if site.ty == scope.opaque and type(scope.unveiled(site).ty) is t.Ref:
        return None  # Whether it is reborrowed depends on the trait solver.
    name, takes = scope.choices.pick((("by_ref", "&"), ("by_mut", "&mut"), ("by_value", "")))
    own = ("&mut" if site.ty.mut else "&") if type(site.ty) is t.Ref else None
    if type(site.ty) is t.Ref and takes in (own, ""):
        target = pointee_of(scope.table, site, site.ty.to)
        return _method_call(scope, target, n.Deref(site.expr, target.ty, True), name, own or "")
    return _method_call(scope, site, site.expr, name, takes)


def _call_trait(scope: Scope, ty: t.Ty) -> str:
    """The most that calling a value of the type can ask for."""
    match ty:
        case t.FnPtr():
            return "Fn"
        case t.ClosureTy():
            return "FnOnce" if ty.id in scope.consuming else "FnMut"
        case t.Abstract(bounds=(bound,)) | t.Dyn((bound,)) if bound.startswith("Fn"):
            return bound
        case t.Ref(t.Dyn()) | t.Named("Box", (t.Dyn(),)):
            return _call_trait(scope, t.parts(ty)[0])
        case _:
            return ""


@STATEMENTS.add("call")
def call(scope: Scope) -> Made:
    site = draw_site(
        scope, lambda candidate: _call_trait(scope, candidate.ty), scope.odds.stop_at_rare_type
    )
    if site is None or not site.borrowable:
        return None
    trait = _call_trait(scope, site.ty)
    callee = pointee_of(scope.table, site, site.ty.to) if type(site.ty) is t.Ref else site
    if trait == "FnMut" and not callee.writable:
        return None
    if trait == "FnOnce":
        if not scope.can_consume(callee) or (type(site.ty) is t.ClosureTy and not site.writable):
            return None
        scope.consume(callee)
    awaits = scope.may_await and type(site.ty) is t.ClosureTy and site.ty.id in scope.async_closures
    call = n.Invoke(site.expr, tuple(map(n.Fresh, getattr(site.ty, "params", ()))))
    return [n.Await(call) if awaits else call]


def _has_operators(site: Site) -> bool:
    return site.ty in t.INTEGERS or site.ty == t.BOOL or site.ty == t.STRING


@STATEMENTS.add("operator")
def operator(scope: Scope) -> Made:
    if (site := draw_site(scope, _has_operators)) is None:
        return None
    assigns = site.writable and scope.choices.share(scope.odds.operator_assigns)
    if site.ty == t.STRING:
        if assigns and site.borrowable:
            return [n.Assign("+=", site.expr, _TEXT)]
        return [n.Binary("+", scope.consume(site), _TEXT)] if scope.can_move(site) else None
    if site.ty == t.BOOL:
        return [n.Assign("^=", site.expr, condition(scope)) if assigns else n.Unary("!", site.expr)]
    operand = _ONE if scope.choices.below(2) == 0 else n.Cast(condition(scope), site.ty)
    if assigns:
        return [n.Assign("&=" if site.ty == t.USIZE else "^=", site.expr, operand)]
    if scope.choices.below(2):
        return [n.Cast(site.expr, t.I64)]
    return [n.Binary("|", site.expr, operand)]


@STATEMENTS.add("comparison")
def comparison(scope: Scope) -> Made:
    return [condition(scope)]


@STATEMENTS.add("enum cast")
def enum_cast(scope: Scope) -> Made:
    def castable(site: Site) -> bool:
        definition = scope.table.definition(site.ty)
        if definition is None or definition.kind != "enum" or "Drop" in definition.impls:
            return type(site.ty) is t.FnPtr
        units = [variant.shape == "unit" for variant in definition.variants]
        return bool(units) and all(units) and scope.can_consume(site)

    site = draw_site(scope, castable)
    return [n.Cast(scope.consume(site), t.USIZE)] if site else None


def condition(scope: Scope) -> n.Expr:
    """A `bool` that only reads."""
    site = draw_site(scope, borrowable)
    if site is None:
        return n.Lit("true", t.BOOL)
    if site.ty == t.BOOL:
        return site.expr
    if "operators" in scope.switches and is_standard(site.ty) and type(site.ty) is not t.Ref:
        return n.Binary(scope.choices.pick(("==", "!=", "<=")), site.expr, site.expr)
    looked = n.Call("look", (n.Borrow(site.expr, False),))
    return n.Unary("!", looked) if scope.choices.chance(scope.odds.negated_condition) else looked


@STATEMENTS.add("formatting")
def formatting(scope: Scope) -> Made:
    def printable(site: Site) -> bool:
        return site.borrowable and t.is_sized(site.ty) and is_standard(site.ty)

    sites = [
        draw_site(scope, printable, scope.odds.stop_at_format)
        for _ in range(1 + scope.choices.below(2))
    ]
    args = tuple([site.expr for site in sites if site is not None])
    inline = all(type(arg) is n.Var and arg.name != "self" for arg in args)
    name = scope.choices.pick(("println", "format"))
    return [n.Format(name, args, inline)] if args else None


@STATEMENTS.add("aggregate")
def aggregate(scope: Scope) -> Made:
    items = []
    for _ in range(1 + scope.choices.below(2)):
        if (site := draw_site(scope, scope.can_consume)) is not None:
            items.append(scope.consume(site))
    if len(items) == 1 and scope.choices.below(2):
        return [n.ArrayExpr(tuple(items))]
    return [n.TupleExpr(tuple(items))] if items else None


@STATEMENTS.add("repeat")
def repeat(scope: Scope) -> Made:
    if (site := draw_site(scope, scope.can_consume)) is None:
        return None
    length = scope.choices.below(3 if scope.table.is_copy(site.ty) else 2)
    return [n.Repeat(scope.consume(site), length)]


@STATEMENTS.add("struct update")
def struct_update(scope: Scope) -> Made:
    table = scope.table

    def updatable(site: Site) -> bool:
        definition = table.definition(scope.unveiled(site).ty)
        return definition is not None and definition.kind == "struct" and not definition.foreign

    if (site := draw_site(scope, updatable, scope.odds.stop_at_rare_type)) is None:
        return None
    site = scope.unveiled(site)
    assert type(site.ty) is t.Named
    given, taken = [], []
    for index, field in enumerate(table.fields(site.ty)):
        child = field_of(table, site, index, auto=False)
        replaceable = is_constructible(table, field.ty)
        if scope.can_consume(child) and not (
            replaceable and scope.choices.chance(scope.odds.replaced_field)
        ):
            taken.append(child)
        elif replaceable:
            given.append(field)
        else:
            return None
    for child in taken:
        scope.consume(child)
    names = tuple([field.name for field in given])
    values = tuple([n.Fresh(field.ty) for field in given])
    return [n.Construct(site.ty.name, 0, "named", names, values, site.ty, site.expr)]


@STATEMENTS.add("destructure into")
def destructure_into(scope: Scope) -> Made:
    sites = [draw_site(scope, assignable(scope)) for _ in range(2)]
    targets = tuple([site.expr if site else n.Wild() for site in sites])
    values = tuple([n.Fresh(site.ty) if site else _ONE for site in sites])
    return [n.Assign("=", n.TupleExpr(targets), n.TupleExpr(values))]


@STATEMENTS.add("destructure from")
def destructure_from(scope: Scope) -> Made:
    site = draw_site(
        scope, lambda s: type(s.ty) is t.Tuple and s.ty.items, scope.odds.stop_at_rare_type
    )
    if site is None:
        return None
    last = scope.choices.below(2)
    part = field_of(scope.table, site, (len(t.parts(site.ty)) - 1) * last, auto=False)
    if not scope.can_consume(part):
        return None
    scope.consume(part)
    binding = scope.binding(part.ty)
    local = n.Var(binding.name, binding.id, part.ty)
    target = n.TupleExpr((n.Rest(), local) if last else (local, n.Rest()))
    return [n.Let(binding, None), n.Assign("=", target, site.expr)]
