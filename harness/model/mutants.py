"""Wrong versions of every rule. A fuzzer that cannot tell one from the right rule has a hole."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import find
from harness.model import (
    accesses,
    assignments,
    borrows,
    calls,
    copies,
    drops,
    layout,
    migration,
    minimization,
    patterns,
    predict,
    traits,
    truncation,
    use_rules,
)
from harness.model.catalogue import RULES
from harness.model.places import DEREF, INDEX, Mode, Place
from harness.model.rulebook import Rule
from harness.model.truncation import Cut, Setting, first


class Mutant(NamedTuple):
    """`check` is the one that should notice. `needs` names a feature that a compiler may lack."""

    rule: Rule[Any]
    change: str
    body: Any
    check: str = "captures"
    needs: str = ""


def _always(value: object) -> Any:
    return lambda *_: value


def _access_mutants() -> Iterator[Mutant]:
    for rule in RULES.values():
        if rule.body is None or isinstance(rule.body, Mode):
            # A guard's read is covered by that of its binding, except in the first pass.
            check = "uses" if rule is accesses.GUARD else "captures"
            if rule is accesses.CONDITION:
                yield Mutant(rule, "writes", Mode.Mutable)
            elif rule.body is None:
                yield Mutant(rule, "reads", Mode.Immutable)
            else:
                yield Mutant(rule, "off", None, check)
                wrong = Mode.Mutable if rule.body is Mode.Immutable else Mode.Immutable
                yield Mutant(rule, f"is {wrong.name}", wrong, check)


def _packed_moves_too(place: Place, mode: Mode, setting: Setting) -> Cut:
    cut = truncation.PACKED.body(place, Mode.Immutable, setting)
    return cut and (cut[0], mode)


def _first_shared_reference(place: Place, mode: Mode, _: Setting) -> Cut:
    cut = first(place, mode, lambda _, ty: type(ty) is t.Ref and not ty.mut)
    return cut and (cut[0] + 1, mode)


def _any_last_pointer(place: Place, mode: Mode, _: Setting) -> Cut:
    return (len(place.path) - place.path[::-1].index(DEREF), mode) if DEREF in place.path else None


def _drop_even_if_copy(place: Place, mode: Mode, setting: Setting) -> Cut:
    if mode is not Mode.ByValue:
        return None
    return first(place, mode, lambda _, ty: setting.table.has_impl(ty, "Drop"))


def _capture_mutants() -> Iterator[Mutant]:
    for rule in (*truncation.FIRST_PASS, *truncation.PRECISION, *truncation.OWNERSHIP):
        yield Mutant(rule, "off", _always(None))
    yield Mutant(truncation.PACKED, "cuts moves too", _packed_moves_too)
    yield Mutant(truncation.SHARED_REFERENCE, "cuts at the first", _first_shared_reference)
    yield Mutant(truncation.SHARED_REFERENCE, "cuts at any pointer", _any_last_pointer)
    yield Mutant(truncation.DROP, "cuts `Copy` fields too", _drop_even_if_copy)
    yield Mutant(truncation.UNIQUE, "off", _always(False))
    yield Mutant(
        truncation.UNIQUE,
        "for any pointer",
        lambda place, mode, length: mode is Mode.Mutable and bool(place.pointers(length)),
    )
    yield Mutant(use_rules.READS_SCRUTINEE, "reads all of it", _always(True))
    yield Mutant(
        use_rules.FIELD,
        "off",
        lambda base, field: replace(base, types=(*base.types[:-1], field.ty)),
    )
    yield Mutant(use_rules.BOX_DEREF, "off", _always(False))
    yield Mutant(use_rules.BOX_DEREF, "for every pointer", _always(True))
    yield Mutant(use_rules.ELEMENT_CHANGES, "never", _always(False))
    yield Mutant(
        patterns.REVEALS,
        "sees the variable",
        lambda place: Place(place.root, (), (t.revealed(place.ty),)),
        needs="defining scope",
    )
    yield Mutant(use_rules.NESTED, "off", _always(()))
    yield Mutant(use_rules.NESTED, "takes uses, not captures", lambda inner: inner.uses)
    yield Mutant(use_rules.STRUCT_UPDATE, "takes every field", lambda fields, _: range(len(fields)))
    yield Mutant(minimization.PREFIX, "off", lambda one, other: str(one) == str(other))
    yield Mutant(minimization.STRONGEST, "takes the weakest", min)
    yield Mutant(minimization.STRONGEST, "keeps the ancestor's", lambda one, _: one)
    yield Mutant(
        minimization.VARIABLE_ORDER,
        "by declaration",
        lambda found: sorted({use.place.root.id for use in found}),
    )
    yield Mutant(minimization.FIELD_ORDER, "by first use", list)
    yield Mutant(predict.CONSUMES, "off", _always(False))
    yield Mutant(predict.MUTATES, "off", _always(False))
    yield Mutant(predict.FUTURE_MOVES, "never", _always(False), "uses", "async closures")
    yield Mutant(predict.FUTURE_MOVES, "if `move`", lambda move, _: move, "uses", "async closures")


def _copy_mutants() -> Iterator[Mutant]:
    yield Mutant(copies.BY_VALUE, "always moves", _always(accesses.MOVE))
    yield Mutant(copies.BY_VALUE, "always copies", _always(accesses.COPY))
    yield Mutant(
        copies.BY_VALUE,
        "copies only primitives",
        lambda place, _: accesses.COPY if type(place.ty) is t.Prim else accesses.MOVE,
    )
    yield Mutant(copies.NESTED_COPY, "off", _always(False))
    yield Mutant(copies.NESTED_COPY, "for any value", lambda use, _: use.mode is Mode.ByValue)
    yield Mutant(copies.CLOSURE_IS_COPY, "never", _always(False))
    yield Mutant(copies.CLOSURE_IS_COPY, "always", _always(True))


def _call_mutants() -> Iterator[Mutant]:
    right = calls.CALL_TRAIT.body
    yield Mutant(calls.CALLEE, "off", lambda written: written)
    yield Mutant(calls.CALL_TRAIT, "always `FnOnce`", _always("FnOnce"))
    yield Mutant(
        calls.CALL_TRAIT,
        "`FnMut` before `Fn`",
        lambda *callee: "FnOnce" if right(*callee) == "FnOnce" else "FnMut",
    )
    yield Mutant(
        calls.CALL_TRAIT,
        "not through a `Box`",
        lambda ty, kind_of: "FnOnce" if t.is_box(ty) else right(ty, kind_of),
    )
    yield Mutant(calls.EXPECTED, "off", lambda _, inferred: inferred, "uses")


def _assignment_mutants() -> Iterator[Mutant]:
    right = assignments.DESTRUCTURES.body
    yield Mutant(
        assignments.SIDES,
        "uses the value first",
        lambda target, value: assignments.SIDES.body(value, target),
    )
    yield Mutant(
        assignments.DESTRUCTURES,
        "takes the whole value",
        lambda target: (n.Binding("", -1, t.UNIT), right(target)[1]),
    )
    yield Mutant(assignments.DESTRUCTURES, "assigns nothing", lambda target: (right(target)[0], []))


def _only_variants_with_values(ty: t.Ty, table: TypeTable) -> accesses.Access:
    test = patterns.VARIANT_TEST.body(ty, table)
    return test if test is accesses.DISCRIMINANT else accesses.DESTRUCTURE


def _pattern_mutants() -> Iterator[Mutant]:
    through, borrows = patterns.SEES_THROUGH, patterns.BORROWS
    yield Mutant(
        through,
        "not for a value",
        lambda pattern, ty: type(pattern) is not n.ValuePat and through.body(pattern, ty),
    )
    yield Mutant(
        through,
        "for a binding too",
        lambda pattern, ty: type(pattern) is n.Binding or through.body(pattern, ty),
    )
    yield Mutant(patterns.DEFAULT_MODE, "always `ref`", _always("ref"))
    yield Mutant(patterns.DEFAULT_MODE, "always `ref mut`", _always("ref mut"))
    yield Mutant(borrows, "off", lambda _, default: borrows.body("", default))
    yield Mutant(
        borrows,
        "the default wins",
        lambda marker, default: borrows.body("" if default else marker, default),
        "uses",
    )
    yield Mutant(patterns.UNDER_BINDING, "off", _always(False), "uses")
    yield Mutant(patterns.ALTERNATIVES, "the first only", lambda pattern: pattern.options[:1])
    yield Mutant(patterns.VARIANT_TEST, "a struct has variants", _always(accesses.DISCRIMINANT))
    yield Mutant(patterns.VARIANT_TEST, "only those with values", _only_variants_with_values)
    yield Mutant(patterns.LENGTH_TEST, "always", _always(accesses.SLICE_LENGTH))
    yield Mutant(
        patterns.LENGTH_TEST,
        "not if it has a `..`",
        lambda pattern, ty: (
            accesses.SLICE_ANY_LENGTH
            if any(map(n.is_subslice, pattern.items))
            else patterns.LENGTH_TEST.body(pattern, ty)
        ),
        "uses",
    )
    yield Mutant(
        patterns.ELEMENT,
        "a subslice is an element",
        lambda _, __, place: place.then(INDEX, *t.parts(place.ty)),
        "uses",
    )


def _borrowck_mutants() -> Iterator[Mutant]:
    mutant = partial(Mutant, check="borrowck")
    yield mutant(borrows.OVERLAP, "any two parts", lambda one, other: one.root == other.root)
    yield mutant(borrows.OVERLAP, "equal places only", lambda one, other: one == other)
    yield mutant(borrows.BOTH_READ, "off", _always(False))
    yield mutant(borrows.BOTH_READ, "unique is a read", lambda *modes: max(modes) < Mode.Mutable)
    yield mutant(borrows.UNTRACKED, "off", _always(False))
    yield mutant(borrows.OVERWRITES_POINTER, "off", _always(False))
    yield mutant(borrows.OVERWRITES_POINTER, "for any assignment", _always(True))
    yield mutant(borrows.MOVES, "off", _always(False))
    yield mutant(borrows.MOVES, "`Copy` too", lambda use, _: use.mode is Mode.ByValue)
    yield mutant(borrows.REFILLS, "off", _always(False))
    yield mutant(borrows.LOANS_LAST, "for ever", _always(True))
    yield mutant(borrows.DISTURBS_AS, "off", lambda access, _: access.mode)
    yield mutant(borrows.KEEPS_A_LOAN, "off", _always(False))
    yield mutant(borrows.KEEPS_A_LOAN, "for any statement", _always(True))
    yield mutant(
        borrows.KEEPS_A_LOAN,
        "through any pointer",
        lambda let: type(let) is n.Let and type(let.value) is n.Borrow,
    )
    yield mutant(borrows.MUST_BE_THERE, "off", _always(()))
    yield mutant(
        borrows.MUST_BE_THERE,
        "only if by value",
        lambda captures: [each for each in captures if each.mode is Mode.ByValue],
    )
    yield mutant(use_rules.INITIALIZED, "off", _always([]))


def _unpadded(fields: list[layout.Size]) -> layout.Size:
    return layout.Size(0, sum(each.most for each in fields))


def _runtime_mutants() -> Iterator[Mutant]:
    mutant = partial(Mutant, check="runtime")
    yield mutant(predict.CONSUMES, "always", _always(True))
    yield mutant(
        predict.MUTATES,
        "not if unique",
        lambda needs: any(use.mode is Mode.Mutable for use in needs),
    )
    yield mutant(traits.STORED, "never a reference", lambda capture: capture.place.ty)
    yield mutant(traits.COERCES, "if nothing is captured", lambda closure: not closure.captures)
    yield mutant(traits.LENDS, "off", _always(False), needs="async closures")
    yield mutant(traits.LENDS, "always", _always(True), needs="async closures")
    yield mutant(predict.INPUTS, "off", _always(()), needs="async closures")
    yield mutant(layout.SIDE_BY_SIDE, "no padding", _unpadded)


def _ordinary(holder: str) -> Any:
    """As if that pointer or cell had just the traits of its contents."""
    return lambda name, trait: (trait,) if name == holder else traits.ASKS.body(name, trait)


def _trait_mutants() -> Iterator[Mutant]:
    mutant = partial(Mutant, check="runtime")
    yield mutant(traits.CALLS, "`Fn` is not `FnMut`", lambda kind: traits.CALLS.body(kind)[:1])
    yield mutant(traits.FROM_PARTS, "if the first has", lambda parts: next(iter(parts), True))
    for holder in ("&", "&mut", "*", "Rc", "Arc", "Cell"):
        yield mutant(traits.ASKS, f"`{holder}` is as its contents", _ordinary(holder))
    yield mutant(traits.DERIVES, "always", _always(True))
    yield mutant(traits.DERIVES, "never", _always(False))
    yield mutant(
        traits.SHOWS_THROUGH, "auto traits only", lambda ty, trait, _: trait in traits.AUTO_TRAITS
    )
    yield mutant(traits.PROMISES, "every trait", _always(True))


def _layout_mutants() -> Iterator[Mutant]:
    mutant = partial(Mutant, check="runtime")
    yield mutant(layout.FIELDS, "no padding", _unpadded)
    yield mutant(layout.PRIMITIVE, "a word each", lambda _, word: word)
    yield mutant(layout.WORDS, "always one", _always(1))
    yield mutant(layout.REPEATED, "one element", lambda item, _: item)
    yield mutant(layout.OVERLAID, "no tag", lambda bare, _: layout.OVERLAID.body(bare, bare))
    yield mutant(
        layout.OVERLAID, "always a tag", lambda _, tagged: layout.OVERLAID.body(tagged, tagged)
    )


def _drop_mutants() -> Iterator[Mutant]:
    mutant, within = partial(Mutant, check="runtime"), drops.WITHIN_VALUE
    yield mutant(drops.OWNED, "off", _always([]))
    yield mutant(drops.OWNED, "in reverse", lambda captures: drops.OWNED.body(captures)[::-1])
    yield mutant(drops.AT_SCOPE_END, "first to last", list)
    yield mutant(within, "last to first", lambda own, parts: within.body(own, parts[::-1]))
    yield mutant(within, "its destructor last", lambda own, parts: within.body([], parts) + own)
    yield mutant(drops.OWNS_CONTENTS, "off", _always(False))
    yield mutant(drops.OWNS_CONTENTS, "for every constructor", _always(True))


def _migration_mutants() -> Iterator[Mutant]:
    mutant = partial(Mutant, check="migration")
    yield mutant(migration.ONLY_FREES_MEMORY, "off", _always(False))
    yield mutant(migration.FEARED, "a reference counts", lambda at, _: bool(find(at.ty, t.Ref)))
    yield mutant(migration.LEFT_BEHIND, "off", _always(False))
    yield mutant(migration.LEFT_BEHIND, "always", _always(True))
    yield mutant(migration.DESTRUCTOR_STAYS, "off", _always(False))
    yield mutant(migration.INNER, "as in 2018", lambda written, _: written)
    yield mutant(migration.DUMMY_LET, "names nothing", _always(()))
    yield mutant(migration.DUMMY_LET, "only the warned", lambda warned, _: warned)
    yield mutant(migration.OWN_OPAQUE, "has no destructor", _always(t.U8), needs="defining scope")
    yield mutant(migration.NO_LONGER_TAKEN, "without `move` too", _always(True))
    yield mutant(migration.WATCHED_TRAITS, "off", _always(()))


def mutants() -> list[Mutant]:
    return [
        *_access_mutants(),
        *_capture_mutants(),
        *_copy_mutants(),
        *_call_mutants(),
        *_assignment_mutants(),
        *_pattern_mutants(),
        *_borrowck_mutants(),
        *_runtime_mutants(),
        *_trait_mutants(),
        *_layout_mutants(),
        *_drop_mutants(),
        *_migration_mutants(),
    ]
