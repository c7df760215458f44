"""Each rule that a flaw can break, and the parts with which nothing else is wrong."""

from __future__ import annotations

from typing import Literal, NamedTuple

from generators.tree.nodes import Flaw
from generators.variants.planted.flaws import parts as p

_CALLED, _PLAIN, _ASYNC = p.CLOSURES[:4], p.CLOSURES[:2], p.CLOSURES[2:4]


class Frame(NamedTuple):
    """A function's body, by its name in `generators/templates/flaws/frames.rs.j2`."""

    name: str
    # What the closure around the use may be.
    heads: tuple[str, ...] = p.CLOSURES
    # What the frame leaves open and, if that is the error, its repair.
    word: str = ""
    mended: str = ""
    # The variable is initialised only in the repair.
    is_unset: bool = False
    names_place: bool = False
    changes_whole: bool = False
    returns: bool = False


class FlawKind(NamedTuple):
    """A stored flaw has its frame's position in `frames`, so new ones go last.

    One step is of a sort in `key`, and the others are of `sorts`. If the key step is the error,
    `mends` is the access that its repair must allow.
    """

    name: str
    codes: str
    accesses: tuple[p.Access, ...]
    sorts: tuple[str, ...]
    frames: tuple[Frame, ...]
    key: tuple[str, ...] = ()
    mends: Literal["", "write", "move"] = ""
    roots: tuple[str, ...] = (*p.LOCALS, *p.PARAMETERS)
    # Which closures may be `move`, or with "first" that the outermost must.
    moving: Literal["any", "outer", "none", "first"] = "any"
    # What other code may do to the place, or to one that holds it.
    rivals: tuple[p.Access, ...] = ()
    # The error is that the variable is not `mut`.
    immutable: bool = False
    # The error is that there is no `unsafe`.
    safe: bool = False
    borrows: bool = False
    types: tuple[str, ...] = ()
    # The rules of the model without which there would be no error.
    rules: tuple[str, ...] = ()
    weight: int = 1


_WRITE: tuple[p.Access, ...] = ("write",)
_MOVE: tuple[p.Access, ...] = ("move",)
_READ: tuple[p.Access, ...] = ("read",)
_MENTION: tuple[p.Access, ...] = ("mention",)
_BORROW, _CHANGE = _READ + _WRITE, _WRITE + _MOVE
_ALL = _BORROW + _MOVE

_MADE = (
    Frame("bound"),
    Frame("called", _CALLED),
    Frame("called at once", _CALLED),
    Frame("passed", _PLAIN, "once"),
    Frame("passed", word="drop"),
)
_WRITTEN, _MOVED_OUT = "E0594 E0596", "E0507 E0508 E0509"
_CONFLICT = "E0499 E0500 E0501 E0502 E0503 E0505 E0506 E0524"
_FIELDS = ("inline",)


def _under(wrong: str, right: str) -> tuple[Frame, ...]:
    """A closure that is written where a bound decides its kind."""
    taker = {"Fn": "call_fn", "FnMut": "call_mut", "FnOnce": "once"}
    awaiter = {"Fn": "async_fn", "FnMut": "async_mut", "FnOnce": "async_once"}
    return (
        Frame("passed", _PLAIN, taker[wrong], taker[right]),
        Frame("passed", _ASYNC, awaiter[wrong], awaiter[right]),
        Frame("boxed", _PLAIN, f"{wrong}() + '_", f"{right}() + '_"),
    )


def _later(wrong: str, right: str) -> tuple[Frame, ...]:
    """The same bounds, for a closure whose kind has been inferred."""
    return tuple(frame._replace(name=f"{frame.name} later") for frame in _under(wrong, right))


def _needs(taker: str) -> tuple[Frame, ...]:
    return Frame("passed later", _CALLED, taker, "drop"), Frame("passed", _CALLED, taker, "drop")


_IMMUTABLE = FlawKind("", _WRITTEN, _WRITE, p.OWNED, _MADE, immutable=True, weight=2)
_UNSET = FlawKind("", "E0381", _ALL, p.READABLE, (), roots=("declared",), weight=2)
_NEVER_SET = tuple(frame._replace(is_unset=True) for frame in (*_MADE, Frame("set afterwards")))
_MAYBE_SET = (Frame("set in an if"), Frame("set in a loop"), Frame("set in an arm"))
_MOVED_FIRST = (Frame("rival first"), Frame("rival perhaps first"))
_LIVES = (Frame("rival before a look"), Frame("rival before a call", _CALLED))
_LIVING = FlawKind("", _CONFLICT, _WRITE, p.WRITABLE, _LIVES, moving="none", weight=2)
_STATIC = ("inline", "variant")

FLAW_KINDS = (
    _IMMUTABLE._replace(name="write to an immutable variable", roots=p.LOCALS),
    _IMMUTABLE._replace(name="write to an immutable parameter", roots=p.PARAMETERS),
    _IMMUTABLE._replace(name="write through an immutable `Box`", key=("box",)),
    _IMMUTABLE._replace(name="write to an immutable variable that was moved in", moving="first"),
    *[
        FlawKind(f"write through {name}", _WRITTEN, _WRITE, p.WRITABLE, _MADE, (sort,), "write",
                 weight=weight)
        for sort, name, weight in (
            ("&", "`&`", 4), ("*const", "`*const`", 1), ("Rc", "`Rc` or `Arc`", 1),
            ("Deref", "`Deref` alone", 1), ("Index", "`Index` alone", 1),
        )
    ],
    FlawKind("write to a static", _WRITTEN, _WRITE, _STATIC, _MADE, roots=("static",)),
    FlawKind("write to a capture of `Fn`", _WRITTEN, _WRITE, p.WRITABLE, _under("Fn", "FnMut"),
             moving="outer", weight=3),
    FlawKind("call of `FnMut` without `mut`", "E0596", _WRITE, p.WRITABLE, (
        Frame("called without mut", _CALLED),
        *[Frame("called by another without mut", _CALLED, head) for head in _PLAIN],
        Frame("called through &", _CALLED),
    ), moving="outer", weight=2),
    FlawKind("write to a binding in its guard", f"{_WRITTEN} E0510", _WRITE, p.OWNED, _MADE,
             roots=("guard",), moving="none"),
    FlawKind("write in a guard to what is matched", "E0510", _WRITE, (*_FIELDS, "box", "&mut"), (
        Frame("in a guard", names_place=True),
    ), moving="none", types=("u8",)),
    _UNSET._replace(name="use of what is never initialised", frames=_NEVER_SET),
    _UNSET._replace(name="use of what may not be initialised", frames=_MAYBE_SET),
    FlawKind("match on what is not initialised", "E0381", _MENTION, _FIELDS,
             _NEVER_SET + _MAYBE_SET, roots=("declared",), rules=("pattern.initialized",)),
    FlawKind("match on what was moved", "E0382", _MENTION, _FIELDS, _MOVED_FIRST, rivals=_MOVE,
             rules=("pattern.initialized",)),
    FlawKind("capture of what was moved", "E0382", _ALL, p.READABLE, _MOVED_FIRST, rivals=_MOVE,
             weight=3),
    FlawKind("capture of what was partly moved", "E0382", _MOVE, p.MOVABLE,
             tuple(Frame("rival captured last", word=head) for head in _PLAIN),
             rivals=_ALL),
    FlawKind("use of what a closure moved", "E0382", _MOVE, p.MOVABLE, (Frame("rival last"),),
             rivals=_ALL, weight=3),
    FlawKind("use of what `move` took", "E0382", _BORROW, (*p.INLINE, "box", "Drop", "element"),
             (Frame("rival last"),), moving="first", rivals=_ALL, types=p.OWNING),
    FlawKind("move in a loop", "E0382", _MOVE, p.MOVABLE, (
        Frame("made in a loop"), Frame("dropped in a while"), Frame("loop inside"),
    )),
    FlawKind("second move in a closure", "E0382", _MOVE, p.MOVABLE, tuple(
        Frame(name, word=head)
        for head in _PLAIN for name in ("use and rival in another", "closure and rival in another")
    ), rivals=_ALL),
    *[
        FlawKind(f"move from behind {name}", _MOVED_OUT, _MOVE, p.MOVABLE, _MADE, sorts, "move",
                 weight=2)
        for name, sorts in (
            ("a reference", ("&", "&mut")), ("a raw pointer", ("*const", "*mut")),
            ("an overloaded operator", ("overloaded", "Rc", "Deref", "Index")),
            ("an index", ("element",)), ("a destructor", ("Drop",)),
        )
    ],
    FlawKind("move out of a static", _MOVED_OUT, _MOVE, _STATIC, _MADE, roots=("static",)),
    FlawKind("move of a binding in its guard", _MOVED_OUT, _MOVE, p.MOVABLE, _MADE,
             roots=("guard",)),
    FlawKind("move out of a capture of `Fn` or `FnMut`", _MOVED_OUT, _MOVE, p.MOVABLE,
             _under("Fn", "FnOnce") + _under("FnMut", "FnOnce"), weight=2),
    FlawKind("second call of `FnOnce`", "E0382", _MOVE, p.MOVABLE, (
        Frame("called twice", _CALLED), Frame("called in a loop", _CALLED),
        Frame("called by another twice", _CALLED),
    ), weight=2),
    FlawKind("closure that writes, used under too strong a bound", "E0277 E0525 E0594 E0596",
             _WRITE, p.WRITABLE,
             (*_later("Fn", "FnMut"), Frame("passed later", _ASYNC, "call_mut", "once")),
             moving="outer"),
    FlawKind("closure that moves, used under too strong a bound", "E0277 E0507 E0525", _MOVE,
             p.MOVABLE, _later("Fn", "FnOnce") + _later("FnMut", "FnOnce")),
    _LIVING._replace(name="use while a closure writes", rivals=_ALL),
    _LIVING._replace(name="use while a closure borrows uniquely", rivals=_BORROW, key=("&mut",)),
    _LIVING._replace(name="change while a closure reads", accesses=_READ, rivals=_CHANGE),
    FlawKind("capture of what is mutably borrowed", _CONFLICT, _ALL, p.WRITABLE,
             (Frame("whole borrowed mutably", changes_whole=True),), weight=2),
    FlawKind("change in a closure of what is borrowed", _CONFLICT, _CHANGE, p.WRITABLE,
             (Frame("whole borrowed"),), moving="none"),
    FlawKind("copy of a closure that is not `Copy`", "E0277 E0382", _CHANGE, p.WRITABLE,
             (*_needs("needs_copy"), Frame("dropped twice", _CALLED)), moving="none"),
    FlawKind("clone of a closure that borrows mutably", "E0277", _WRITE, p.WRITABLE,
             _needs("needs_clone"), moving="none"),
    FlawKind("clone of a closure that owns what has none", "E0277", _MOVE, p.MOVABLE,
             _needs("needs_clone"), types=("Token", "Job")),
    FlawKind("closure that is not `Send`", "E0277", _BORROW, p.WRITABLE,
             (*_needs("needs_send"), Frame("passed", p.CLOSURES, "needs_send", "drop")),
             types=("Rc<u8>", "*const u8")),
    FlawKind("closure that shares what is not `Sync`", "E0277", _READ, p.WRITABLE,
             _needs("needs_send"), moving="none", types=("Cell<u8>",)),
    FlawKind("closure that is not `Sync`", "E0277", _BORROW, p.WRITABLE,
             _needs("needs_sync"), types=("Rc<u8>", "Cell<u8>", "*const u8")),
    FlawKind("closure that is not `UnwindSafe`", "E0277", _WRITE, p.WRITABLE,
             _needs("needs_unwind_safe"), moving="none"),
    FlawKind("result of a call that outlasts its borrow", "E0499 E0502 E0505", _WRITE, p.OWNED, (
        Frame("future kept", _ASYNC, "c();"), Frame("future kept", _ASYNC, "drop(c);"),
        Frame("result kept"),
    ), moving="none"),
    FlawKind("closure dropped after what it holds", "E0597", _ALL, p.WRITABLE,
             (Frame("guard moved in"), Frame("guard given up"))),
    FlawKind("capturing closure as a `fn` pointer", "E0308 E0605", _ALL, p.READABLE, (
        Frame("coerced", _PLAIN), Frame("cast", _PLAIN),
        Frame("joined in an array", _PLAIN), Frame("joined in an if", _PLAIN),
    )),
    FlawKind("reference to a packed field", "E0793", _BORROW, p.INLINE, _MADE, ("misaligned",),
             "move", borrows=True, types=("u32", "String", "Box<u8>"), weight=2),
    FlawKind("raw pointer outside `unsafe`", "E0133", _BORROW, p.WRITABLE, _MADE, ("*mut",),
             safe=True),
    FlawKind("union outside `unsafe`", "E0133", _READ, p.INLINE, _MADE, ("union",), safe=True),
    FlawKind("`static mut` outside `unsafe`", "E0133", _BORROW, _STATIC, _MADE,
             roots=("static mut",), safe=True),
    FlawKind("call outside `unsafe`", "E0133", _ALL, p.WRITABLE, (
        Frame("unsafe call before"), Frame("unsafe call after"),
    ), safe=True),
    FlawKind("closure that outlives what it borrows", "E0373 E0505 E0597 E0713", _BORROW, p.OWNED, (
        Frame("passed", p.CLOSURES, "needs_static", "drop"),
        Frame("passed later", p.CLOSURES, "needs_static", "drop"),
        Frame("boxed", _PLAIN, "FnOnce() + 'static", "FnOnce() + '_"),
    ), moving="none", weight=2),
    FlawKind("returned closure that borrows", "E0373 E0597 E0713", _BORROW, p.OWNED,
             (Frame("returned later", returns=True), Frame("returned", returns=True)),
             moving="none",
             roots=("let", "parameter", "let pattern", "parameter pattern", "self")),
    FlawKind("borrow that escapes its closure", "E0515 E0521 E0597", _WRITE, p.OWNED, (
        Frame("&mut escapes", changes_whole=True), Frame("& escapes"), Frame("closure escapes"),
        Frame("&mut is stored", changes_whole=True), Frame("argument is stored"),
        Frame("local is stored"),
    ), moving="none"),
)  # fmt: skip
BY_NAME = {kind.name: kind for kind in FLAW_KINDS}


def path_of(flaw: Flaw, mended: bool = False) -> list[p.Step]:
    """The steps from the variable to the place. Those that only a pattern can take go last."""
    names = [*flaw.steps]
    if flaw.key:
        names.insert(flaw.key_at, flaw.key)
    path = sorted((p.STEPS[name] for name in names), key=lambda step: step.is_pattern)
    return [_mended(step, BY_NAME[flaw.kind]) for step in path] if mended else path


def _mended(step: p.Step, kind: FlawKind) -> p.Step:
    if kind.mends and step.sort in kind.key:
        step = p.STEPS[step.mended]
        while kind.mends == "move" and step.sort not in p.MOVABLE:
            step = p.STEPS[step.mended]
    return step
