"""The rules that say which places a body's expressions stand for."""

from __future__ import annotations

from collections.abc import Sequence

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from harness.model.facts import Prediction, Use
from harness.model.places import Place
from harness.model.rulebook import rule


@rule("use.nested", "capture.precedence")
def NESTED(inner: Prediction) -> Sequence[Use]:
    """Making a closure uses what that closure captures, in the mode that it captures it."""
    return inner.captures


@rule("use.box-deref", "capture.precision.box-non-move.not-moved")
def BOX_DEREF(pointer: t.Ty) -> bool:
    """Going through a `Box` is part of the path, as going through a reference is."""
    return t.is_box(pointer)


@rule(
    "use.field",
    "capture.precision.intro capture.precision.capture-path capture.precision.place-projection",
)
def FIELD(base: Place, field: n.Field) -> Place:
    """A field is a place of its own."""
    return base.then((field.index, 0), field.ty)


@rule("pattern.initialized", "capture.precision.wildcard.initialized")
def INITIALIZED(scrutinee: Place, table: TypeTable) -> list[Place]:
    """What is matched must hold a value when the closure is made, even if nothing reads it."""
    return [scrutinee]


@rule("pattern.scrutinee", "capture.precision.wildcard.reads")
def READS_SCRUTINEE(patterns: Sequence[n.Pattern], scrutinee: Place, table: TypeTable) -> bool:
    """A `match` or a `let … else` reads only what its patterns do."""
    return False


@rule("use.struct-update")
def STRUCT_UPDATE(fields: Sequence[t.FieldDef], given: Sequence[str]) -> list[int]:
    """`..base` copies or moves the remaining fields one by one, not `base` itself."""
    return [index for index, field in enumerate(fields) if field.name not in given]


@rule("use.element", "capture.precision.wildcard.array-slice")
def ELEMENT_CHANGES(asked: bool, changed: bool) -> bool:
    """An array or a slice is borrowed mutably just if an element may be changed.

    That is not so behind a raw pointer. It is so under a default binding mode of `ref mut` and in
    a cast to `*mut`, where an overloaded index is not asked to be mutable.
    """
    return changed
