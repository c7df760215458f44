"""Errors that are planted by changing one node that the case already has."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from msgspec.structs import replace

from generators.render import render
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import put
from generators.variants.planted.kinds import Kind, Option, Phase
from generators.variants.planted.spots import Layout

Edit = Callable[[t.Node], t.Node | None]
# More than any tuple or variant has fields.
_TOO_MANY = (n.Wild(),) * 12


def _kind(name: str, phase: Phase, codes: str, *edits: Edit) -> Kind:
    def options(edit: Edit, layout: Layout) -> Iterator[Option]:
        for path, node in layout.nodes:
            if (new := edit(node)) is None:
                continue
            if type(node) is t.TypeDef:
                yield Option((node.name, ""), partial(put, layout.case, path, new))
            elif closure := layout.closure_around(path):
                key = str(closure.id), render(node)
                yield Option(key, partial(put, layout.case, path, new), closure)

    return Kind(name, phase, tuple(codes.split()), tuple(partial(options, each) for each in edits))


def _field(node: t.Node) -> t.Node | None:
    return replace(node, name="missing") if type(node) is n.Field else None


def _pattern_field(node: t.Node) -> t.Node | None:
    if isinstance(node, n.VariantPat | n.Construct) and node.names:
        return replace(node, names=("missing", *node.names[1:]))
    return None


def _path(node: t.Node) -> t.Node | None:
    if isinstance(node, n.VariantPat | n.Construct):
        return replace(node, path="Missing::One")
    return None


def _variable(node: t.Node) -> t.Node | None:
    return replace(node, name="missing") if type(node) is n.Var else None


def _longer(node: t.Node) -> t.Node | None:
    if type(node) is n.TuplePat or (type(node) is n.VariantPat and node.shape == "tuple"):
        return replace(node, items=(*node.items, *_TOO_MANY))
    return None


def _other_shape(node: t.Node) -> t.Node | None:
    """Braces alone do not tell, since they suit a tuple variant too."""
    if type(node) is n.VariantPat and (node.shape == "unit" or "".join(node.names).isalpha()):
        return replace(node, shape="tuple", names=(), items=(n.Rest(),))
    return None


def _as_slice(node: t.Node) -> t.Node | None:
    return n.SlicePat(node.items) if type(node) is n.TuplePat else None


def _first_field(written: str) -> Edit:
    def edit(node: t.Node) -> t.Node | None:
        if type(node) is not t.TypeDef or not node.variants or not node.variants[0].fields:
            return None
        variant, *others = node.variants
        first, *rest = variant.fields
        fields = (t.FieldDef(first.name, t.Prim(written)), *rest)
        return replace(node, variants=(replace(variant, fields=fields), *others))

    return edit


KINDS = (
    _kind("misspelt field", "types", "E0026 E0559 E0560 E0609 E0610 E0769", _field, _pattern_field),
    _kind("misspelt name", "names", "E0425 E0433", _variable, _path),
    _kind(
        "pattern of the wrong shape", "types", "E0023 E0164 E0308 E0529 E0532 E0769",
        _longer, _other_shape, _as_slice,
    ),
    _kind("field of a missing type", "names", "E0412 E0425", _first_field("Missing")),
    _kind(
        "ill-formed field", "definitions", "E0072 E0106 E0107 E0121 E0277",
        *map(_first_field, ("Self", "_", "[str; 1]", "Option")),
    ),
)  # fmt: skip
