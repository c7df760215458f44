"""The subject closure, put to every use that its traits allow, and the same code in place.

Here it also takes arguments, may own tokens that print their clones and drops, and may panic.
"""

from __future__ import annotations

import json
from collections.abc import Collection
from typing import Literal, NamedTuple

from msgspec.structs import replace

from generators.choices import seeded
from generators.program import Unit, unit_of
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import TRY
from generators.tree.walk import find, free_variables
from generators.variants.in_place import given, in_place
from generators.variants.live import MODE, Live, with_steps
from generators.variants.subject import subject_of
from generators.variants.watching import say, traced

# The percentage of each form that is called in every way, and of those that is optimised too.
_CHOSEN, _OPTIMISED = {"closure": 6, "async closure": 30, "async block": 0}, 20
_ARGUMENTS = ("Empty", "Small", "Large", "Constant", "Copied")
# The modes below this run the body in place so many times. This one panics instead.
_STOPPED = 3
# The steps of the body at which it is made to panic. 0 is none.
_PANICS = (0, 1, 2, 3, 5)
_TOKENS = ("token1", "token2", "token3")
_REPLACED = ("Loud", "say", "see")
Tokens = Literal["none", "used", "consumed"]
_TOKEN_USES: tuple[Tokens, ...] = ("none", "none", "used", "used", "used", "consumed")


class Plan(NamedTuple):
    """What the salt decides, so that a smaller form of the case is treated as the case was."""

    # From 0 to 99. The lowest are chosen.
    rank: int
    is_optimised: bool
    argument: str
    tokens: Tokens

    @property
    def repeats_a_value(self) -> bool:
        return self.argument in ("Constant", "Copied")


def plan_of(case: n.Case) -> Plan:
    choices = seeded(f"ways-{case.salt}")
    rank, is_optimised = choices.below(100), choices.chance(_OPTIMISED)
    argument, tokens = choices.pick(_ARGUMENTS), choices.pick(_TOKEN_USES)
    return Plan(rank, is_optimised, argument, tokens)


def is_chosen(case: n.Case) -> bool:
    """A closure that captures nothing always is: it is rare, and no other becomes a pointer."""
    if case.unstable or case.early_async or (subject := subject_of(case)) is None:
        return False
    closure = subject.closure
    is_rare = closure.form == "closure" and not free_variables(closure)
    return is_rare or plan_of(case).rank < _CHOSEN[closure.form]


class Run(NamedTuple):
    mode: int
    panics_at: int = 0


class Way(NamedTuple):
    """`code` does with the closure `c` what `calls` runs of its body do in place.

    It `needs` traits, or `async`, `fn` or `tokens`. One that ends in a panic of its own is `like`
    some other run in place.
    """

    name: str
    needs: str
    calls: int
    code: str
    clones: bool = False
    like: Run | None = None


_CALL, _ONCE = "{end}(c({arguments}));", "as_fn_once(c, {end});"
WAYS = (
    Way("dropped uncalled", "", 0, "drop(c);"),
    Way("called", "", 1, _CALL),
    Way("called twice", "again", 2, f"{_CALL} {_CALL}"),
    Way("`Fn`", "Fn", 2, "as_fn(&c, {end});"),
    Way("`FnMut`", "FnMut", 2, "as_fn_mut(c, {end});"),
    Way("`FnOnce`", "", 1, _ONCE),
    Way("called, then `FnOnce`", "again", 2, f"{_CALL} {_ONCE}"),
    Way("`&dyn Fn`", "Fn", 2, "as_dyn_fn(&c, {end});"),
    Way("`&mut dyn FnMut`", "FnMut", 2, "as_dyn_fn_mut(&mut c, {end});"),
    Way("`Box<dyn FnOnce>`", "", 1, "as_dyn_fn_once(Box::new(c), {end});"),
    Way("`fn` pointer", "fn", 2, "as_pointer(c, {end});"),
    Way("`AsyncFn`", "AsyncFn", 2, "async_closure_ways::as_fn(c);"),
    Way("`AsyncFnMut`", "AsyncFnMut", 2, "async_closure_ways::as_fn_mut(c);"),
    Way("`AsyncFnOnce`", "async", 1, "async_closure_ways::as_fn_once(c);"),
    Way("future dropped midway", "async", 1, "abandon(c({arguments})); stop();", like=Run(1, 2)),
    Way(
        "consumed, future dropped midway", "async", 1, "as_fn_once(c, abandon); stop();",
        like=Run(1, 2),
    ),
    Way("copied", "Copy", 1, f"let d = c; drop(c); let c = d; {_ONCE}"),
    Way("both copies called", "Copy Fn", 2, f"let d = c; {_ONCE} let c = d; {_ONCE}"),
    Way("clone called", "Clone", 1, f"let c = Clone::clone(&c); {_ONCE}", clones=True),
    Way("clone dropped", "Clone", 1, f"drop(Clone::clone(&c)); {_ONCE}", clones=True),
    Way(
        "cloned between calls", "Clone again", 2, f"{_CALL} let c = Clone::clone(&c); {_ONCE}",
        clones=True,
    ),
    Way(
        "panic in a clone", "Clone tokens", 0, "panic_at('+', {owned}); Clone::clone(&c);",
        clones=True, like=Run(_STOPPED),
    ),
    Way("panic in a drop", "tokens", 0, "panic_at('-', 1); drop(c);", like=Run(_STOPPED)),
)  # fmt: skip


class Comparison(NamedTuple):
    """A run must do what another does `in_place`. It makes at most so many `clones` of tokens."""

    way: Way
    run: Run
    in_place: Run
    clones: int


class Calling(NamedTuple):
    """`unit` prints a line for each of `runs`."""

    unit: Unit
    runs: tuple[Run, ...]
    comparisons: tuple[Comparison, ...]


def calling(live: Live, plan: Plan, traits: Collection[str]) -> Calling:
    """`traits` are the subject's, with `fn` if it coerces to a pointer."""
    subject = live.subject.closure
    tokens: Tokens = "none" if "fn" in traits else plan.tokens
    owned = _owned_tokens(subject, tokens)
    has = _abilities(live, traits, tokens, owned)
    ways = {mode: way for mode, way in enumerate(WAYS, _STOPPED + 1) if {*way.needs.split()} <= has}
    comparisons = [made for mode, way in ways.items() for made in _comparisons(way, mode, owned)]
    modes = sorted({run.mode for each in comparisons for run in (each.run, each.in_place)})

    # The same variable is passed each time, where its type allows.
    is_copy = "Copied" in plan.argument
    arguments = f"{'same' if is_copy else '<Given>::new()'}, <Given>::number()"
    end = "finish" if "async" in has else "drop"
    arms = "".join(
        f"{mode} => {{ {way.code.format(end=end, arguments=arguments, owned=owned)} }}\n"
        for mode, way in ways.items()
    )
    made = _instrumented(live, tokens, pauses="async" in has)
    called: list[n.Statement] = [n.Let(n.Binding("c", -1, t.UNIT, "mut"), made)]
    if is_copy:
        called.append(_code("let same = <Given>::new()"))
    called.append(_code(f"match mode {{\n{arms}_ => {{}}\n}}"))
    body = in_place(
        _instrumented(live, tokens, pauses=False),
        (_code("<Given>::new()"), _code("<Given>::number()")),
    )
    repeated = (
        n.Loop(_code("again(&mut left)"), n.Block((body,)))
        if "again" in has
        else n.If(_code("left > 0"), n.Block((body,)))
    )
    plain = n.Block((_code(f"if mode == {_STOPPED} {{ stop() }} let mut left = mode"), repeated))
    steps = [
        _code(f"let {name} = Token::named({name[-1]})") for name in _TOKENS if tokens != "none"
    ]
    chosen = n.If(n.Binary("<=", MODE, _code(str(_STOPPED))), plain, n.Block(tuple(called)))
    program = with_steps(live, *steps, chosen)
    unit = _on_ways(unit_of(replace(program, macros=(), item="")), plan, modes)
    runs = (Run(mode, at) for mode in modes for at in _PANICS)
    return Calling(unit, tuple(runs), tuple(comparisons))


def _owned_tokens(closure: n.Closure, tokens: Tokens) -> int:
    if closure.move and tokens != "none":
        return len(_TOKENS)
    return 2 if tokens == "consumed" else 0


def _comparisons(way: Way, mode: int, owned: int) -> list[Comparison]:
    if way.like:
        # It panics in its last clone.
        return [Comparison(way, Run(mode), way.like, owned - 1 if way.clones else 0)]
    clones = owned if way.clones else 0
    panics = _PANICS if way.calls else (0,)
    return [Comparison(way, Run(mode, at), Run(way.calls, at), clones) for at in panics]


def expecting(unit: Unit, line: int, mark: str, expected: str) -> Unit:
    """The program, made to fail unless that line's words with that mark come to `expected`."""
    check = f"closure_ways::expect({line}, {json.dumps(mark)}, {json.dumps(expected)});"
    return replace(unit, text=f"{unit.text.removesuffix('}')}{check} }}")


def _code(text: str) -> n.Expr:
    return n.Lit(text, t.UNIT)


def _abilities(live: Live, traits: Collection[str], tokens: Tokens, owned: int) -> set[str]:
    """What is left of the traits once the closure has its tokens."""
    has, is_async = {*traits}, live.subject.closure.form == "async closure"
    if tokens == "consumed":
        has -= {"Fn", "FnMut", "AsyncFn", "AsyncFnMut"}
    if owned:
        # A future that uses what its closure owns borrows from the closure.
        has = (has | {"tokens"}) - {"Copy", *(("Fn", "FnMut") if is_async else ())}
    # A `clone` that is written by hand never returns, and one with a destructor adds drops.
    if any(
        "Clone" in each.impls or ("Clone" in each.derives and "Drop" in each.impls)
        for each in live.program.types
    ):
        has.discard("Clone")
    if is_async:
        has.add("async")
    if has & {"FnMut", "AsyncFnMut"}:
        has.add("again")
    return has


def _instrumented(live: Live, tokens: Tokens, *, pauses: bool) -> n.Closure:
    """Its own parameters become variables, so that all closures have one signature."""
    closure = live.subject.closure
    before: list[n.Statement] = [say("=@start"), _code("argument.change(); see(number as u64)")]
    if tokens != "none":
        before += [_code(f"{name}.count()") for name in _TOKENS]
    if tokens == "consumed":
        before.append(_code("drop(token1)"))
    if pauses:
        before.append(_code("Pause(false).await"))
    before.append(say("=@body"))
    if tokens == "consumed":
        before.append(_code("drop(token2)"))
    before += given(closure.params, live.arguments)
    before.append(n.Let(n.Binding("result", -1, t.UNIT), traced(closure.body), closure.result))
    leaves = any(each.keyword == "return" for each in find(closure.body, n.Jump)) or any(
        each.text == TRY for each in find(closure.body, n.Syntax)
    )
    result = "result" if leaves or closure.result else "(result, Returned([1, 2, 3, 4]))"
    params = (
        n.Param(n.Binding("argument", -1, t.UNIT, "mut"), t.Prim("Given")),
        n.Param(n.Binding("number", -1, t.U16), t.U16),
    )
    return replace(closure, params=params, body=n.Block(tuple(before), _code(result)))


def _on_ways(unit: Unit, plan: Plan, modes: list[int]) -> Unit:
    """All that it prints goes through `closure_ways`, which keeps it."""
    text = unit.text.replace("{ note_drop(", "{ dropped(")
    head = f"use closure_ways::*; type Given = {plan.argument};"
    run = f"unsafe fn run() {{ each(&{modes}, &{[*_PANICS]}, run_in); }}"
    needs = [each for each in unit.needs if each not in (*_REPLACED, "closure_ways")]
    return Unit(f"{head}\n{text}\n{run}", (*needs, "closure_ways"), unit.unstable)
