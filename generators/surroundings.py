"""Writes a case's macros and the item that holds its function. Neither changes what it means."""

from __future__ import annotations

import re

from msgspec.structs import replace

from generators.render import ATTRIBUTE_ONLY, MARK, POSITION_ONLY, owner, render
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import find, free_variables, rewrite

_SAME = "macro_rules! same { ($e:expr) => { $e }; }"
# An `expr` fragment cannot start with these in every edition, which would change older macros.
_NO_FRAGMENT = re.compile(rf"({MARK}[^{MARK}]*{MARK})?(_|const|use)\b")


def with_macros(case: n.Case) -> tuple[list[str], n.Case]:
    """The definitions, and the case with calls of them. It is then fit only to be rendered."""
    styles, definitions = dict(case.macros), []

    def same(expr: n.Expr) -> n.Expr:
        definitions.append(_SAME)
        text = render(expr)
        text = f"({text})" if _NO_FRAGMENT.match(text) else text
        return n.Lit(f"same!({text})", n.type_of(expr))

    def change(node: t.Node) -> t.Node:
        if type(node) is not n.Closure:
            return node
        match styles.get(node.id):
            case "argument":
                return same(node)
            case "body" if node.form != "async block" and node.result is None and not node.keyword:
                return replace(node, body=same(node.body))
            case "variables":
                # A name in a format string must stay a name.
                named = {arg for each in find(node, n.Format) if each.inline for arg in each.args}
                outside = {*free_variables(node)} - named
                return rewrite(node, lambda each: same(each) if each in outside else each)
            case _:
                return node

    def define(node: t.Node) -> t.Node:
        if type(node) is not n.Closure or node.id not in defined:
            return node
        definition, call = _defined(node)
        definitions.append(definition)
        return n.Lit(call, t.UNIT)

    # rustc places a closure in a macro at the call, so each may hold only one.
    closures = find(case, n.Closure)
    inner = {each.id for outer in closures for each in find(outer.body, n.Closure)}
    alone = {c.id for c in closures if c.id not in inner and not find(c.body, n.Closure)}
    defined = {number for number in alone if styles.get(number) == "definition"}
    case = rewrite(rewrite(case, define), change)
    return list(dict.fromkeys(definitions)), case


def _defined(closure: n.Closure) -> tuple[str, str]:
    """A macro that is given the variables and writes the closure, and a call of it."""
    outside, name = free_variables(closure), f"make{closure.id}"

    def passed(node: t.Node) -> t.Node:
        if type(node) is n.Var and node in outside:
            return replace(node, name=f"$a{outside.index(node)}")
        return replace(node, inline=False) if type(node) is n.Format else node

    mark = f"{MARK}{closure.id}"
    text = render(rewrite(closure, passed)).replace(mark, mark + ATTRIBUTE_ONLY)
    params = ", ".join(f"$a{at}:ident" for at in range(len(outside)))
    call = f"{mark}{POSITION_ONLY}{MARK}{name}!({', '.join(var.name for var in outside)})"
    return f"macro_rules! {name} {{ ({params}) => {{ {text} }}; }}", call


def fits_item(function: n.Function) -> bool:
    """Whether it could be a closure, for which it must be a free function and not generic."""
    generic = function.generics or function.lifetimes or function.result or function.returns
    hidden = any(find(param.ty, t.Abstract) for param in function.params)
    tail_call = any(each.text.startswith("become") for each in find(function, n.Syntax))
    return not (generic or hidden or tail_call or owner(function.params))


def in_item(function: n.Function, item: n.Item) -> str:
    """The function as another item, which can be called by the same name."""
    if not item or not fits_item(function):
        return render(function)
    pointer = "unsafe " * function.unsafe + render(
        t.FnPtr(tuple([param.ty for param in function.params]), t.UNIT)
    )
    name, head = function.name, f"const {function.name}: {pointer} ="
    params = ", ".join(render(replace(param, spelling="plain")) for param in function.params)
    closure = f"|{params}| {'unsafe ' * function.unsafe}{render(function.body)}"
    match item:
        case "const" | "static":
            return f"{item} {name}: {pointer} = {closure};"
        case "associated const":
            return f"struct Owner;\nimpl Owner {{ {head} {closure}; }}\n{head} Owner::{name};"
        case "inner function":
            return f"{head} {{ {render(function)} {name} }};"
        case "trait method":
            given = f"impl Provides for () {{}}\n{head} <() as Provides>::{name};"
            return f"trait Provides {{ {render(function)} }}\n{given}"
