"""The rules that say which places a body's expressions stand for."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from harness.model.facts import Prediction, Use
from harness.model.places import Place
from harness.model.rulebook import always, rule
from harness.model.sources import closure_types, reference


@rule("use.nested", closure_types("capture.precedence"))
def NESTED(inner: Prediction) -> Sequence[Use]:
    """Making a closure uses what that closure captures, in the mode that it captures it."""
    return inner.captures


NESTED.example("&mut S", "|| { move || x.a; }", "`x` by value")
NESTED.mutant("off", always(()))
NESTED.mutant("takes uses, not captures", lambda inner: inner.uses)


@rule("use.box-deref", closure_types("capture.precision.box-non-move.not-moved"))
def BOX_DEREF(pointer: t.Ty) -> bool:
    """Going through a `Box` is part of the path, as going through a reference is."""
    return t.is_box(pointer)


BOX_DEREF.example("Box<S>", "|| x.a", "`(*x).a` by `&`")
BOX_DEREF.mutant("off", always(False))
BOX_DEREF.mutant("for every pointer", always(True))


@rule(
    "use.field",
    closure_types("capture.precision.intro"),
    closure_types("capture.precision.capture-path"),
    closure_types("capture.precision.place-projection"),
)
def FIELD(base: Place, field: n.Field) -> Place:
    """A field is a place of its own."""
    return base.then((field.index, 0), field.ty)


FIELD.example("(S, S)", "|| x.1.a", "`x.1.a` by `&`")
FIELD.mutant("off", lambda base, field: replace(base, types=(*base.types[:-1], field.ty)))


@rule("pattern.initialized", closure_types("capture.precision.wildcard.initialized"))
def INITIALIZED(scrutinee: Place, table: TypeTable) -> list[Place]:
    """What is matched must hold a value when the closure is made, even if nothing reads it."""
    return [scrutinee]


INITIALIZED.example("S", "|| match x.b { _ => {} }", "nothing")
INITIALIZED.mutant("off", always([]), "borrowck", profile="types")


@rule("pattern.scrutinee", closure_types("capture.precision.wildcard.reads"))
def READS_SCRUTINEE(patterns: Sequence[n.Pattern], scrutinee: Place, table: TypeTable) -> bool:
    """A `match` or a `let … else` reads only what its patterns do."""
    return False


READS_SCRUTINEE.example("(u8, u8)", "|| match x { (a, _) => {} }", "`x.0` by `&`")
READS_SCRUTINEE.mutant("reads all of it", always(True))


@rule("use.struct-update", reference("expr.struct.update.fields"))
def STRUCT_UPDATE(fields: Sequence[t.FieldDef], given: Sequence[str]) -> list[int]:
    """`..base` copies or moves the remaining fields one by one, not `base` itself."""
    return [index for index, field in enumerate(fields) if field.name not in given]


STRUCT_UPDATE.example("S", "|| S { a: 1, ..x }", "`x.b` by value")
STRUCT_UPDATE.mutant("takes every field", lambda fields, _: range(len(fields)))


@rule("use.element", closure_types("capture.precision.wildcard.array-slice"))
def ELEMENT_CHANGES(asked: bool, changed: bool) -> bool:
    """An array or a slice is borrowed mutably just if an element may be changed.

    That is not so behind a raw pointer. It is so under a default binding mode of `ref mut` and in
    a cast to `*mut`, where an overloaded index is not asked to be mutable.
    """
    return changed


ELEMENT_CHANGES.example("[*mut u8; 1]", "|| { x[0] = 0 as _; }", "`x` by `&mut`")
ELEMENT_CHANGES.mutant("never", always(False))
