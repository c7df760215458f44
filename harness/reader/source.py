"""Text to a syntax tree. Whatever is patched for the parser's sake keeps every byte's offset."""

from __future__ import annotations

import contextlib
import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache

import tree_sitter
import tree_sitter_rust
from tree_sitter import Node

from harness.errors import BadInput
from harness.reader.conditions import COMMENTS_AND_ATTRIBUTES, is_compiled
from harness.reader.mending import mended, true_kind
from harness.reader.pruning import pruned
from harness.reader.unstable import with_stand_ins

MOST_BYTES = 1024 * 1024
MOST_DEPTH = 256
FORMATTING = frozenset(
    [
        "print",
        "println",
        "eprint",
        "eprintln",
        "format",
        "format_args",
        "panic",
        "unreachable",
        "todo",
        "unimplemented",
    ]
)
# Macros whose arguments are expressions, and which are therefore parsed as calls.
CALL_LIKE = FORMATTING | frozenset(
    [
        "assert",
        "debug_assert",
        "assert_eq",
        "assert_ne",
        "debug_assert_eq",
        "debug_assert_ne",
        "write",
        "writeln",
        "dbg",
        "addr_of",
        "addr_of_mut",
        "vec",
    ]
)
_TEXT = frozenset(("line_comment", "block_comment", "string_literal", "raw_string_literal"))
_ATTRIBUTE = re.compile(rb"#\s*\[\s*rustc_capture_analysis\s*\]")
_SHEBANG = re.compile(rb"\A#!(?!\s*\[).*")
_HIDDEN_LINE = re.compile(rb"(?m)^[ \t]*#(?= |$)")
_HEAD = re.compile(rb"(?:\s+|//.*|#!\[.*\])*")
# Valid Rust that the grammar lacks, and what stands in for it.
_UNPARSED = (
    (re.compile(rb"\bdefault(?=\s+(?:const|type)\b)"), b" "),
    (re.compile(rb"#\[[^\]\n]*\](?=\s*(?:\||move\b|async\s*(?:move|[|{])))"), b" "),
    (re.compile(rb"(?<=[{,])\s*\d+(?=\s*:(?!:))"), b"n"),
    (re.compile(rb"\.\.(?=\s*\}\s*=[^=>])"), b" "),
)
_BINDER = re.compile(rb"\b(for\s*<[^<>\n]*>[ \t]*)(\||move\b|async\b)")
_SNIPPET = b"fn main() { "


class Unreadable(Exception):
    """The text is not Rust that can be read. The message starts with the file's name."""


class OverLimit(Unreadable, BadInput):
    """The text is refused, and rustc is not asked."""


def internal_error(error: Exception) -> str:
    """Why a closure is unsupported, when the fault is ours."""
    return f"a bug in harness, {error!r}; please report it"


@cache
def _parser() -> tree_sitter.Parser:
    return tree_sitter.Parser(tree_sitter.Language(tree_sitter_rust.language()))


def children(node: Node | None) -> list[Node]:
    """Named children and `_`, without comments, attributes or what `cfg` leaves out."""
    if node is None:
        return []
    found, attributed = [], False
    for child in node.children:
        if child.type in COMMENTS_AND_ATTRIBUTES:
            attributed = True
        elif child.is_named or child.type == "_":
            # Looking back from a node is slow, so only those that may have an attribute are asked.
            if not (attributed or _has_attribute(child)) or is_compiled(child):
                found.append(child)
            attributed = False
    return found


def _has_attribute(node: Node) -> bool:
    return node.child_count > 0 and node.children[0].type == "attribute_item"


def operands(node: Node) -> list[Node]:
    """Those of a jump or a range, whether or not a closure stands in for it."""
    return [each for each in children(node) if each.type not in ("label", "closure_parameters")]


def has(node: Node, token: str) -> bool:
    return any(child.type == token for child in node.children)


def part(node: Node, name: str) -> Node:
    child = node.child_by_field_name(name)
    if child is None:
        raise LookupError(f"{node.type} without {name}")
    return child


def walk(root: Node) -> Iterator[tuple[Node, int]]:
    pending = [(root, 0)]
    while pending:
        node, depth = pending.pop()
        yield node, depth
        pending += [(child, depth + 1) for child in reversed(node.children)]


class Source:
    """`data` is a whole crate that rustc can take; `macros` says which calls were macros.

    If `partly`, what does not parse is left out of the tree: `skipped` has its offsets, and
    `problem` says why. Only rustc can then tell whether the text is a crate or `statements`.
    A `whole` crate is one that rustc has accepted. It may be of any size, and is read in part.
    """

    def __init__(
        self,
        text: str,
        name: str,
        partly: bool = False,
        statements: bool = False,
        whole: bool = False,
    ) -> None:
        self.name = name
        self.macros: dict[int, str] = {}
        self.skipped: list[tuple[int, int]] = []
        self.problem = ""
        self._lines: tuple[bytes, list[int]] = b"", [0]
        self.data = given = _blank(text.encode(errors="replace"), _SHEBANG)
        self._inserted_at = len(self.data) + 1
        if whole:
            self.root = self._pruned()
            return
        if len(self.data) > MOST_BYTES:
            raise Unreadable(f"{name} is over the limit of {MOST_BYTES // 1024:,} KiB")
        try:
            if _ATTRIBUTE.search(self.data):
                self.data = given = self._without_attribute()
            self.root = self._with_macros_as_calls(*self._whole_crate())
        except Exception as error:
            if not partly:
                raise
            self.problem = str(error) if isinstance(error, Unreadable) else internal_error(error)
            self.data, self.macros, self._inserted_at = given, {}, len(given) + 1
            if statements:
                self.data = _blank(self.data, _HIDDEN_LINE)
                self._put_in_main()
            self.root = self._readable_part()

    def text(self, node: Node) -> str:
        return (
            self.data[node.start_byte : node.end_byte].decode(errors="replace").removeprefix("r#")
        )

    def kind(self, node: Node) -> str:
        return true_kind(node, self.data)

    def position(self, offset: int) -> tuple[int, int]:
        """In the user's own text. Columns count characters, from 1."""
        line = bisect_right(self._line_starts, offset)
        start = self._line_starts[line - 1]
        column = len(self.data[start:offset].decode(errors="replace")) + 1
        shift = len(_SNIPPET) if start <= self._inserted_at < offset else 0
        return line, column - shift

    @property
    def _line_starts(self) -> list[int]:
        if self._lines[0] is not self.data:
            self._lines = self.data, [0, *[each.end() for each in re.finditer(b"\n", self.data)]]
        return self._lines[1]

    def as_match(self, node: Node) -> Node | None:
        """`matches!(a, b)` as `match a { b => 0 }`, in a tree of its own with the same offsets."""
        tokens, opening = node.children[-1], b"fn f(){match"
        comma = next((each for each in tokens.children if each.type == ","), None)
        if comma is None or tokens.start_byte < len(opening):
            return None
        value = self.data[tokens.start_byte + 1 : comma.start_byte]
        pattern = self.data[comma.end_byte : tokens.end_byte - 1].rstrip().removesuffix(b",")
        root = self._parse(
            opening.ljust(tokens.start_byte + 1) + value + b"{" + pattern + b"=>()}}"
        )
        found = [each for each, _ in walk(root) if each.type == "match_expression"]
        return found[0] if found and not root.has_error else None

    def _without_attribute(self) -> bytes:
        root = self._parse(self.data)
        quoted = [(node.start_byte, node.end_byte) for node, _ in walk(root) if node.type in _TEXT]

        def blank(found: re.Match[bytes]) -> bytes:
            inside = any(start <= found.start() < end for start, end in quoted)
            return found[0] if inside else re.sub(rb"[^\n]", b" ", found[0])

        return _ATTRIBUTE.sub(blank, self.data)

    def _whole_crate(self) -> tuple[bytes, Node]:
        """Statements outside any function, as documentation has them, are put inside `main`."""
        parsed, root = self._tolerantly(self.data)
        first_error = root if root.has_error else None
        if root.has_error:
            self.data = _blank(self.data, _HIDDEN_LINE)
            parsed, root = self._tolerantly(self.data)
        loose = ("let_declaration", "expression_statement")
        statements = [
            c for c in root.children if c.type in loose and "macro" not in c.children[0].type
        ]
        if root.has_error or statements:
            plain = self.data
            self._put_in_main()
            parsed, root = self._tolerantly(self.data)
            if root.has_error:
                self.data, self._inserted_at = plain, len(plain) + 1
                raise self._syntax_error(first_error or self._parse(plain))
        return parsed, root

    def _pruned(self) -> Node:
        data = with_stand_ins(self.data)
        if (root := _parser().parse(data).root_node).has_error:
            data = _with_all_stand_ins(data)
            root = _parser().parse(data).root_node
        data, self.skipped = pruned(data, root)
        self.problem = "syntax that it does not know" if self.skipped else ""
        with contextlib.suppress(Unreadable):
            if not (root := self._parse(data)).has_error:
                return self._with_macros_as_calls(data, root)
        self.skipped, self.problem = [(0, len(data))], "syntax that it does not know"
        return self._parse(b"")

    def _put_in_main(self) -> None:
        head = _HEAD.match(self.data)
        self._inserted_at = at = head.end() if head else 0
        self.data = self.data[:at] + _SNIPPET + self.data[at:] + b"\n;}\n"

    def _readable_part(self) -> Node:
        """The crate without the bodies that do not parse, or else an empty one."""
        # Whatever stopped the reader may stop it again.
        with contextlib.suppress(Exception):
            parsed, root = self._tolerantly(self.data)
            for node, _ in walk(root):
                body = node.child_by_field_name("body") if node.type == "function_item" else None
                # An `impl` holds outside the body that it is in.
                if body and body.has_error and not re.search(r"\bimpl\b", self.text(body)):
                    start, end = body.start_byte + 1, body.end_byte - 1
                    self.skipped.append((start, end))
                    parsed = parsed[:start] + re.sub(rb"\S", b" ", parsed[start:end]) + parsed[end:]
            if not (root := self._parse(parsed)).has_error:
                return self._with_macros_as_calls(parsed, root)
        self.skipped = [(0, len(self.data))]
        return self._parse(b"")

    def _syntax_error(self, root: Node) -> Unreadable:
        wrong = [node for node, _ in walk(root) if node.is_error or node.is_missing] or [root]
        node = min(wrong, key=lambda each: (each.end_byte, -each.start_byte))
        line, column = self.position(node.start_byte)
        detail = (
            f"expected `{node.type}`"
            if node.is_missing
            else "or syntax that the reader does not know"
        )
        return Unreadable(f"{self.name}:{line}:{column}: syntax error, {detail}")

    def _tolerantly(self, data: bytes) -> tuple[bytes, Node]:
        data = with_stand_ins(data)
        if (root := self._parse(data)).has_error:
            data = _with_all_stand_ins(data)
            root = self._parse(data)
        return data, root

    def _parse(self, data: bytes) -> Node:
        while True:
            root = _parser().parse(data).root_node
            nodes = list(walk(root))
            if deep := next((node for node, depth in nodes if depth > MOST_DEPTH), None):
                line = deep.start_point[0] + 1
                raise Unreadable(
                    f"{self.name}:{line}: over the limit of {MOST_DEPTH} levels of nesting"
                )
            if (patched := mended(data, (node for node, _ in nodes))) == data:
                return root
            data = patched

    def _with_macros_as_calls(self, parsed: bytes, root: Node) -> Node:
        nodes = [node for node, _ in walk(root)]
        own = {self.text(part(each, "name")) for each in nodes if each.type == "macro_definition"}
        while True:
            patched, found = bytearray(parsed), {}
            for node in nodes:
                if node.type == "macro_invocation":
                    name = self.text(part(node, "macro")).rpartition("::")[2]
                    if name in CALL_LIKE - own and self._patch(patched, node, name):
                        start = node.children[-1].start_byte if name == "vec" else node.start_byte
                        found[start] = name
            if not found or (again := self._parse(bytes(patched))).has_error:
                return root
            self.macros |= found
            parsed, root = bytes(patched), again
            nodes = [node for node, _ in walk(root)]

    def _patch(self, data: bytearray, node: Node, name: str) -> bool:
        """`m!(a)` becomes the call `m (a)`, and `vec![a]` the array `[a]`."""
        tokens = node.children[-1]
        start, end = tokens.start_byte, tokens.end_byte - 1
        brackets = b"[]" if name == "vec" else b"()"
        alone = b"fn f() { x = g" + brackets[:1] + data[start + 1 : end] + brackets[1:] + b"; }"
        if self._tolerantly(bytes(alone.replace(b"= g[", b"= [", 1)))[1].has_error or data[
            start
        ] == ord("{"):
            return False
        data[start], data[end] = brackets
        head = data[node.start_byte : start]
        data[node.start_byte : start] = re.sub(rb"[^\n]" if name == "vec" else b"!", b" ", head)
        return True


def syntax_of(data: bytes) -> Node:
    """As much of a tree as tree-sitter makes of the text, errors and all."""
    root = _parser().parse(data := with_stand_ins(data)).root_node
    return _parser().parse(_with_all_stand_ins(data)).root_node if root.has_error else root


def _with_all_stand_ins(data: bytes) -> bytes:
    for pattern, filler in _UNPARSED:
        data = _blank(data, pattern, filler)
    # The closure's first token takes the place of `for<'a>`, so it starts where it did.
    return _BINDER.sub(lambda found: found[2] + b" " * len(found[1]), data)


def _blank(data: bytes, pattern: re.Pattern[bytes], filler: bytes = b" ") -> bytes:
    return pattern.sub(lambda found: re.sub(rb"\S", filler, found[0]), data)
