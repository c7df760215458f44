"""A whole file: its tree, its closures, and the text that rustc is given."""

from __future__ import annotations

import re
import textwrap
from bisect import bisect_left
from collections.abc import Collection
from copy import copy
from itertools import pairwise
from typing import NamedTuple

from tree_sitter import Node

from generators.program import ATTRIBUTE, DUMP_FEATURES, Position
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import find, rewrite
from harness.reader import calls, control, expressions, lifetimes, operators
from harness.reader.body import Body
from harness.reader.conditions import PLAIN, Cfg, configured, depends_on_target, leaves_out
from harness.reader.crate import Crate
from harness.reader.definitions import definitions
from harness.reader.limits import check_nesting
from harness.reader.scopes import Item
from harness.reader.source import Source, children, internal_error, part, walk
from harness.reader.tokens import closure_starts
from harness.reader.types import Env, Types

# Importing a module of readers is what registers them.
READER_MODULES = (calls, control, expressions, operators)
_EDITION = re.compile(r"^[ \t]*//(?:@|(?=.*\d[ \t]*$))[ \t]*edition\s*:\s*(\d{4})", re.M)
_FEATURES = re.compile(r"^[ \t]*(?:#!\[[^\n]*\][ \t]*)?#!\[\s*feature\s*\([^)]*\)[^\n]*", re.M)
_KEYWORD = re.compile(rb"(?:for\s*<[^<>]*>\s*)?(?:(?:const|static|async|gen)\s+)*(move|use)\b")
_CLOSURES = ("closure_expression", "async_block", "gen_block")


class Annotated(NamedTuple):
    """The text with the attribute on every closure, and where in it rustc may place each."""

    text: str
    closures: dict[Position, int]
    missing_features: tuple[str, ...]
    # The same by the offsets of bytes, which tell where one in a macro is written.
    offsets: dict[int, int]


class Program:
    """`closures` has each one's id and its position in the user's text, in source order.

    `unread` has the same for what look like closures in macros, and in code that does not parse.
    """

    def __init__(self, text: str, source: Source, cfg: Cfg = PLAIN) -> None:
        self.cfg = cfg
        self.name, self.text, self.problem = source.name, text, source.problem
        self._source = source
        # As `Body.mentions`, for the trees that `case` has given. Only `narrowed` asks for it.
        self._mentions: dict[int, tuple[n.Var, int]] | None = None
        header = _EDITION.search(text)
        self.edition = int(header[1]) if header else None
        nodes = [node for node, _ in walk(source.root)]
        self._nodes = [node for node in nodes if source.kind(node) in _CLOSURES]
        self._by_start = {node.start_byte: node for node in self._nodes}
        self.closures = {
            node.start_byte: self._source.position(node.start_byte) for node in self._nodes
        }
        targeted = [node for node in nodes if depends_on_target(node)]
        self.has_targeted_code = bool(targeted)
        self.doubts = {
            closure.start_byte: f"it depends on the target, by line {node.start_point[0] + 1}"
            for node in reversed(targeted)
            for closure in self._nodes
            if closure.start_byte < node.start_byte < closure.end_byte
        }
        self.doubts |= {
            closure.start_byte: f"`cfg` leaves it out, by line {node.start_point[0] + 1}"
            for node in nodes
            if node.type == "inner_attribute_item" and node.parent and leaves_out(node)
            for closure in self._nodes
            if node.end_byte <= closure.start_byte < node.parent.end_byte
        }
        self.compilable = self._source.data.decode(errors="replace")
        self._has_unions = re.search(r"\bunion\s+\w+\s*[{<]", self.compilable) is not None
        self.unread = {start: source.position(start) for start in self._find_unread(nodes)}

    def _find_unread(self, nodes: list[Node]) -> list[int]:
        source, found = self._source, {}
        for node in nodes:
            if node.type in ("macro_rule", "macro_invocation"):
                tokens = node.children[-1]
                for start in closure_starts(source.data, tokens.start_byte, tokens.end_byte):
                    found[start] = "it is inside a macro"
        for span in source.skipped:
            for start in closure_starts(source.data, *span):
                found[start] = f"the reader stops at {source.problem}"
        self.doubts |= found
        return sorted(found)

    def function_at(self, line: int, column: int) -> range | None:
        """The offsets of the outermost function body around a position in `compilable`."""
        *before, last = self.compilable.split("\n")[: max(line, 1)]
        offset = len("\n".join([*before, last[: column - 1]]).encode())
        node, body = self._source.root.descendant_for_byte_range(offset, offset), None
        while node is not None:
            if node.type == "block" and node.parent and node.parent.type == "function_item":
                body = range(node.start_byte, node.end_byte)
            node = node.parent
        return body

    def may_lack_a_value(self, variable: str) -> bool:
        """False if nothing of this name can have been declared by a `let` with no value."""
        source = self._source
        for node, _ in walk(source.root):
            if node.type == "let_declaration" and node.child_by_field_name("value") is None:
                if variable in re.findall(r"\w+", source.text(node)):
                    return True
            elif node.type == "token_tree" and re.search(r"\blet\b", source.text(node)):
                return True
        return bool(source.skipped)

    def case(self, edition: int) -> n.Case:
        """A function that is beyond the reader is left out, and so are its closures."""
        with configured(self.cfg):
            return self._case(edition)

    def _case(self, edition: int) -> n.Case:
        types = Types(Crate(self._source))
        defined = definitions(types)
        body = Body(types, TypeTable(defined))
        body.edition = edition
        functions, starts = [], sorted(self.closures)
        for item, owner in types.crate.bodies:
            first, last = (bisect_left(starts, at) for at in item.node.byte_range)
            if inside := starts[first:last]:
                try:
                    unsettled = _function(body, item, owner)
                    functions.append(rewrite(unsettled, types.infer.settle, types=True))
                    self._keep_mentions(body, unsettled, functions[-1])
                except (LookupError, RecursionError):
                    continue
                except Exception as error:
                    self.doubts |= dict.fromkeys(inside, internal_error(error))
        return n.Case(edition, defined, tuple(functions))

    def _keep_mentions(self, body: Body, unsettled: n.Function, settled: n.Function) -> None:
        if self._mentions is not None:
            for old, new in zip(find(unsettled, n.Var), find(settled, n.Var), strict=True):
                if id(old) in body.mentions:
                    self._mentions[id(new)] = new, body.mentions[id(old)][1]

    def narrowed(self, closures: Collection[int]) -> Program:
        """A program that reads only the functions of these closures, and can answer `line_of`."""
        narrow = copy(self)
        narrow.closures = {each: at for each, at in self.closures.items() if each in closures}
        narrow._mentions = {}
        return narrow

    def line_of(self, mention: n.Var) -> int | None:
        """None for a node that is not of this program's own tree, as after a macro's expansion."""
        found = (self._mentions or {}).get(id(mention))
        return self._source.position(found[1])[0] if found else None

    def last_line(self, closure: int) -> int:
        return self._source.position(self._by_start[closure].end_byte)[0]

    def annotated(self, guesses: Collection[int] = ()) -> Annotated:
        """`guesses` are those of `unread` that get the attribute too."""
        data, mark = self._source.data, ATTRIBUTE.encode()
        edits = [(start, mark, start) for start in guesses]
        for node in self._nodes:
            # Without parentheses, the attribute would go to the whole of `async {}.await`.
            wrapped = node.parent is not None and node.parent.type in (
                "await_expression",
                "field_expression",
            )
            edits.append((node.start_byte, b"(" + mark if wrapped else mark, node.start_byte))
            if wrapped:
                edits.append((node.end_byte, b")", -1))
            # rustc counts parentheses as part of the closure.
            outer = node.parent
            while outer is not None and outer.type == "parenthesized_expression":
                edits.append((outer.start_byte, b"", node.start_byte))
                outer = outer.parent
        text, done = bytearray(), 0
        offsets: dict[int, int] = {}
        for offset, inserted, closure in sorted(edits):
            text += data[done:offset]
            if closure >= 0:
                offsets |= {len(text): closure, len(text) + len(inserted): closure}
            text += inserted
            done = offset
        text += data[done:]
        closures, line, counted = {}, 1, 0
        for offset, closure in offsets.items():
            line, counted = line + text.count(b"\n", counted, offset), offset
            before = text[text.rfind(b"\n", 0, offset) + 1 : offset]
            closures[line, len(before.decode(errors="replace")) + 1] = closure
        enabled = " ".join(_FEATURES.findall(self.compilable))
        missing = tuple(name for name in DUMP_FEATURES if not re.search(rf"\b{name}\b", enabled))
        return Annotated(text.decode(errors="replace"), closures, missing, offsets)

    def capture_keyword(self, closure: int) -> str:
        """`move` or `use`, if the closure has one."""
        found = _KEYWORD.match(self._source.data, closure)
        return found[1].decode() if found else ""

    def is_near_unsafe(self, closure: int) -> bool:
        """Whether the function around the closure may follow a raw pointer or read a union."""
        node = self._source.root.descendant_for_byte_range(closure, closure)
        outermost = None
        while node is not None:
            if node.type in ("function_item", "macro_definition", "macro_invocation"):
                outermost = node
            node = node.parent
        if outermost is None or outermost.type != "function_item":
            return True
        # Assigning to a union's field, and taking a raw address, need no `unsafe`.
        return (
            bool(re.search(r"unsafe|&raw|addr_of", self._source.text(outermost)))
            or self._has_unions
        )

    def is_inside(self, closure: int, line: int, column: int) -> bool:
        node = self._by_start[closure]
        return self.closures[closure] <= (line, column) < self._source.position(node.end_byte)

    def excerpt(self, closure: int) -> str:
        """The lines that the closure is on."""
        node = self._by_start.get(closure)
        data, end = self._source.data, node.end_byte if node else closure
        stop = data.find(b"\n", end)
        lines = data[data.rfind(b"\n", 0, closure) + 1 : stop if stop >= 0 else None]
        return textwrap.dedent(lines.decode(errors="replace"))

    def with_unread_annotated(self) -> tuple[str, list[int]]:
        """The text with the attribute on each of `unread`, and the offsets that they then have."""
        data, mark = self._source.data, ATTRIBUTE.encode()
        pieces = [data[start:end] for start, end in pairwise([0, *self.unread, len(data)])]
        offsets = [start + len(mark) * count for count, start in enumerate(self.unread, 1)]
        return mark.join(pieces).decode(errors="replace"), offsets


def read(text: str, name: str) -> Program:
    check_nesting(text, name)
    return Program(text, Source(text, name))


def read_partly(text: str, name: str, *, statements: bool = False, cfg: Cfg = PLAIN) -> Program:
    """Whatever the text is. `problem` is set if some of it could not be read."""
    with configured(cfg):
        return Program(text, Source(text, name, partly=True, statements=statements), cfg)


def read_crate(text: str, name: str, cfg: Cfg) -> Program:
    """A crate that rustc has parsed, of any size. What `cfg` leaves out has no closures."""
    with configured(cfg):
        return Program(text, Source(text, name, whole=True), cfg)


def _function(body: Body, item: Item, owner: Item | None) -> n.Function:
    types, env = body.types, Env(item.scope, {})
    if owner is not None:
        env = types.within(owner, env)
        own = owner.node.child_by_field_name("type")
        env.generics["Self"] = (
            types.lower(own, env.naming(lifetimes.LEFT_OUT))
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
    hides = type(body.returns) is t.Abstract and body.returns.leaks
    body.opaque = (body.returns, body.fresh(written)) if hides and written else None
    value = body.value(
        item.node.child_by_field_name("body") or part(item.node, "value"), body.returns
    )
    declaring = (owner, item) if owner else (item,)
    return n.Function(
        body.function,
        (),
        params,
        n.Block((), value),
        lifetimes=tuple(name for each in declaring for name in lifetimes.declared(each)),
        outlives=tuple(pair for each in declaring for pair in lifetimes.outlives(each)),
        returns=body.text(written) if written else "",
    )


def _parameter(body: Body, node: Node) -> n.Param:
    ty = body.types.parameter(node, body.env.naming(lifetimes.LEFT_OUT))
    if node.type != "self_parameter":
        return control.parameter(body, node, ty)
    var = body.declare("self", ty)
    return n.Param(n.Binding(var.name, var.id, var.ty), var.ty)
