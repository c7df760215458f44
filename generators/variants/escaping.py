"""The subject closure on its own, escaping in the way that its case has drawn.

Every lifetime and type parameter is declared to outlive the escape, so none of them can stop it.
"""

from __future__ import annotations

from msgspec.structs import replace

from generators.grammar.escapes import fits
from generators.render import render
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import INFERRED, STATIC, renamed
from generators.tree.walk import find, rewrite
from generators.variants.subject import Subject, subject_of

_RESULT = "'r"
# The prelude's function for each bound.
_TAKERS = {
    "static": "needs_static",
    "higher-ranked": "needs_higher_ranked",
    "Send": "needs_send",
    "Sync": "needs_sync",
    "Clone": "needs_clone",
    "UnwindSafe": "needs_unwind_safe",
}
_OUTER = n.Var("outer", -1, t.UNIT)


def escaping(case: n.Case, kind: str = "FnOnce") -> n.Case | None:
    """None if the case has no escape. `kind` is a call trait that the closure has."""
    way, whole = case.escape, subject_of(case) if case.escape else None
    if whole is None or not fits(way, whole.closure):
        return None
    alone = whole.alone()
    subject = subject_of(alone)
    if subject is None or alone.functions[0].result is not None:
        return None
    if way in ("variable", "field"):
        function = _stored(subject, in_field=way == "field")
    elif way in ("impl", "impl Sized", "dyn"):
        function = _returned(subject, way, kind)
    elif way == "scoped thread":
        function = _spawned(subject)
    else:
        function = _passed(subject, way)
    return replace(alone, functions=(function,))


def _with(subject: Subject, closure: n.Closure, *after: n.Statement) -> n.Function:
    return subject.followed_by(replace(subject.statement, value=closure), *after).functions[0]


def _passed(subject: Subject, way: n.Escape) -> n.Function:
    closure = subject.closure
    if way == "higher-ranked":
        closure = replace(closure, params=(n.Param(n.Wild(), t.Ref(t.U8)),))
    function = _with(subject, closure, n.Call(_TAKERS[way], (subject.var,)))
    return _outliving(function, STATIC) if way in ("static", "higher-ranked") else function


def _spawned(subject: Subject) -> n.Function:
    closure, name = _without_result(subject.closure), subject.var.name
    task = name if closure.form == "closure" and not closure.params else f"move || drop({name})"
    spawning = n.Lit(f"|scope| {{ scope.spawn({task}); }}", t.UNIT)
    return _with(subject, closure, n.Call("std::thread::scope", (spawning,)))


def _returned(subject: Subject, way: n.Escape, kind: str) -> n.Function:
    closure = subject.closure if way == "impl Sized" else _without_result(subject.closure)
    function = _outliving(_with(subject, closure), _RESULT)
    bounds = f"{'Sized' if way == 'impl Sized' else _signature(closure, kind)} + {_RESULT}"
    if way == "dyn":
        boxed = replace(function.body, tail=n.Call("Box::new", (subject.var,)))
        return replace(function, body=boxed, returns=f"Box<dyn {bounds}>")
    if subject.case.edition < 2024 or subject.case.salt % 2:
        names = [*function.lifetimes, *[generic.name for generic in function.generics]]
        bounds += f" + use<{', '.join(names)}>"
    body = replace(function.body, tail=subject.var)
    return replace(function, body=body, returns=f"impl {bounds}")


def _signature(closure: n.Closure, kind: str) -> str:
    if closure.form == "async block":
        return "std::future::Future<Output = ()>"
    inputs = ", ".join(render(param.ty) for param in closure.params)
    trait = f"Async{kind}" if closure.form == "async closure" else kind
    return f"{trait}({inputs})"


def _without_result(closure: n.Closure) -> n.Closure:
    """Not every result has a type that can be written. Dropping it uses it in the same way."""
    body = n.as_block(closure.body)
    if body.tail is None:
        return closure
    return replace(closure, body=n.Block((*body.statements, n.Call("drop", (body.tail,)))))


def _stored(subject: Subject, *, in_field: bool) -> n.Function:
    """The parameters move into an inner block, and the closure is used after its end."""
    function = subject.case.functions[0]
    bindings = [binding for param in function.params for binding in find(param, n.Binding)]
    moves = [n.Let(binding, n.Var(binding.name, -1, binding.ty)) for binding in bindings]
    outer = n.Binding(_OUTER.name, _OUTER.id, _OUTER.ty, "mut")
    if in_field:
        declared = n.Let(outer, n.TupleExpr((n.Lit("None", t.UNIT),)))
        store = n.Assign("=", n.Field(_OUTER, "0", 0, t.UNIT), n.Call("Some", (subject.var,)))
    else:
        declared, store = n.Let(outer, None), n.Assign("=", _OUTER, subject.var)

    def not_self(node: t.Node) -> t.Node:
        own = isinstance(node, n.Var | n.Binding) and node.name == "self" and node.id != -1
        return replace(node, name="this") if own else node

    inner = rewrite(n.Block((*moves, *subject.setup, subject.statement, store)), not_self)
    params = tuple(
        rewrite(param, lambda node: replace(node, id=-1) if type(node) is n.Binding else node)
        for param in function.params
    )
    body = n.Block((declared, inner, n.Call("drop", (_OUTER,))))
    return replace(function, params=params, body=body)


def _outliving(function: n.Function, lifetime: str) -> n.Function:
    """Gives a name to each lifetime and type that has none, so that it can have a bound."""
    generics = list(function.generics)

    def named(node: t.Node) -> t.Node:
        if type(node) is t.FnPtr:
            # One that is left out here belongs to the pointer's type.
            return renamed(node, lambda name: "" if name == _RESULT else name)
        if type(node) is t.Abstract and not node.name:
            generics.append(replace(node, name=f"I{len(generics)}"))
            return generics[-1]
        return node

    def written(ty: t.Ty) -> t.Ty:
        ty = renamed(ty, lambda name: _RESULT if name in ("", INFERRED) else name)
        return rewrite(ty, named, types=True)

    params = tuple(replace(param, ty=written(param.ty)) for param in function.params)
    lifetimes = (*function.lifetimes, _RESULT)
    longer = [name for name in (*lifetimes, *[each.name for each in generics]) if name != lifetime]
    outlives = (*function.outlives, *[(name, lifetime) for name in longer])
    return replace(
        function,
        params=params,
        generics=tuple(generics),
        lifetimes=lifetimes,
        outlives=tuple(dict.fromkeys(outlives)),
    )
