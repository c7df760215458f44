"""Wrong versions of every rule. A fuzzer that cannot tell one from the right rule has a hole."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from msgspec.structs import replace

from generators.tree import types as t
from generators.tree.walk import find
from harness.model import (
    accesses,
    borrows,
    drops,
    layout,
    migration,
    minimization,
    predict,
    traits,
    truncation,
    use_rules,
)
from harness.model.catalogue import RULES
from harness.model.places import DEREF, Mode, Place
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
    yield mutant(use_rules.INITIALIZED, "off", _always([]))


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
    yield mutant(
        layout.SIDE_BY_SIDE,
        "no padding",
        lambda fields: layout.Size(0, sum(each.most for each in fields)),
    )
    yield mutant(drops.OWNED, "off", _always([]))
    yield mutant(drops.OWNED, "in reverse", lambda captures: drops.OWNED.body(captures)[::-1])


def _migration_mutants() -> Iterator[Mutant]:
    mutant = partial(Mutant, check="migration")
    yield mutant(migration.ONLY_FREES_MEMORY, "off", _always(False))
    yield mutant(migration.FEARED, "a reference counts", lambda at, _: bool(find(at.ty, t.Ref)))
    yield mutant(migration.LEFT_BEHIND, "off", _always(False))
    yield mutant(migration.LEFT_BEHIND, "always", _always(True))
    yield mutant(migration.NO_LONGER_TAKEN, "without `move` too", _always(True))
    yield mutant(migration.WATCHED_TRAITS, "off", _always(()))


def mutants() -> list[Mutant]:
    return [
        *_access_mutants(),
        *_capture_mutants(),
        *_borrowck_mutants(),
        *_runtime_mutants(),
        *_migration_mutants(),
    ]
