"""The features by which a generated closure is compared with a hand-written one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache

from msgspec.structs import astuple

from generators.gates import gates_of
from generators.tree import nodes as n
from generators.tree.walk import bound_in, descendants
from generators.variants.planted import planted
from harness.model.facts import Prediction
from harness.model.rulebook import TODAY
from harness.sources.features import constructs_in
from harness.sources.program import Program

ERROR, GATE, USE = "error ", "feature gate ", "use in "
LIFETIMES, SOUNDNESS_CASE = "named lifetimes", "a soundness case"
# A closure is like another if it has this much of the other's weight.
ALIKE_SHARE = 2 / 3
# Text that the tree does not look into, and what nearly every use is in.
_UNTELLING = (n.Opaque, n.Block, n.Closure, n.Field, n.Deref)


def of_closure(closure: n.Closure, prediction: Prediction | None) -> set[str]:
    """Its rules, its constructs, and the places in which it uses a variable from outside."""
    found = {*constructs_in(closure), *(prediction.rules if prediction else ())}
    found.update(_places_of_uses(closure))
    return found


def of_errors(codes: Iterable[str]) -> set[str]:
    return {ERROR + code for code in codes}


def of_program(program: Program, with_errors: bool) -> list[frozenset[str]]:
    """For each closure, its own features and those of the whole case."""
    if (analysis := program.analysis(TODAY)) is None:
        return [frozenset([SOUNDNESS_CASE])]
    case, shared = analysis.case, set[str]()
    if case.unstable and program.unit:
        shared.update(GATE + gate for gate in gates_of(program.unit.unstable))
    if case.signature or any(each.lifetimes for each in case.functions):
        shared.add(LIFETIMES)
    # Planting takes longer than all the rest.
    if with_errors and (wrong := planted(case)):
        shared |= of_errors(wrong.kind.codes)
    predictions = analysis.closures.values()
    return [frozenset(shared | of_closure(each.closure, each)) for each in predictions]


def _places_of_uses(closure: n.Closure) -> Iterator[str]:
    own = bound_in(closure)
    using: set[int] = set()
    # Backwards, so that each node comes after all that is under it.
    for node in reversed([*descendants(closure.body)]):
        if type(node) is n.Var and node.id not in own:
            using.add(id(node))
        for name, value in zip(node.__struct_fields__, astuple(node), strict=True):
            parts = value if type(value) is tuple else (value,)
            if any(id(part) in using for part in parts):
                using.add(id(node))
                if not isinstance(node, _UNTELLING):
                    yield _place(type(node).__name__, name)


@cache
def _place(node: str, field: str) -> str:
    words = re.sub(r"(?<=.)(?=[A-Z])", " ", node).lower().removesuffix(" expr")
    return f"{USE}{words} ({field.replace('otherwise', 'else').replace('_', ' ')})"
