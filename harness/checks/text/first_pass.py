"""Truncation and minimization alone, for a closure whose types the reader does not know.

The model is given rustc's first pass, and must arrive at rustc's captures. The dump has no types,
so each kind that could be there is tried, and one choice must explain all uses of a variable.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, product

from generators.tree import nodes as n
from generators.tree import types as t
from harness.checks.captures import Entry, observed, predicted
from harness.model.facts import Prediction, Use
from harness.model.places import DEREF, INDEX, SUBSLICE, Mode, Place, Projection
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.model.syntax import steps_of
from oracle.parsing.dumps import Dump

_MOST_CHOICES = 5000
_VARIANTS = (t.Variant("", "unit"),)
_KINDS = (
    t.TypeDef("Plain", "struct", _VARIANTS),
    t.TypeDef("Dropped", "struct", _VARIANTS, impls=("Drop",)),
    t.TypeDef("Union", "union", _VARIANTS),
)
_PLAIN, _DROPPED, _UNION = (t.Named(each.name) for each in _KINDS)
_POINTERS = (t.Ref(t.U8), t.Ref(t.U8, True), t.Named("Box", (t.U8,)))
_NAMED: dict[str, Projection] = {"Deref": DEREF, "Index": INDEX, "Subslice": SUBSLICE}
Path = tuple[Projection, ...]


def from_first_pass(
    dump: Dump, keyword: str, unsafe: bool, edition: int, book: Rulebook
) -> tuple[Analysis, Prediction] | None:
    """What the model makes of the uses, under the types that bring it nearest to rustc.

    `keyword` is the closure's `move` or `use`. None if there are too many types to try, or a place
    is of a kind that the model lacks.
    """
    analysis = Analysis(n.Case(edition, _KINDS, ()), book)
    closure = n.Closure(0, "closure", bool(keyword), (), n.Block(), by_use=keyword == "use")
    first, minimum = observed(dump.first_pass), observed(dump.minimum)
    # Before 2021 a variable is captured for being named, which only the result tells.
    named = [*first, *minimum] if edition < 2021 else first
    names = dict.fromkeys(_root(each) for each in named)
    variables = {name: n.Var(name, number, _PLAIN) for number, name in enumerate(names)}
    uses: list[Use] = []
    try:
        for name, var in variables.items():
            own = [(_path(each), Mode[each[1]]) for each in first if _root(each) == name]
            wanted = [each for each in minimum if _root(each) == name]
            choices = partial(_typed, var, own, unsafe, bool(keyword))
            for tried, choice in enumerate(choices()):
                if predicted(analysis.from_uses(closure, (var,), choice).captures) == wanted:
                    break
                if tried == _MOST_CHOICES:
                    return None
            else:
                choice = next(choices())
            uses += choice
    except (KeyError, ValueError):
        return None
    return analysis, analysis.from_uses(closure, (*variables.values(),), uses)


def _root(entry: Entry) -> str:
    return steps_of(entry[0])[0]


def _path(entry: Entry) -> Path:
    def projection(step: str) -> Projection:
        if step in _NAMED:
            return _NAMED[step]
        field, variant = map(int, step.strip("()").split(","))
        return field, variant

    return tuple(map(projection, steps_of(entry[0])[1:]))


def _typed(
    var: n.Var, uses: Sequence[tuple[Path, Mode]], unsafe: bool, move: bool
) -> Iterator[list[Use]]:
    """The uses under each choice of types, the likeliest first."""
    options: dict[Path, list[t.Ty]] = {}
    for path, mode in uses:
        for at, step in enumerate(path):
            kinds = _kinds(step, unsafe, owned=move or mode is Mode.ByValue)
            if step == DEREF and mode is not Mode.Immutable:
                # Nothing is written through a `&`, or moved from behind any reference.
                kinds = [
                    k for k in kinds if type(k) is not t.Ref or (k.mut and mode < Mode.ByValue)
                ]
            earlier = options.get(path[:at], kinds)
            common = [each for each in earlier if each in kinds] if step == DEREF else []
            options[path[:at]] = common or max(earlier, kinds, key=len)
    for path, mode in uses:
        if path not in options:
            options[path] = [_PLAIN, t.U8] if move and path and mode < Mode.ByValue else [_PLAIN]
    for choice in _by_distance([*options.values()]):
        types = dict(zip(options, choice, strict=True))
        yield [
            Use(
                Place(var, path, tuple(types[path[:at]] for at in range(len(path) + 1))),
                mode,
                (),
                (),
            )
            for path, mode in dict.fromkeys(uses)
        ]


def _kinds(step: Projection, unsafe: bool, owned: bool) -> list[t.Ty]:
    if step == DEREF:
        return [*_POINTERS, t.RawPtr(t.U8)] if unsafe else [*_POINTERS]
    if type(step) is not tuple:
        return [_PLAIN]
    kinds: list[t.Ty] = [_PLAIN]
    if owned:
        kinds.append(_DROPPED)
    if unsafe:
        kinds.append(_UNION)
    return kinds


def _by_distance(options: list[list[t.Ty]]) -> Iterator[tuple[t.Ty, ...]]:
    for changed in range(len(options) + 1):
        for places in combinations([at for at, each in enumerate(options) if each[1:]], changed):
            yield from product(
                *[each[1:] if at in places else each[:1] for at, each in enumerate(options)]
            )
