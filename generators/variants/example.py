"""One mode of a program that runs, written as a person would: in few lines, printing in words."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from msgspec.structs import replace

from generators.program import Style, standalone, unit_from, unit_of
from generators.render import render
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import find, rewrite, rewrite_statements
from generators.variants.in_place import in_place
from generators.variants.live import Live, RunMode, path_of
from generators.variants.subject import called, consumed
from generators.variants.watching import traced

MADE, GONE = "the closure is made", "the closure is gone"
_PRINT = "println!"
# The helpers that the standard library has too.
_SPELLINGS = {"leak": "Box::leak"}


def printing(text: str, *values: n.Expr) -> n.Call:
    return n.Call(_PRINT, (n.Lit(f'"{text}"', t.Ref(t.STR)), *values))


def steps_of(live: Live, mode: RunMode, *, tracing: bool = False) -> list[n.Statement]:
    """Makes the closure, and does with it what the mode does."""
    subject, arguments = live.subject, live.arguments
    closure, var = subject.closure, subject.var
    if tracing:
        closure = replace(closure, body=in_words(traced(closure.body, closure.by_use)))
    if mode is RunMode.IN_PLACE:
        return [in_place(closure, arguments)]
    made = replace(subject.statement, value=closure)
    if mode is RunMode.DROPPED:
        return [made, n.Call("drop", (var,)), printing(GONE)]
    if mode is RunMode.ABANDONED and closure.form == "async closure":
        return [made, n.Call("drop", (n.Invoke(var, arguments),)), printing("the future is gone")]
    run = consumed if mode is RunMode.CONSUMED else called
    return [made, run(closure, var, arguments)]


def in_words(root: n.Expr) -> n.Expr:
    """What `watching` prints as marks is printed as a line with a label."""

    def worded(node: t.Node) -> t.Node:
        match node:
            case n.Call("see", (n.Cast(place),)):
                label = re.sub(r'[{}"\\]', "", render(place))
                # A field of a packed struct cannot be borrowed, as `println!` would.
                plain = type(place) in (n.Var, n.Call, n.MethodCall)
                return printing(f"{label} = {{}}", place if plain else node.args[0])
            case n.Call("say", (n.Lit(text),)):
                mark = text.strip('"=')
                return printing(f"block {mark[1:]}" if mark[0] == "@" else f"variant {mark}")
            case _:
                return node

    return rewrite(root, worded)


def label_of(line: str) -> str:
    return line.strip('"').partition(" = ")[0]


def _keeping(root: n.Block, labels: Collection[str]) -> n.Block:
    """Without the statements that only print something else."""

    def idle(statement: n.Statement) -> bool:
        match statement:
            case n.Call("println!", (n.Lit(text), *_)):
                return label_of(text) not in labels
            case n.If(n.Matches(), n.Block((), None), None):
                return statement in emptied
            case _:
                return False

    emptied = [
        replace(each, then=n.Block())
        for each in find(root, n.If)
        if type(each.condition) is n.Matches and "part_" in render(each.condition.pattern)
    ]
    return rewrite_statements(root, lambda statement: [] if idle(statement) else [statement])


def example(
    live: Live,
    steps: Sequence[n.Statement],
    *,
    drops: bool = False,
    cells: bool = False,
    labels: Collection[str] | None = None,
    named: bool = False,
) -> str:
    """With `drops` each value says when it is dropped; with `cells`, `main` prints what the inputs
    refer to. If there are `labels`, nothing else is printed. `named` inputs are variables.
    """
    case = live.subject.followed_by(*steps)
    params = live.program.functions[0].params[:-1]
    function = replace(case.functions[0], params=params)
    inputs = [each if cells else _without_cells(each, live.cells) for each in live.inputs]
    lets = []
    for at, param in enumerate(params if named else ()):
        binding = n.Binding(f"input{at}", -1 - at, param.ty)
        lets.append(n.Let(binding, inputs[at], param.ty))
        inputs[at] = binding.var
    main = n.Block((*lets, n.Call(path_of(function), tuple(inputs))))
    if cells:
        main = n.Block((*live.cells, *main.statements, in_words(n.Block(live.at_last))))
    if labels is not None:
        function = replace(function, body=_keeping(function.body, labels))
        main = _keeping(main, labels)
    body = render(main) if cells or lets else "{ " + render(main.statements[0]) + " }"
    if cells or function.unsafe:
        body = f"{{ unsafe {body} }}"
    unit = unit_of(replace(case, functions=(function,), item=""))
    return as_written(f"{unit.text}\nfn main() {body}", unit.unstable, case.edition, drops=drops)


def _without_cells(value: n.Expr, cells: Sequence[n.Let]) -> n.Expr:
    made = {each.pattern.name: each.value for each in cells if type(each.pattern) is n.Binding}

    def inlined(node: t.Node) -> t.Node:
        match node:
            case n.Borrow(n.Deref(n.Var(name))) if (own := made.get(name)) is not None:
                return _without_cells(own, cells)
            case _:
                return node

    return rewrite(value, inlined)


def as_written(items: str, unstable: tuple[str, ...], edition: int, *, drops: bool = False) -> str:
    """A whole file, without the lines that only harness needs."""
    unit = replace(unit_from(items), unstable=unstable)
    unit = replace(unit, needs=tuple(name for name in unit.needs if name not in _SPELLINGS))
    _, attributes, *lines, _ = standalone(unit, edition, Style(live=drops)).text.splitlines()
    attributes = re.sub(r" ?#!\[allow\(warnings\)\]|(?<=allow\()warnings, ", "", attributes)
    if "fn main()" not in items:
        lines.append("fn main() {}")
    text = "\n".join([*filter(None, [attributes.strip()]), *lines, ""])
    for name, spelling in _SPELLINGS.items():
        text = re.sub(rf"(?<![\w:]){name}\(", f"{spelling}(", text)
    return text.replace('eprint!(" ~', 'println!("drop ')
