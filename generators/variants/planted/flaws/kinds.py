"""Each rule that a flaw can break, and the parts with which nothing else is wrong."""

from __future__ import annotations

from typing import Literal, NamedTuple

from generators.variants.planted.flaws import parts as p


class FlawKind(NamedTuple):
    """Each of `frames` is a function's body. `[[wrong~right]]` in it is the error, and its repair.

    In a frame, `ANY` is the closure or async block that has the use. `CALLED` is the same but
    must be a closure, `PLAIN` one that is not async and `ASYNC` one that is. `USE` is the use
    with no closure, `PLACE` its place, `WHOLE` a place that holds that, and `RIVAL` a use of
    `WHOLE` with one of the accesses in `rivals`.

    One step is of a sort in `key`, and the others are of `sorts`. If the key step is the error,
    `mends` is the access that its repair must allow.
    """

    name: str
    codes: str
    accesses: tuple[p.Access, ...]
    sorts: tuple[str, ...]
    frames: tuple[str, ...]
    key: tuple[str, ...] = ()
    mends: Literal["", "write", "move"] = ""
    roots: tuple[str, ...] = (*p.LOCALS, *p.PARAMETERS)
    # Which closures may be `move`, or with "first" that the outermost must.
    moving: Literal["any", "outer", "none", "first"] = "any"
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

_BOUND = "let mut c = ANY;"
_MADE = (_BOUND, "let mut c = CALLED;\nc();", "(CALLED)();", "once(PLAIN);", "drop(ANY);")
_WRITTEN, _MOVED_OUT = "E0594 E0596", "E0507 E0508 E0509"
_CONFLICT = "E0499 E0500 E0501 E0502 E0503 E0505 E0506 E0524"
_FIELDS = ("inline",)


def _under(wrong: str, right: str) -> tuple[str, ...]:
    """A closure that is written where a bound decides its kind."""
    taker = {"Fn": "call_fn", "FnMut": "call_mut", "FnOnce": "once"}
    awaiter = {"Fn": "async_fn", "FnMut": "async_mut", "FnOnce": "async_once"}
    return (
        f"[[{taker[wrong]}~{taker[right]}]](PLAIN);",
        f"[[{awaiter[wrong]}~{awaiter[right]}]](ASYNC);",
        f"let _c: Box<dyn [[{wrong}~{right}]]() + '_> = Box::new(PLAIN);",
    )


def _later(wrong: str, right: str) -> tuple[str, ...]:
    """The same bounds, for a closure whose kind has been inferred."""
    forms = [(each, "ASYNC" if "ASYNC" in each else "PLAIN") for each in _under(wrong, right)]
    return tuple(f"let c = {form};\n{each.replace(form, 'c')}" for each, form in forms)


def _after(first: str, second: str) -> str:
    return f"[[~if any() {{ ]]{first}[[~ }} else {{]]\n{second}[[~ }}]]"


def _needs(taker: str) -> tuple[str, ...]:
    return f"let c = CALLED;\n[[{taker}~drop]](c);", f"[[{taker}~drop]](CALLED);"


_IMMUTABLE = FlawKind("", _WRITTEN, _WRITE, p.OWNED, _MADE, immutable=True, weight=2)
_UNSET = FlawKind("", "E0381", _ALL, p.READABLE, (), roots=("declared",), weight=2)
_NEVER_SET = (
    *[f"[[~x = any();]]\n{each}" for each in _MADE], f"[[~x = any();]]\n{_BOUND}\n[[x = any();~]]",
)  # fmt: skip
_MAYBE_SET = tuple(
    f"{each}\n{_BOUND}"
    for each in (
        "if any() { x = any(); }[[~ else { x = any(); }]]",
        "[[while any()~loop]] { x = any(); break }",
        "match any() { Some(()) => x = any(), None => [[{}~return,]] }",
    )
)
_MOVED_FIRST = (_after("RIVAL", _BOUND), _after("if any() { RIVAL }", _BOUND))
_LIVES = (
    f"{_BOUND}\n[[RIVAL~]]\nlook(&c);[[~ drop(c); RIVAL]]",
    "let mut c = CALLED;\n[[RIVAL~]]\nc();",
)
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
        "let [[~mut ]]c = CALLED;\nc();",
        "let [[~mut ]]c = CALLED;\nlet mut d = || { c(); };",
        "let [[~mut ]]c = CALLED;\nlet mut d = move || { c(); };",
        "let mut c = CALLED;\nlet d = &[[~mut ]]c;\n(*d)();",
    ), moving="outer", weight=2),
    FlawKind("write to a binding in its guard", f"{_WRITTEN} E0510", _WRITE, p.OWNED, _MADE,
             roots=("guard",), moving="none"),
    FlawKind("write in a guard to what is matched", "E0510", _WRITE, (*_FIELDS, "box", "&mut"), (
        "match PLACE {\n0 [[if~=>]] { let mut c = ANY; [[true } => {}~}]]\n_ => {}\n}",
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
             tuple(_after("USE", f"let _d = {head} {{ RIVAL }};") for head in p.CLOSURES[:2]),
             rivals=_ALL),
    FlawKind("use of what a closure moved", "E0382", _MOVE, p.MOVABLE, (_after(_BOUND, "RIVAL"),),
             rivals=_ALL, weight=3),
    FlawKind("use of what `move` took", "E0382", _BORROW, (*p.INLINE, "box", "Drop", "element"),
             (_after(_BOUND, "RIVAL"),), moving="first", rivals=_ALL, types=p.OWNING),
    FlawKind("move in a loop", "E0382", _MOVE, p.MOVABLE, (
        "loop {\nlet c = ANY;\n[[~break]] }", "while any() {\ndrop(ANY);\n[[~break]] }",
        "let c = || loop {\nUSE\n[[~break]] };",
    )),
    FlawKind("second move in a closure", "E0382", _MOVE, p.MOVABLE, tuple(
        f"let d = {head} {{\n{_after(first, 'RIVAL')}\n}};"
        for head in ("||", "move ||") for first in ("USE", _BOUND)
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
        "let mut c = CALLED;\nc();\n[[c();~]]", "let mut c = CALLED;\nloop { c(); [[~break]] }",
        "let mut c = CALLED;\nlet mut d = || { c(); };\nd();\n[[d();~]]",
    ), weight=2),
    FlawKind("closure that writes, used under too strong a bound", "E0277 E0525 E0594 E0596",
             _WRITE, p.WRITABLE, (*_later("Fn", "FnMut"), "let c = ASYNC;\n[[call_mut~once]](c);"),
             moving="outer"),
    FlawKind("closure that moves, used under too strong a bound", "E0277 E0507 E0525", _MOVE,
             p.MOVABLE, _later("Fn", "FnOnce") + _later("FnMut", "FnOnce")),
    _LIVING._replace(name="use while a closure writes", rivals=_ALL),
    _LIVING._replace(name="use while a closure borrows uniquely", rivals=_BORROW, key=("&mut",)),
    _LIVING._replace(name="change while a closure reads", accesses=_READ, rivals=_CHANGE),
    FlawKind("capture of what is mutably borrowed", _CONFLICT, _ALL, p.WRITABLE,
             (f"let held = &mut WHOLE;\n[[~touch(held);]]\n{_BOUND}\n[[touch(held);~]]",),
             weight=2),
    FlawKind("change in a closure of what is borrowed", _CONFLICT, _CHANGE, p.WRITABLE,
             (f"let held = &WHOLE;\n[[~look(held);]]\n{_BOUND}\n[[look(held);~]]",), moving="none"),
    FlawKind("copy of a closure that is not `Copy`", "E0277 E0382", _CHANGE, p.WRITABLE,
             (*_needs("needs_copy"), "let c = CALLED;\ndrop(c);\n[[drop(c);~]]"), moving="none"),
    FlawKind("clone of a closure that borrows mutably", "E0277", _WRITE, p.WRITABLE,
             _needs("needs_clone"), moving="none"),
    FlawKind("clone of a closure that owns what has none", "E0277", _MOVE, p.MOVABLE,
             _needs("needs_clone"), types=("Token", "Job")),
    FlawKind("closure that is not `Send`", "E0277", _BORROW, p.WRITABLE,
             (*_needs("needs_send"), "[[needs_send~drop]](ANY);"), types=("Rc<u8>", "*const u8")),
    FlawKind("closure that shares what is not `Sync`", "E0277", _READ, p.WRITABLE,
             _needs("needs_send"), moving="none", types=("Cell<u8>",)),
    FlawKind("closure that is not `Sync`", "E0277", _BORROW, p.WRITABLE,
             _needs("needs_sync"), types=("Rc<u8>", "Cell<u8>", "*const u8")),
    FlawKind("closure that is not `UnwindSafe`", "E0277", _WRITE, p.WRITABLE,
             _needs("needs_unwind_safe"), moving="none"),
    FlawKind("result of a call that outlasts its borrow", "E0499 E0502 E0505", _WRITE, p.OWNED, (
        "let mut c = ASYNC;\nlet future = c();\n[[c();~]]\ndrop(future);",
        "let mut c = ASYNC;\nlet future = c();\n[[drop(c);~]]\ndrop(future);",
        "let c = || &WHOLE;\nlet seen = c();\n[[let _d = ANY;~]]\nlook(seen);",
    ), moving="none"),
    FlawKind("closure dropped after what it holds", "E0597", _ALL, p.WRITABLE, tuple(
        f"[[let c;~]]\nlet short = 0;\nlet held = (Guard(&short), 0);\n"
        f"[[~let ]]c = {head} {{ {use};\nUSE }};"
        for head, use in (("move ||", "look(&held.0)"), ("||", "drop(held.0)"))
    )),
    FlawKind("capturing closure as a `fn` pointer", "E0308 E0605", _ALL, p.READABLE, (
        "let _c[[: fn()~]] = PLAIN;", "let c = PLAIN;\nlet _d = c[[ as fn()~]];",
        "let _c = [PLAIN[[, || {}~]]];", "let _c = [[if any() { nothing } else ~]]{ PLAIN };",
    )),
    FlawKind("reference to a packed field", "E0793", _BORROW, p.INLINE, _MADE, ("misaligned",),
             "move", borrows=True, types=("u32", "String", "Box<u8>"), weight=2),
    FlawKind("raw pointer outside `unsafe`", "E0133", _BORROW, p.WRITABLE, _MADE, ("*mut",),
             safe=True),
    FlawKind("union outside `unsafe`", "E0133", _READ, p.INLINE, _MADE, ("union",), safe=True),
    FlawKind("`static mut` outside `unsafe`", "E0133", _BORROW, _STATIC, _MADE,
             roots=("static mut",), safe=True),
    FlawKind("call outside `unsafe`", "E0133", _ALL, p.WRITABLE, (
        "let c = || { risky();\nUSE };", "let c = move || { drop(ANY); risky() };",
    ), safe=True),
    FlawKind("closure that outlives what it borrows", "E0373 E0505 E0597 E0713", _BORROW, p.OWNED, (
        "[[needs_static~drop]](ANY);", "let c = ANY;\n[[needs_static~drop]](c);",
        "let _c: Box<dyn FnOnce() + [['static~'_]]> = Box::new(PLAIN);",
    ), moving="none", weight=2),
    FlawKind("returned closure that borrows", "E0373 E0597 E0713", _BORROW, p.OWNED,
             ("let c = ANY;\n[[return c;~]]", "[[return~let _c =]] ANY;"), moving="none",
             roots=("let", "parameter", "let pattern", "parameter pattern", "self")),
    FlawKind("borrow that escapes its closure", "E0515 E0521 E0597", _WRITE, p.OWNED, (
        "let mut c = || { let r = &mut WHOLE; [[r~]] };",
        "let mut c = move || { let r = &WHOLE; [[r~]] };",
        "let mut c = || { let d = ANY; [[d~]] };",
        "let mut kept = None;\nlet mut c = || { let r = &mut WHOLE; kept = Some([[r~0]]); };",
        "let mut kept = None;\nlet mut c = |r: &u8| { kept = Some([[r~*r]]);\nUSE };",
        "let mut kept = None;\nlet mut c = || { let own = 0; kept = Some([[&~]]own);\nUSE };",
    ), moving="none"),
)  # fmt: skip
BY_NAME = {kind.name: kind for kind in FLAW_KINDS}
