"""A whole file: its tree, its closures, and the text that rustc is given."""

from __future__ import annotations

import re
from typing import NamedTuple

from tree_sitter import Node

from generators.program import ATTRIBUTE, DUMP_FEATURES, Position
from generators.reader import calls, control, expressions, operators
from generators.reader.body import Body
from generators.reader.conditions import depends_on_target
from generators.reader.crate import Crate
from generators.reader.definitions import definitions
from generators.reader.scopes import Item
from generators.reader.source import Source, children, part, walk
from generators.reader.types import Env, Types
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import rewrite

# Importing a module of readers is what registers them.
READER_MODULES = (calls, control, expressions, operators)
_EDITION = re.compile(r"^\s*//@?\s*edition\s*:\s*(\d{4})", re.M)
_CLOSURES = ("closure_expression", "async_block")


class Annotated(NamedTuple):
    """The text with the attribute on every closure, and where in it rustc may place each."""

    text: str
    closures: dict[Position, int]
    missing_features: tuple[str, ...]


class Program:
    """`closures` has each one's id and its position in the user's text, in source order."""

    def __init__(self, text: str, name: str) -> None:
        self.name, self.text = name, text
        self._source = Source(text, name)
        header = _EDITION.search(text)
        self.edition = int(header[1]) if header else None
        self._nodes = [
            node for node, _ in walk(self._source.root) if self._source.kind(node) in _CLOSURES
        ]
        self.closures = {
            node.start_byte: self._source.position(node.start_byte) for node in self._nodes
        }
        targeted = [node for node, _ in walk(self._source.root) if depends_on_target(node)]
        self.has_targeted_code = bool(targeted)
        self.doubts = {
            closure.start_byte: f"it depends on the target, by line {node.start_point[0] + 1}"
            for node in reversed(targeted)
            for closure in self._nodes
            if closure.start_byte < node.start_byte < closure.end_byte
        }
        self.compilable = self._source.data.decode(errors="replace")

    def case(self, edition: int) -> n.Case:
        """A function that is beyond the reader is left out, and so are its closures."""
        types = Types(Crate(self._source))
        defined = definitions(types)
        body = Body(types, TypeTable(defined))
        body.edition = edition
        functions = []
        for item, owner in types.crate.bodies:
            if any(item.node.start_byte <= start < item.node.end_byte for start in self.closures):
                try:
                    functions.append(
                        rewrite(_function(body, item, owner), types.infer.settle, types=True)
                    )
                except (LookupError, RecursionError):
                    continue
        return n.Case(edition, defined, tuple(functions))

    def annotated(self) -> Annotated:
        data, edits = self._source.data, []
        for node in self._nodes:
            # Without parentheses, the attribute would go to the whole of `async {}.await`.
            wrapped = node.parent is not None and node.parent.type in (
                "await_expression",
                "field_expression",
            )
            edits.append((node.start_byte, b"(" * wrapped + ATTRIBUTE.encode(), node.start_byte))
            edits += [(node.end_byte, b")", -1)] * wrapped
            # rustc counts parentheses as part of the closure.
            outer = node.parent
            while outer is not None and outer.type == "parenthesized_expression":
                edits.append((outer.start_byte, b"", node.start_byte))
                outer = outer.parent
        text, done, closures = "", 0, {}
        for offset, inserted, closure in sorted(edits):
            text += data[done:offset].decode(errors="replace")
            for piece in ("", inserted.decode()):
                text += piece
                if closure >= 0:
                    closures[text.count("\n") + 1, len(text) - text.rfind("\n")] = closure
            done = offset
        enabled = " ".join(
            self._source.text(each)
            for each in self._source.root.children
            if each.type == "inner_attribute_item"
        )
        missing = tuple(name for name in DUMP_FEATURES if not re.search(rf"\b{name}\b", enabled))
        return Annotated(text + data[done:].decode(errors="replace"), closures, missing)


def read(text: str, name: str) -> Program:
    return Program(text, name)


def _function(body: Body, item: Item, owner: Item | None) -> n.Function:
    types, env = body.types, Env(item.scope, {})
    if owner is not None:
        env = types.within(owner, env)
        own = owner.node.child_by_field_name("type")
        env.generics["Self"] = (
            types.lower(own, env)
            if own
            else t.Abstract("Self", types.bound_names([part(owner.node, "name")], owner.scope))
        )
    body.env, body.variables = types.within(item, env), {}
    params = tuple(
        _parameter(body, each) for each in children(item.node.child_by_field_name("parameters"))
    )
    written = item.node.child_by_field_name("return_type") or item.node.child_by_field_name("type")
    body.returns = types.lower(written, body.env)
    body.function, body.hidden = body.text(part(item.node, "name")), None
    value = body.value(
        item.node.child_by_field_name("body") or part(item.node, "value"), body.returns
    )
    return n.Function(body.function, (), params, n.Block((), value))


def _parameter(body: Body, node: Node) -> n.Param:
    ty = body.types.parameter(node, body.env)
    if node.type != "self_parameter":
        return control.parameter(body, node, ty)
    var = body.declare("self", ty)
    return n.Param(n.Binding(var.name, var.id, var.ty), var.ty)
