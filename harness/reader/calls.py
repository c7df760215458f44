"""Calls of functions, methods, constructors and callable values."""

from __future__ import annotations

from collections.abc import Iterator

from tree_sitter import Node

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.types import Ty
from generators.tree.walk import find
from harness.reader.body import Body, Typed, reads
from harness.reader.generics import bounds_in, bounds_of
from harness.reader.macros import macro_call
from harness.reader.paths import Member, constructor, member, traits_with
from harness.reader.source import children, has, part
from harness.reader.types import CALL_TRAITS, Env

_PATHS = ("identifier", "scoped_identifier", "generic_function")


@reads("call_expression")
def _call(body: Body, node: Node, expected: Ty | None) -> Typed:
    callee, arguments = part(node, "function"), body.arguments(node)
    target = part(callee, "function") if callee.type == "generic_function" else callee
    if target.type == "field_expression" and part(target, "field").type != "integer_literal":
        return _method(body, node, target, expected)
    if target.type in _PATHS and (name := body.source.macros.get(node.start_byte)):
        return macro_call(body, node, name)
    if target.type not in _PATHS or body.text(callee) in body.variables:
        return _invoke(body, node, body.read(callee))
    made = constructor(body, callee, braces=False)
    if made is not None and len(made.fields) == len(arguments):
        _expect(body, made.ty, expected)
        values = tuple(
            body.value(each, field.ty) for each, field in zip(arguments, made.fields, strict=True)
        )
        return Typed(n.Call(body.text(callee), values), made.ty)
    found = member(body, callee)
    if found is not None and "function" in found.item.kind:
        values, ty = _apply(body, found, callee, arguments, expected)
    else:
        values, ty = _unknown_call(
            body, arguments, body.unknown(f"the function `{body.text(callee)[:40]}`", node)
        )
    return Typed(n.Call(body.text(callee), values), ty)


def _unknown_call(body: Body, arguments: list[Node], poison: Ty) -> tuple[tuple[n.Expr, ...], Ty]:
    """Any argument but a reference is used by value, whatever the parameter's type."""
    return tuple(body.value(each, poison) for each in arguments), poison


def _expect(body: Body, result: Ty, expected: Ty | None) -> None:
    """What is expected of a call's result says what is expected of its arguments."""
    if expected is not None and all(
        each.id for ty in (result, body.infer.head(expected)) for each in find(ty, t.Unknown)
    ):
        body.infer.unify(result, expected)


def _apply(
    body: Body,
    found: Member,
    callee: Node,
    arguments: list[Node],
    expected: Ty | None,
    skip: int = 0,
) -> tuple[tuple[n.Expr, ...], Ty]:
    item, types = found.item, body.types
    env = types.instantiate(item, found.env, types.arguments(callee, body.env))
    declared = children(part(item.node, "parameters"))[skip:]
    if len(declared) != len(arguments):
        return _unknown_call(
            body, arguments, body.unknown(f"the call of `{body.text(callee)[-30:]}`", callee)
        )

    def result() -> Ty:
        if body.hidden is not None and body.text(callee) == body.function:
            return body.hidden
        ty = types.lower(item.node.child_by_field_name("return_type"), env._replace(opaque=True))
        is_async = any(
            each.type == "function_modifiers" and has(each, "async") for each in item.node.children
        )
        return t.Named("Pending", (ty,)) if is_async else ty

    _expect(body, result(), expected)
    values: dict[int, n.Expr] = {}
    # Closures come last, when the other arguments have said all that they can.
    for at in sorted(
        range(len(arguments)), key=lambda at: arguments[at].type == "closure_expression"
    ):
        call = _call_bound(body, found, declared[at], env)
        body.expected_call = call if arguments[at].type == "closure_expression" else ("", None)
        values[at] = body.value(arguments[at], body.types.parameter(declared[at], env))
        if call[1] is not None and arguments[at].type != "closure_expression":
            body.infer.unify(
                call[1].result, body.unknown("the result of a function argument", arguments[at])
            )
    return tuple(values[at] for at in sorted(values)), result()


def _call_bound(body: Body, found: Member, declared: Node, env: Env) -> tuple[str, t.FnPtr | None]:
    if (written := declared.child_by_field_name("type")) is None:
        return "", None
    scope = found.item.scope
    for bound in bounds_of(found.item).get(scope.source.text(written)) or bounds_in(written):
        if (
            bound.type == "function_type"
            and (trait := body.types.bound_names([bound], scope)[0]) in CALL_TRAITS
        ):
            return trait, body.types.signature(bound, env)
    return "", None


def _invoke(body: Body, node: Node, callee: Typed) -> Typed:
    arguments, poison = (
        body.arguments(node),
        body.unknown(f"the signature of `{body.text(part(node, 'function'))[:30]}`", node),
    )
    steps = list(body.derefs(callee))
    inner, names = steps[-1].ty, [getattr(step.ty, "name", "&") for step in steps[:-1]]
    signature = (
        inner
        if type(inner) is t.FnPtr
        else body.signatures.get(inner.id)
        if type(inner) is t.ClosureTy
        else getattr(inner, "call", None)
    )
    if signature is not None and len(signature.params) == len(arguments):
        values, ty = (
            tuple(body.value(*pair) for pair in zip(arguments, signature.params, strict=True)),
            signature.result,
        )
    else:
        values, ty = _unknown_call(body, arguments, poison)
    callable_ = type(inner) is t.ClosureTy or any(
        each in CALL_TRAITS for each in getattr(inner, "bounds", ())
    )
    if names[:1] in (["Rc"], ["Arc"]):
        callee, names = steps[1], names[1:]
    if (callable_ and names in ([], ["&"], ["Box"], ["&", "Box"])) or (
        type(inner) is t.FnPtr and names in ([], ["&"])
    ):
        return Typed(n.Invoke(body.as_place(callee), values), ty)
    return Typed(n.TupleExpr((body.beyond(inner, node, callee.expr).expr, *values)), ty)


def _method(body: Body, node: Node, target: Node, expected: Ty | None) -> Typed:
    receiver, name = body.read(part(target, "value")), body.text(part(target, "field"))
    doubt: Ty = body.unknown(f"the method `{name}`", part(target, "field"))
    steps = list(body.derefs(receiver))
    if type(last := steps[-1].ty) is t.Array:
        steps.append(Typed(steps[-1].expr, t.Slice(last.item)))
    for expr, found, certain in (each for step in steps for each in _candidates(body, step, name)):
        if not certain:
            break
        values, ty = _apply(
            body, found, part(node, "function"), body.arguments(node), expected, skip=1
        )
        return Typed(n.MethodCall(expr, name, values), ty)
    doubt = last if type(last) is t.Unknown and type(body.infer.known(last)) is t.Unknown else doubt
    opaque = body.beyond(doubt, node, receiver.expr)
    return Typed(
        n.MethodCall(opaque.expr, name, _unknown_call(body, body.arguments(node), opaque.ty)[0]),
        opaque.ty,
    )


def _candidates(body: Body, step: Typed, name: str) -> Iterator[tuple[n.Expr, Member, bool]]:
    """By value, then by `&`, then by `&mut`; at each, inherent methods before those of traits."""
    ty, types, infer = step.ty, body.types, body.infer
    if type(infer.known(ty)) is t.Unknown:
        return
    by_value = (
        n.Borrow(n.Deref(body.as_place(step), ty.to, True), ty.mut, "implicit")
        if type(ty) is t.Ref
        else n.Opaque("a method of a pinned reference", (step.expr,))
        if body.reborrowed_pin(ty)
        else step.expr
    )
    inherent = [
        i
        for i in types.crate.impls
        if i.members and name in i.members.values and not i.node.child_by_field_name("trait")
    ]
    for expr, adjusted in (
        (by_value, ty),
        *[(n.Borrow(step.expr, mut, "implicit"), t.Ref(ty, mut)) for mut in (False, True)],
    ):
        for owner in (*inherent, *traits_with(body, name)):
            assert owner.members is not None
            mark, item = infer.mark(), owner.members.values[name]
            env = (
                types.enter(owner)
                if owner.kind == "impl_item"
                else types.instantiate(owner, Env(owner.scope, {"Self": infer.fresh("`Self`")}))
            )
            first = children(item.node.child_by_field_name("parameters"))[:1]
            takes_self = first and "self" in (each.type for each in first[0].children)
            if env and takes_self and infer.unify(body.types.parameter(first[0], env), adjusted):
                own = env.generics["Self"]
                holds = (
                    types.satisfied(owner, env)
                    if owner.kind == "impl_item"
                    else types.implements(own, owner.key)
                )
                if holds is not False:
                    yield (
                        expr,
                        Member(item, env),
                        bool(holds) or (owner.kind == "impl_item" and len(inherent) == 1),
                    )
            infer.undo(mark)
