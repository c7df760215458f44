"""What a flaw is made of: a variable, steps from it to a place, a use of that, and closures.

Each scrap of Rust has `{}` for what it goes around, as `str.format` takes it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

Access = Literal["write", "move", "read", "mention"]


class Step(NamedTuple):
    """A projection, written as an expression, a pattern or both. Its `sort` is how it behaves.

    `copy` is None if the type is `Copy` when what it holds is. `mended` is the nearest step that
    allows what this one forbids. Those that a `static` can hold have a `value`.
    """

    sort: str
    ty: str
    expression: str = "{}"
    pattern: str = "{}"
    copy: bool | None = False
    mended: str = ""
    value: str = ""
    refutable: bool = False

    @property
    def is_pattern(self) -> bool:
        return self.pattern != "{}"


def type_of(path: Sequence[Step], leaf: str) -> str:
    for step in reversed(path):
        leaf = step.ty.format(leaf)
    return leaf


_REF, _MUT = "&'static ", "&'static mut "
STEPS = {
    "field": Step("inline", "({}, u8)", "{}.0", copy=None, value="({}, 0)"),
    "field beside a string": Step("inline", "(String, {})", "{}.1", value="(String::new(), {})"),
    "named field": Step("inline", "Pair<{}>", "{}.b", copy=None, value="Pair {{ a: 0, b: {} }}"),
    "tuple pattern": Step("inline", "({}, u8)", "{}", "({}, _)", None, value="({}, 0)"),
    "struct pattern": Step("inline", "Pair<{}>", "{}", "Pair {{ b: {}, .. }}", None),
    "only variant": Step("inline", "Sole<{}>", "{}", "Sole::Only(_, {})", None),
    "array pattern": Step("array", "[{}; 2]", "{}", "[{}, _]", None),
    "end of an array": Step("array", "[{}; 3]", "{}", "[.., {}]", None),
    "variant": Step("variant", "Option<{}>", "{}", "Some({})", None, "", "Some({})", True),
    "either variant": Step("variant", "Result<{0}, {0}>", "{}", "(Ok({0}) | Err({0}))", None),
    "box": Step("box", "Box<{}>", "(*{})"),
    "field in a box": Step("box", "Box<({}, u8)>", "{}.0"),
    "element": Step("element", "[{}; 2]", "{}[1]", copy=None, mended="field"),
    "computed element": Step("element", "[{}; 2]", "{}[any::<usize>()]", copy=None, mended="field"),
    "boxed slice": Step("element", "Box<[{}]>", "{}[0]", mended="box"),
    "slice pattern": Step("element", "Box<[{}]>", "(*{})", "[{}, ..]", False, "box", "", True),
    "vector": Step("overloaded", "Vec<{}>", "{}[0]", mended="box"),
    "DerefMut": Step("overloaded", "Smart<{}>", "(*{})", mended="box"),
    "field by DerefMut": Step("overloaded", "Smart<({}, u8)>", "{}.0", mended="box"),
    "IndexMut": Step("overloaded", "Table<{}>", "{}[0]", mended="box"),
    "field of Drop": Step("Drop", "Guard<{}>", "{}.0", mended="field"),
    "pattern of Drop": Step("Drop", "Guard<{}>", "{}", "Guard({})", mended="tuple pattern"),
    "union": Step("union", "Either<{}>", "{}.a"),
    "packed": Step("packed", "Packed<{}>", "{}.1"),
    "misaligned": Step("misaligned", "Packed<{}>", "{}.1", mended="field"),
    "misaligned pattern": Step(
        "misaligned", "Packed<{}>", "{}", "Packed(_, {})", mended="tuple pattern"
    ),
    "&mut": Step("&mut", _MUT + "{}", "(*{})", mended="box"),
    "field by &mut": Step("&mut", _MUT + "({}, u8)", "{}.0", mended="box"),
    "&mut pattern": Step("&mut", _MUT + "{}", "{}", "&mut ({})", mended="tuple pattern"),
    "&mut slice": Step("&mut", _MUT + "[{}]", "{}", "&mut [.., {}]", False, "variant", "", True),
    "&": Step("&", _REF + "{}", "(*{})", copy=True, mended="&mut"),
    "field by &": Step("&", _REF + "({}, u8)", "{}.0", copy=True, mended="field by &mut"),
    "element by &": Step("&", _REF + "[{}]", "{}[0]", copy=True, mended="&mut"),
    "& pattern": Step("&", _REF + "{}", "{}", "&({})", True, "&mut pattern"),
    "& slice": Step("&", _REF + "[{}]", "{}", "&[{}, ..]", True, "&mut slice", "", True),
    "*mut": Step("*mut", "*mut {}", "(*{})", copy=True, mended="box"),
    "*const": Step("*const", "*const {}", "(*{})", copy=True, mended="*mut"),
    "Rc": Step("Rc", "Rc<{}>", "(*{})", mended="DerefMut"),
    "field by Arc": Step("Rc", "Arc<({}, u8)>", "{}.0", mended="field by DerefMut"),
    "Deref": Step("Deref", "Lens<{}>", "(*{})", mended="DerefMut"),
    "field by Deref": Step("Deref", "Lens<({}, u8)>", "{}.0", mended="field by DerefMut"),
    "pinned &": Step("Deref", f"std::pin::Pin<{_REF}{{}}>", "(*{})", copy=True, mended="DerefMut"),
    "Index": Step("Index", "Shelf<{}>", "{}[0]", mended="IndexMut"),
}

# Sorts of step, by what they let through.
INLINE = ("inline", "array", "variant")
MOVABLE = (*INLINE, "box", "packed")
OWNED = (*MOVABLE, "element", "overloaded", "Drop", "union")
WRITABLE = (*OWNED, "&mut")
READABLE = (*WRITABLE, "&", "*mut", "*const", "Rc", "Deref", "Index")
UNSAFE = ("*mut", "*const", "union")

OWNING = ("Token", "String", "Box<u8>", _MUT + "u8")
COPIED = ("u8", "(u8, u8)", _REF + "u8")
_ANY = (*COPIED, *OWNING, "u32", "Rc<u8>", "Cell<u8>", "*const u8")
_NUMBERS = ("u8", "u32")
NOT_COPY = (*OWNING, "Rc<u8>", "Cell<u8>", "(Token, u8)", "Pair<Token>", "[Token; 2]", "Job")


class Use(NamedTuple):
    """Statements about the place or, if there is a `pattern` for it, about what that binds."""

    access: Access
    types: tuple[str, ...]
    text: str = ""
    pattern: str = ""
    borrows: bool = False
    refutable: bool = False
    # It reads only what is behind a `&`.
    behind: bool = False


def _test(ty: str, pattern: str) -> Use:
    return Use("read", (ty,), "", pattern, refutable=True, behind=ty.startswith("&"))


USES = {
    "assignment": Use("write", _ANY, "{} = any();"),
    "compound assignment": Use("write", _NUMBERS, "{} += 1;"),
    "overloaded assignment": Use("write", ("String",), '{} += "";', borrows=True),
    "destructuring assignment": Use("write", _ANY, "({}, _) = (any(), 0);"),
    "&mut": Use("write", _ANY, "touch(&mut {});", borrows=True),
    "raw &mut": Use("write", _ANY, "let _raw = std::ptr::addr_of_mut!({});"),
    "&mut method": Use("write", COPIED[:2] + OWNING[:2], "{}.by_mut();", borrows=True),
    "matched &mut": Use("write", ("(u8, u8)",), "let (_part, _) = &mut {};", borrows=True),
    "call of FnMut": Use("write", ("Box<dyn FnMut()>",), "({})();", borrows=True),
    "ref mut": Use("write", _ANY, "touch(part);", "ref mut part", borrows=True),
    "unused ref mut": Use("write", _ANY, "", "ref mut _part", borrows=True),
    "ref mut subslice": Use("write", ("[u8; 2]",), "", "[_, ref mut _rest @ ..]"),
    "ref mut @": Use("write", _NUMBERS, "", "ref mut _part @ 1..=9", True, True),
    "let": Use("move", OWNING, "let _moved = {};"),
    "argument": Use("move", OWNING, "drop({});"),
    "statement": Use("move", OWNING, "{};"),
    "operand": Use("move", OWNING, "let _moved = [({}, 0)];"),
    "self method": Use("move", OWNING[:2], "{}.by_value();"),
    "struct update": Use("move", ("Pair<Token>",), "let _moved = Pair {{ a: 0, ..{} }};"),
    "for": Use("move", ("[Token; 2]",), "for _ in {} {{}}"),
    "call of FnOnce": Use("move", ("Job",), "({})();"),
    "binding": Use("move", OWNING, "", "_moved"),
    "binding @": Use("move", ("(Token, u8)",), "", "_moved @ (_, 0)", refutable=True),
    "subslice": Use("move", ("[Token; 2]",), "", "[_, _rest @ ..]"),
    "copy": Use("read", COPIED, "let _copy = {};"),
    "&": Use("read", _ANY, "look(&{});", borrows=True),
    "& method": Use("read", COPIED[:2] + OWNING[:2], "{}.by_ref();", borrows=True),
    "sum": Use("read", _NUMBERS, "let _sum = 1 ^ {};"),
    "cast": Use("read", _NUMBERS, "let _cast = {} as u64;"),
    "comparison": Use("read", ("String",), 'let _same = {} == "";', borrows=True),
    "condition": Use("read", ("bool",), "if {} {{}}"),
    "index": Use("read", ("usize",), "let _element = [0u8; 2][{}];"),
    "formatting": Use("read", ("u8", "String"), 'format!("{{}}", {});', borrows=True),
    "call of Fn": Use("read", ("fn()",), "({})();"),
    "ref": Use("read", _ANY, "", "ref _part", borrows=True),
    "copying binding": Use("read", COPIED, "", "_copy"),
    "literal": _test("u8", "0"),
    "boolean": _test("bool", "true"),
    "string": _test(_REF + "str", '""'),
    "constant": _test("u8", "u8::MAX"),
    "range": _test("u8", "1..=9"),
    "alternatives": _test("u8", "(0 | 2)"),
    "discriminant": _test("Option<u8>", "None"),
    "discriminant with fields": _test("Option<u8>", "Some(_)"),
    "length": _test(_REF + "[u8]", "[]"),
    "least length": _test(_REF + "[u8]", "[_, ..]"),
    "owned length": Use("read", ("Box<[u8]>",), "match *{} {{ [] => {{}} _ => {{}} }}"),
    "wildcard": Use("mention", _ANY, "", "_"),
    "rest": Use("mention", ("(u8, u8)",), "", "(..)"),
}

# What other code does to the place, or to one that it is part of.
RIVALS: dict[str, tuple[Access, str]] = {
    "&": ("read", "look(&{});"),
    "ref": ("read", "let ref _seen = {};"),
    "&mut": ("write", "touch(&mut {});"),
    "ref mut": ("write", "let ref mut _seen = {};"),
    "argument": ("move", "drop({});"),
    "binding": ("move", "match {} {{ _gone => {{}} }}"),
}

CLOSURES = ("||", "move ||", "async ||", "async move ||", "async", "async move")
# Where a pattern is tried. Only `let` needs one that cannot fail.
MATCHERS = ("match", "let", "if let", "let else", "while let", "guarded arm")

# How the function comes by its variable.
LOCALS = ("let", "late let", "let pattern", "arm", "for")
PARAMETERS = ("parameter", "parameter pattern", "closure parameter", "async parameter", "self")
ROOTS = (*LOCALS, *PARAMETERS, "declared", "static", "static mut", "guard")
# Those of the types that a `static` can hold.
VALUES = {"u8": "0", "u32": "0", "String": "String::new()", "Token": "Token(0)"}
