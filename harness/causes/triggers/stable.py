"""Triggers of bugs that need no feature gate."""

from __future__ import annotations

import re
from collections.abc import Collection
from itertools import accumulate, takewhile

from msgspec.structs import replace

from generators.corpus.wrapping import Wrapped
from generators.reductions.removal import without_statements
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import INITIALISERS
from generators.tree.table import TypeTable
from generators.tree.walk import descendants, find, rewrite
from generators.variants.ways import is_chosen, plan_of, with_distinct_arguments
from harness.causes.triggers.base import (
    ASYNC_CLOSURE,
    Trigger,
    analyses,
    borrowed,
    each_replaced,
    has_all,
    in_closures,
    of_parts,
    retyped,
)
from harness.model.places import DEREF, Mode, Place
from harness.model.rulebook import Rulebook
from harness.sources.generated import Trial

_RETURNS_OPAQUE = re.compile(r"\bfn\s+(\w+)[^{;]*->[^{]*?\bimpl\b[^{;]*\{")
_ASSOCIATED_FIELD = r"\bstruct\b[^}]*?(?:>|\b[A-Z]\w*)::[A-Z]"


def _with_next_solver(wrapped: Wrapped) -> Wrapped:
    return replace(wrapped, flags=(*wrapped.flags, "-Znext-solver=globally"))


def _own_opaque(trial: Trial, book: Rulebook) -> list[t.Abstract]:
    """The function's result, if a variable has that type and something may take it apart."""
    case = trial.case
    if (opaque := case.functions[0].result) is None:
        return []
    if not any(opaque in find(each.ty, t.Abstract) for each in find(case, n.Binding)):
        return []
    return [opaque] * any(_takes_apart(node, t.revealed(opaque)) for node in descendants(case))


def _takes_apart(node: t.Node, ty: t.Ty) -> bool:
    match node:
        case n.TuplePat() | n.VariantPat() | n.Construct():
            return node.ty == ty
        case n.RefPat():
            return type(ty) is t.Ref
        case _:
            return type(node) is n.PointerPat and t.is_box(ty)


def _revealed(case: n.Case, opaques: Collection[t.Abstract]) -> n.Case:
    """The function still returns its `impl Trait`, but no variable has one of these types."""

    def concrete(node: t.Node) -> t.Node:
        return t.revealed(node) if type(node) is t.Abstract and node in opaques else node

    def made(node: t.Node) -> t.Node:
        match node:
            case n.Let(n.Binding(ty=ty), n.Call("hide" | "hide_copy", (value,))) if ty in opaques:
                return replace(node, value=value)
            case n.Let(n.Binding(ty=ty), value) if own and value and _calls_itself(value):
                return n.Let(node.pattern, n.Fresh(ty), ty)
            case _:
                return node

    before = case.functions[0]
    own = before.result in opaques
    case = retyped(rewrite(case, made), concrete)
    after = case.functions[0]
    body = replace(after.body, tail=before.body.tail) if own else after.body
    return replace(case, functions=(replace(after, body=body, result=before.result),))


def _calls_itself(value: n.Expr) -> bool:
    return n.OWN_CALL in find(value, n.Call)


def _defines_opaque_it_uses(text: str) -> bool:
    for header in _RETURNS_OPAQUE.finditer(text):
        rest = text[header.end() :]
        depths = accumulate((each == "{") - (each == "}") for each in rest)
        body = rest[: sum(1 for _ in takewhile(lambda depth: depth >= 0, depths))]
        if re.search(rf"\b{header[1]}\s*(?:\(|::<)", body):
            return True
    return "define_opaque" in text


def _held_opaques(trial: Trial, book: Rulebook) -> list[t.Abstract]:
    if "hide_copy" not in trial.unit.needs and "impl Copy" not in trial.unit.text:
        return []
    if "captured closure holds opaque" not in trial.features(book):
        return []
    held = {each for var in in_closures(trial, n.Var) for each in find(var.ty, t.Abstract)}
    return [each for each in held if each.leaks and "Copy" in each.bounds]


def _opaques_beside_closures(trial: Trial, book: Rulebook) -> list[t.Abstract]:
    """The returned opaque types that closures name, if one also names a closure."""
    if trial.case.edition >= 2021:
        return []
    named = [var.ty for var in in_closures(trial, n.Var)]
    if not any(find(ty, t.ClosureTy) for ty in named):
        return []
    return [*{each for ty in named for each in find(ty, t.Abstract) if each.leaks}]


def _left_to_base(update: n.Construct, table: TypeTable) -> list[n.Field]:
    """Its fields of an associated type. A base of an opaque type has none that can be named."""
    if update.base is None or (owner := table.definition(n.type_of(update.base))) is None:
        return []
    fields = zip(owner.variants[0].fields, table.fields(n.type_of(update.base)), strict=True)
    return [
        n.Field(update.base, field.name, at, field.ty)
        for at, (declared, field) in enumerate(fields)
        if declared.spelling == "associated" and field.name not in update.names
    ]


def _updates(trial: Trial, book: Rulebook) -> list[n.Construct]:
    if "Same" not in trial.unit.needs or ".." not in trial.unit.text:
        return []
    table = TypeTable(trial.case.types)
    return [each for each in in_closures(trial, n.Construct) if _left_to_base(each, table)]


def _with_fields_named(case: n.Case, updates: Collection[n.Construct]) -> n.Case:
    def named(update: n.Construct) -> n.Construct:
        fields = _left_to_base(update, TypeTable(case.types))
        # On its own, a field that is a reference would be reborrowed.
        values = [n.Syntax("({0},).0", (each,)) for each in fields]
        names = (*update.names, *[each.name for each in fields])
        return replace(update, names=names, items=(*update.items, *values))

    return each_replaced(named)(case, updates)


def _passed(let: n.Statement) -> n.Let | None:
    """The statement that passes to a function the closure that this one binds."""
    match let:
        case n.Let(n.Binding(name, number, ty), n.Closure()):
            return n.Let(n.Wild(), borrowed(n.Var(name, number, ty)))
        case _:
            return None


def _unchecked_closures(trial: Trial, book: Rulebook) -> list[n.Let]:
    if all(len(each.lifetimes) < 2 for each in trial.case.types):
        return []
    if "lifetimes that outlive each other" not in trial.features(book):
        return []
    lets = find(trial.case, n.Let)
    # A constant's initialiser can call no function.
    constants = (each for each in find(trial.case, n.Syntax) if each.text in INITIALISERS)
    due = {*lets} - {let for each in constants for let in find(each, n.Let)}
    return [passed for each in due if (passed := _passed(each)) and passed not in lets]


def _with_closures_passed(case: n.Case, missing: Collection[n.Let]) -> n.Case:
    def change(node: t.Node) -> t.Node:
        if type(node) is not n.Block:
            return node
        statements: list[n.Statement] = []
        for each in node.statements:
            passed = _passed(each)
            statements += [each, passed] if passed and passed in missing else [each]
        return replace(node, statements=tuple(statements))

    return rewrite(case, change)


def _unique_borrows(trial: Trial, book: Rulebook) -> list[tuple[int, Place]]:
    """Each is an async closure's id, and a place."""
    if not re.search(ASYNC_CLOSURE, trial.unit.text):
        return []
    return [
        (number, capture.place)
        for analysis in analyses(trial, book)
        for number, each in analysis.closures.items()
        for capture in (each.future.captures if each.future else ())
        if capture.mode is Mode.UniqueImmutable
    ]


def _with_mutable_borrows(trial: Trial, book: Rulebook) -> n.Case | None:
    unique, table = _unique_borrows(trial, book), TypeTable(trial.case.types)
    places = [place for _, place in unique]
    roots = {place.root.id for place in places}

    def written(place: Place) -> n.Expr:
        expr: n.Expr = place.root
        for step, owner, ty in zip(place.path, place.types, place.types[1:], strict=False):
            if type(step) is tuple:
                expr = n.Field(expr, table.fields(owner)[step[0]].name, step[0], ty)
            else:
                expr = n.Deref(expr, ty)
        return expr

    def change(node: t.Node) -> t.Node:
        if type(node) is n.Binding and node.id in roots:
            return replace(node, marker="mut")
        if type(node) is not n.Closure or node.id not in dict(unique):
            return node
        body = node.body if type(node.body) is n.Block else n.Block((), node.body)
        first = [borrowed(written(place), True) for at, place in unique if at == node.id]
        return replace(node, body=replace(body, statements=(*first, *body.statements)))

    # Inside a pattern, `mut` may change how a variable is bound.
    declared = [
        each.pattern for each in descendants(trial.case) if isinstance(each, n.Param | n.Let)
    ]
    plain = {each.id for each in declared if type(each) is n.Binding and "ref" not in each.marker}
    if roots <= plain and all(_can_be_written(place, table) for place in places):
        return rewrite(trial.case, change)
    return without_statements(trial.case, lambda case: bool(_unique_borrows(Trial(case), book)))


def _can_be_written(place: Place, table: TypeTable) -> bool:
    """Only a pattern reaches into an enum or a `Pin`."""
    steps = zip(place.path, place.types, strict=False)
    owners = [table.definition(ty) for step, ty in steps if step != DEREF]
    return not any(each and (each.kind == "enum" or each.foreign) for each in owners)


def _associated_on_paths(trial: Trial, book: Rulebook) -> list[t.FieldDef]:
    if trial.case.edition >= 2021 or "Same" not in trial.unit.needs:
        return []
    analysis = trial.analysis(book)
    closures = [each.future or each for each in analysis.closures.values()]
    return [
        field
        for place in {use.place for each in closures for use in each.uses}
        for step, ty in zip(place.path, place.types, strict=False)
        if type(step) is tuple and (owner := analysis.table.definition(ty))
        for at, field in enumerate(owner.variants[step[1]].fields)
        if at == step[0] and field.spelling == "associated"
    ]


def _associated_with_inferred(trial: Trial, book: Rulebook) -> list[t.FieldDef]:
    """Those of a generic type that a `let` gives an argument with a lifetime."""
    if trial.case.edition >= 2021 or "Same" not in trial.unit.needs:
        return []
    written = [each.annotation for each in find(trial.case, n.Let) if each.annotation]
    owners = {
        named.name
        for ty in written
        for named in find(ty, t.Named)
        if named.lifetimes or any(find(named, kind) for kind in (t.Ref, t.Dyn))
    }
    fields = [f for each in trial.case.types if each.name in owners for f in find(each, t.FieldDef)]
    return [each for each in fields if each.spelling == "associated"]


_spelled_plainly = each_replaced(lambda field: replace(field, spelling="plain"))


def _defined_in_macros(trial: Trial, book: Rulebook) -> list[int]:
    macros = trial.case.macros if trial.case.edition < 2021 else ()
    return [number for number, _ in macros if f"make{number}!" in trial.unit.text]


TRIGGERS = {
    "own-opaque-type": of_parts(
        "A function takes apart its own `impl Trait` type; its variables get the concrete type.",
        _own_opaque,
        _revealed,
        _defines_opaque_it_uses,
        _with_next_solver,
    ),
    "struct-update-associated": of_parts(
        "In a closure, `..base` gives a field of an associated type; that field is written out.",
        _updates,
        _with_fields_named,
        has_all(r"[{,]\s*\.\.\s*[\w(*]", _ASSOCIATED_FIELD),
        _with_next_solver,
    ),
    "closure-assumes-implied-bounds": of_parts(
        "A type implies that two lifetimes are equal; each closure is also passed to a function.",
        _unchecked_closures,
        _with_closures_passed,
        has_all(r"\b(?:struct|enum|union)\s+\w+\s*<\s*'\w+[^>]*,\s*'\w", r"&'\w+[^,;]*'\w"),
        checks=("lifetimes",),
    ),
    "same-argument-twice": Trigger(
        "`runtime` passes a closure one large value twice; the optimiser is kept from seeing that.",
        lambda trial, _: plan_of(trial.case).repeats_a_value and is_chosen(trial.case),
        lambda trial, _: with_distinct_arguments(trial.case),
        has_all(
            r"\bFn(?:Once|Mut)?\((?:String|Vec)\b", r"\|mut \w+", r"\w\((?:String|Vec)::new\(\)\)"
        ),
        checks=("runtime",),
    ),
    "closure-holds-opaque-copy": of_parts(
        "A captured closure holds a returned `impl Copy`; its variables get the concrete type.",
        _held_opaques,
        _revealed,
        has_all(r"(?:->|=)[^{;]*\bimpl\b[^{;]*\bCopy\b"),
    ),
    "async-closure-unique-borrow": Trigger(
        "An async closure captures by unique borrow; it first borrows that place by `&mut`.",
        lambda trial, book: bool(_unique_borrows(trial, book)),
        _with_mutable_borrows,
        has_all(ASYNC_CLOSURE, r"&\s*(?:'\w+\s+)?mut\b|\bref\s+mut\b|_mut\b"),
    ),
    "lint-associated-field": of_parts(
        "Before 2021, a closure uses a field of an associated type; the type is written plainly.",
        _associated_on_paths,
        _spelled_plainly,
        has_all(_ASSOCIATED_FIELD),
        checks=("migration",),
    ),
    "lint-associated-lifetime": of_parts(
        "Before 2021, a local's associated type has an inferred lifetime; it is written plainly.",
        _associated_with_inferred,
        _spelled_plainly,
        has_all(_ASSOCIATED_FIELD, "&"),
        checks=("migration",),
    ),
    "lint-closure-holds-opaque": of_parts(
        "Before 2021, closures name a closure and a returned `impl Trait`; that is made concrete.",
        _opaques_beside_closures,
        _revealed,
        has_all(r"(?:->|=)[^{;]*\bimpl\b", "rust_2021"),
        checks=("migration",),
    ),
    "closure-in-macro-definition": of_parts(
        "Before 2021, a closure is in a macro's definition; it is written where the call was.",
        _defined_in_macros,
        lambda case, ids: replace(case, macros=tuple(m for m in case.macros if m[0] not in ids)),
        has_all(r"(?s)\bmacro_rules!.*?=>.*\|"),
        checks=("migration",),
    ),
}
