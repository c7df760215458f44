"""The parts of a scene. A scene need not be valid, since no model judges it.

A condition on an option only keeps out what would fail for a dull reason. Where a misfit is a
mistake that people make, the option is listed again with no condition and a small weight.
"""

from __future__ import annotations

import msgspec

from generators.parts import Option, Part, Table


class Scene(msgspec.Struct, frozen=True, kw_only=True):
    """In types, `'x` is a lifetime that each place writes in its own way, or leaves out."""

    # What encloses the closure
    item: str
    flag: str
    edition: int
    # The closure
    form: str
    gate: str
    attribute: str
    use: str
    captured: str
    name: str
    arity: int
    base: str
    wrappers: tuple[str, ...]
    annotation: str
    pattern: str
    result: str
    arrow: str
    ending: str
    # Where its signature and kind come from
    source: str
    kind: str
    lifetime: str
    also: str
    result_bound: str
    chain: tuple[str, ...]
    # What it is joined with
    join: str
    others: tuple[str, ...]
    position: int
    # What becomes of it
    call: str
    relays: tuple[str, ...]
    relay_bound: str
    mistake: str

    @property
    def is_constant(self) -> bool:
        return self.item in _CONSTANT_ITEMS

    @property
    def awaits(self) -> bool:
        return self.item in _ASYNC_ITEMS

    @property
    def is_async(self) -> bool:
        return self.form.startswith("async")

    @property
    def gives_future(self) -> bool:
        return self.is_async or self.form.endswith("future")

    @property
    def is_nameable(self) -> bool:
        """Whether the type of a call's result can be written."""
        return not self.gives_future and self.result not in ("closure", "opaque")

    @property
    def has_bound(self) -> bool:
        return self.source in _BOUNDS

    @property
    def is_iterator(self) -> bool:
        return self.source in _ITERATORS

    @property
    def is_callable(self) -> bool:
        return self.source not in (*_ITERATORS, *_CONSUMERS)

    @property
    def has_syntax_error(self) -> bool:
        return self.mistake.startswith("syntax")


_Option = Option[Scene]
_ASYNC_ITEMS = ("async fn", "async block")
_CONSTANT_ITEMS = (
    "const fn",
    "associated const",
    "inline const",
    "const",
    "static",
    "array length",
    "repeat count",
    "const argument",
    "const default",
    "discriminant",
    "where clause",
)
_BOUNDS = ("bound", "two bounds", "projected bound", "method", "argument first", "argument last")
_ITERATORS = ("map", "map of nothing", "flat_map", "filter", "inspect", "repeat_with")
_CONSUMERS = ("Option::map", "for_each", "fold", "thread")
_UNSIZED = ("str", "[u8]", "(dyn Send + 'x)")
_GENERIC = ("T", "T::Ty", "[u8; N]")
_POINTERS = ("&'x {}", "&'x mut {}", "Box<{}>", "*const {}")
# These should change nothing but the code that is generated.
SAME_LANGUAGE = {
    "": (),
    "optimised": ("-O",),
    "MIR optimised": ("-O", "-Zmir-opt-level=4"),
    "debug info": ("-g",),
    "coverage": ("-Cinstrument-coverage", "-Zno-profiler-runtime"),
    "dead code": ("-Clink-dead-code",),
}
OTHER_LANGUAGE = {"next solver": ("-Znext-solver=globally",), "Polonius": ("-Zpolonius=next",)}


def _runs(scene: Scene) -> bool:
    return not scene.is_constant


def _may_be_generic(scene: Scene) -> bool:
    return _runs(scene) or scene.item in _CONSTANT_ITEMS[:3]


def _captures(scene: Scene) -> bool:
    return bool(scene.use)


def _takes(scene: Scene) -> bool:
    return scene.arity > 0


def _may_wrap(scene: Scene) -> bool:
    return scene.base not in _UNSIZED or bool(scene.wrappers)


def _may_be_pointer(scene: Scene) -> bool:
    return scene.is_nameable and not scene.use


def _is_plain_type(scene: Scene) -> bool:
    return scene.is_nameable and scene.base not in _GENERIC


def _adaptor(name: str, arity: int, result: str | None = None, weight: int = 1) -> _Option:
    """One of std's, which takes a closure of that arity and perhaps that result."""

    def fits(scene: Scene) -> bool:
        gives = result is None or (scene.result in (result, "never") and scene.is_nameable)
        return _runs(scene) and scene.arity == arity and gives

    return _Option(name, weight, when=fits)


def _kind(name: str, *allowed_uses: str) -> list[_Option]:
    def allows(scene: Scene) -> bool:
        return scene.use in ("", *allowed_uses) and (scene.result != "captured" or "Once" in name)

    def is_async(scene: Scene) -> bool:
        return scene.is_async and scene.has_bound

    return [
        _Option(name, 8, when=allows),
        _Option(name),
        _Option(f"Async{name}", 16, when=lambda scene: allows(scene) and is_async(scene)),
        _Option(f"Async{name}", 2, when=is_async),
    ]


def _is_alone(scene: Scene) -> bool:
    """Each flag and edition costs a call of rustc for its batch, and so does a syntax error."""
    return not scene.flag and scene.edition == 2021


SCENES: Table[Scene] = Table(
    "scene",
    Scene,
    Part(
        "item",
        _Option("fn", 12),
        *("method", "method of &mut", "trait default", "closure", "macro", "opaque fn") * 2,
        *_ASYNC_ITEMS * 4,
        *[_Option(item, since=80 if item == "inline const" else 0) for item in _CONSTANT_ITEMS],
    ),
    Part(
        "flag",
        _Option("", 8),
        *[name for name in SAME_LANGUAGE if name],
        *[_Option(name, since=80) for name in OTHER_LANGUAGE],
    ),
    Part(
        "edition",
        _Option(2021, 3, editions=(2021,)),
        _Option(2018, editions=(2018,), when=lambda scene: not scene.flag),
        _Option(2024, since=85, editions=(2024,), when=lambda scene: not scene.flag),
    ),
    Part(
        "form",
        _Option("", 6),
        _Option("move", 4),
        _Option("async", 2, since=80),
        _Option("async move", since=80),
        "future",
        "move future",
    ),
    # Before 1.85, `draw_scene` sets it.
    Part("gate", "", _Option("early async", 0)),
    Part("attribute", _Option("", 12), "inline", "inline(always)", "inline(never)", "cold"),
    Part("use", _Option("", 4), "read", "read", "lend", "assign", "assign", "move out", "name"),
    Part(
        "captured",
        _Option("u8", 2),
        *[_Option(ty, when=_runs) for ty in ("String", "String", "Rc<u8>", "Own", "&mut u8")],
        _Option("T", when=_runs),
        when=_captures,
    ),
    Part(
        "name",
        _Option("x", 3),
        "_x",
        "x.0",
        _Option("self.0", 8, when=lambda s: s.item.startswith("method") and s.captured != "T"),
        when=_captures,
    ),
    Part("arity", 0, _Option(1, 4), 2),
    Part(
        "base",
        _Option("u8", 5),
        *("String", "Held<'x>", "Held<'x>", "Held<'static>", "[u8; K]", "fn(&u8) -> &u8"),
        *("List", "Void", "Rc<u8>", "Own", *_UNSIZED),
        _Option("<u8 as Lends>::Ty<'x>", since=65),
        *[_Option(ty, when=_may_be_generic) for ty in _GENERIC],
        when=_takes,
    ),
    Part(
        "wrappers",
        _Option(_POINTERS[0], 5),
        _Option(_POINTERS[1], 2),
        *_POINTERS[2:],
        *[_Option(ty, when=_may_wrap) for ty in ("Option<{}>", "({}, u8)", "<{} as Same>::Ty")],
        counts=(_Option(0, 3, when=lambda s: s.base not in _UNSIZED), _Option(1, 4), 2),
        when=_takes,
    ),
    Part("annotation", _Option("", 3), _Option("full", 3), "outermost", "_", when=_takes),
    Part(
        "pattern",
        _Option("p", 6),
        *("_", "mut p", "ref p", "p @ _"),
        _Option("&p", when=lambda scene: scene.wrappers[-1:] == _POINTERS[:1]),
        _Option("(p, _)", 4, when=lambda scene: scene.wrappers[-1:] == ("({}, u8)",)),
        when=_takes,
    ),
    Part(
        "result",
        _Option("", 3),
        *("u8", "u8", "bool", "never", "array", "fn item", "closure", "opaque"),
        _Option("parameter", 3, when=lambda scene: _takes(scene) and scene.pattern == "p"),
        _Option("captured", when=lambda scene: scene.use in ("read", "name")),
    ),
    Part(
        "arrow",
        _Option("", 4),
        _Option("written", when=lambda scene: scene.is_nameable or scene.is_async),
        "_",
    ),
    Part("ending", _Option("", 6), "return", "early return", "panic"),
    Part(
        "source",
        _Option("", 8),
        _Option("bound", 6),
        *("two bounds", "projected bound"),
        _Option("method", when=_runs),
        *[
            _Option(name, when=lambda scene: scene.arity == 1 and _runs(scene))
            for name in _BOUNDS[-2:]
        ],
        *[
            _Option(name, when=lambda s: s.is_nameable)
            for name in ("impl", "supertrait", "blanket", "dyn")
        ],
        _Option("Box<dyn>", 2, when=lambda scene: scene.is_nameable and _runs(scene)),
        _Option("result", when=lambda s: s.is_nameable and _runs(s) and s.name != "self.0"),
        _Option("field", when=_is_plain_type),
        *[_Option(name, 2, when=_may_be_pointer) for name in ("pointer", "unsafe pointer", "cast")],
        _Option("pointer", when=lambda scene: scene.is_nameable),
        _adaptor("map", 1, weight=3),
        _adaptor("map of nothing", 1),
        _adaptor("Option::map", 1),
        _adaptor("flat_map", 1, "array", 4),
        _adaptor("filter", 1, "bool", 4),
        _adaptor("inspect", 1, ""),
        _adaptor("for_each", 1, ""),
        _adaptor("fold", 2, "parameter", 8),
        _adaptor("repeat_with", 0, weight=2),
        _adaptor("thread", 0, weight=2),
    ),
    Part(
        "kind",
        *_kind("FnOnce", "read", "name", "lend", "assign", "move out"),
        *_kind("FnMut", "read", "name", "lend", "assign"),
        *_kind("Fn", "read", "name"),
        when=lambda scene: (
            scene.is_callable and scene.source not in ("", "pointer", "unsafe pointer", "cast")
        ),
    ),
    Part("lifetime", _Option("", 4), "for", "static", when=lambda s: _takes(s) and bool(s.source)),
    Part("also", _Option("", 8), "Send", "Copy", "Clone", "'static", when=lambda s: s.has_bound),
    Part(
        "result_bound",
        _Option("", 4),
        "Sized",
        "Same<Ty = R>",
        "'static",
        _Option("Future", 8, when=lambda scene: scene.gives_future and "Async" not in scene.kind),
        _Option("Future + Send", 3, when=lambda s: s.gives_future and "Async" not in s.kind),
        when=lambda scene: scene.has_bound,
    ),
    Part(
        "chain",
        *("fuse()", "peekable()", "enumerate()", "chain(None)", "zip(0..)", "skip(1)"),
        *("map(|v| v)", "filter(|_| true)", "flat_map(Some)"),
        counts=(_Option(0, 2), 1, 2),
        when=lambda scene: scene.is_iterator,
    ),
    Part(
        "join",
        _Option("", 8),
        *[_Option(how, 2, when=_may_be_pointer) for how in ("if", "match", "array", "break")],
        _Option("if", when=lambda scene: scene.is_nameable),
    ),
    Part(
        "others",
        *("closure", "fn item", "unsafe fn item", "pointer", "unsafe pointer"),
        _Option("never", when=_runs),
        counts=(1, 2),
        when=lambda scene: bool(scene.join),
    ),
    Part(
        "position",
        0,
        1,
        _Option(2, when=lambda scene: len(scene.others) > 1),
        when=lambda scene: bool(scene.join),
    ),
    Part(
        "call",
        _Option("", 3),
        _Option("once", 6),
        *("twice", "through &", "through &mut", "through Box", "through Deref"),
        *("from a closure", "from a move closure", "as FnOnce"),
        *[_Option(how, when=_takes) for how in ("argument borrows it", "argument calls it")],
        _Option("argument reads", 2, when=lambda scene: _takes(scene) and _captures(scene)),
        when=lambda scene: _runs(scene) and scene.is_callable,
    ),
    Part(
        "relays",
        "fn",
        "opaque fn",
        *[_Option(how, 3, when=lambda scene: scene.awaits) for how in ("async fn", "future fn")],
        counts=(_Option(0, 6), 1, *[_Option(n, 3, when=lambda s: s.awaits) for n in (1, 2)]),
        when=lambda scene: _runs(scene) and scene.call in ("", "through &", "through &mut"),
    ),
    Part(
        "relay_bound",
        *("", "V: 'k", "V: Send"),
        *[_Option(f"V::{ty}: 'k", 2, when=lambda s: s.is_iterator) for ty in ("Item", "IntoIter")],
        when=lambda scene: bool(scene.relays),
    ),
    Part(
        "mistake",
        _Option("", 60),
        *[
            _Option(f"parameter {how}", 2, when=lambda s: _takes(s) and bool(s.source or s.call))
            for how in ("by &", "by &mut", "by value", "of another type")
        ],
        *("another result", "a semicolon too many", "a parameter too many"),
        *[_Option(what, when=_takes) for what in ("a parameter too few", "a tuple of parameters")],
        *[
            _Option(what, when=lambda s: bool(s.call))
            for what in ("an argument too many", "given itself")
        ],
        *("for a value", "compared", "given a method call"),
        *[
            _Option(f"syntax: {what}", when=_is_alone)
            for what in ("no braces", "braces first", "no operand", "no semicolon")
        ],
    ),
)
