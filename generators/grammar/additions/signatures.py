"""A closure whose signature implies a bound or breaks one, and the same code as a `fn` item.

`'a`, `'b` and `T` belong to the function around it. `'x` and `'y` are higher-ranked.
"""

from __future__ import annotations

from msgspec.structs import replace

from generators.parts import Option, Part, Table, Writer, options
from generators.program import Unit, unit_from
from generators.tree.nodes import Signature

# Each implies that what it holds outlives `'x`.
_OVER = ("&'x {}", "&'x {}", "&'x mut {}", "Held<'x, {}>", "std::cell::Ref<'x, {}>", "&'x [{}]")
# It implies that what it holds outlives both.
_UNDER = "Under<'a, 'b, {}>"
IMPLYING = (*_OVER, _UNDER)
# Each asks something of what it holds, which that may or may not have.
_DEMANDING = (
    *("Only<{}>", "<{} as Lasting>::Ty", "Static<{}>", "Copied<{}>"),
    *("[{}; 1]", "({}, u8)", "Box<dyn Takes<{}>>", "<{} as Iterator>::Item"),
)
_BORROWS = (
    *("&'a u8", "&'b u8") * 4,
    *("&'y u8", "T", "T", "&'static u8", "Cell<&'a u8>", "&'b mut u8"),
)
_OTHERS = ("&'x u8", "&'x u8", "&'x u8", "&'x mut u8", "str", "str", "[&'x u8]", "String")
_BOUNDS = ("'a: 'b", "'b: 'a", "'a: 'a", "'a: 'static", "T: 'a", "T: Copy", "T: Lasting")
# It needs the type of `value` to outlive `'x`.
WITHIN = "within(short, value);"
_WRITER = Writer("signatures")


def _may_imply(signature: Signature) -> bool:
    return signature.outer not in _DEMANDING


SIGNATURES: Table[Signature] = Table(
    "signature",
    Signature,
    Part(
        "outer",
        Option("{}", 0),
        *[Option(outer, 7) for outer in IMPLYING],
        *[Option(outer, 5) for outer in _DEMANDING],
    ),
    Part(
        "held",
        Option("u8", 0),
        *options(_BORROWS, lambda s, _: s.outer != _UNDER),
        *options(_OTHERS, lambda s, _: s.outer not in IMPLYING),
        *options(("&'x u8", "&'x mut u8", "&'y u8"), lambda s, _: s.outer == _UNDER),
        counts=(
            1,
            Option(1, 5, when=lambda s: s.outer == _UNDER),
            Option(2, 3, when=_may_imply),
            Option(3, when=lambda s: _may_imply(s) and s.outer != _UNDER),
        ),
    ),
    Part(
        "wrappers",
        Option("Cell<{}>", 4),
        *("Option<{}>", "({},)", "Box<{}>", "*mut {}", "fn({})", "Alias<{}>", "<{} as Same>::Ty"),
        Option("&'x {}", 2),
        counts=(0, Option(1, 2), 2),
    ),
    Part("place", Option("parameter", 5), "result", "both", "body"),
    Part(
        "given",
        Option("annotation", 3),
        *("pointer", "bound", "dyn"),
        Option("binder", unstable="closure binders"),
    ),
    Part("form", Option("", 2), "move", "nested", Option("async", since=85)),
    Part("others", *_BORROWS, counts=(0, Option(1, 2), 2)),
    # A call has to prove that its type arguments are well formed, so it asks the most.
    Part(
        "use",
        "",
        Option("drop(p);", 3),
        Option("look(&p);", 3),
        *("let q = p;", "let q = (p,);", "let c = || drop(p);"),
        Option(WITHIN, 4, when=_may_imply),
    ),
    Part(
        "bounds",
        *options(_BOUNDS, lambda s, bound: bound not in s.bounds),
        counts=(Option(0, 2), 1, 2),
    ),
)


def as_closure(signature: Signature) -> Unit:
    unit = unit_from(_WRITER.write(signature, as_item=False))
    return replace(unit, unstable=SIGNATURES.unstable_in(signature))


def as_item(signature: Signature) -> Unit:
    return unit_from(_WRITER.write(signature, as_item=True))
