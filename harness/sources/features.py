"""What is unusual about a case: its rules and constructs, less those that nearly all have.

What is left in a shrunk case is what its failure needs, and so tells one cause from another.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import dropwhile

from generators.grammar.additions.signatures import IMPLYING
from generators.program import unit_of
from generators.surroundings import fits_item
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import lifetimes_in
from generators.tree.walk import descendants, find
from generators.variants.planted import planted
from generators.variants.ways import plan_of
from harness.model.facts import Prediction
from harness.model.predict import Analysis

_EVERYDAY_RULES = (
    "use.field", "use.move", "use.copy", "use.borrow", "use.autoref", "use.assign", "merge.",
    "order.", "kind.", "move.by-value", "edition2018.whole", "async.", "pattern.wildcard",
    "pattern.destructure", "pattern.rest", "pattern.initialized", "use.nested", "use.box-deref",
    "pattern.scrutinee", "pattern.opaque", "unstable.", "use.element",
    "use.callee", "pattern.through-reference", "pattern.binding-",
    "pattern.alternatives", "pattern.variant-count", "pattern.length-test", "pattern.element",
)  # fmt: skip
PLANTED, SIGNATURE, INITIALISER = "planted ", "signature ", "closure in a constant"
# Too common to tell findings apart, though a cause may name them.
_EVERYDAY_CONSTRUCTS: dict[type, str] = {
    n.Match: "match", n.If: "if", n.Loop: "loop", n.For: "for", n.Matches: "let condition",
    n.Format: "formatting macro", n.Index: "indexing", n.Cast: "cast", n.Assign: "assignment",
    n.MethodCall: "method call", n.Invoke: "call of a value", n.Await: "await",
    n.Construct: "struct expression", n.SlicePat: "slice pattern",
}  # fmt: skip
_LIBRARY_TYPES = ("Box", "Rc", "Arc", "Vec", "Cell", "ManuallyDrop", "Smart", "Table", "Void")


def features_of(case: n.Case, analysis: Analysis) -> frozenset[str]:
    found = features_of_tree(case, analysis)
    if case.unstable:
        found.update(f"unstable {name}" for name in unit_of(case).unstable)
    found.update(f"macro {use}" for number, use in case.macros if number in analysis.closures)
    if case.item and fits_item(case.functions[0]):
        found.add(f"in {case.item}")
    if any(opaque.leaks for opaque in _held_by_captured_closures(analysis)):
        found.add("captured closure holds opaque")
    # Most failures have nothing to do with the errors that every case carries. Shrinking tells.
    if not case.flaw_level and (wrong := planted(case)):
        found.add(PLANTED + wrong.kind.name)
    if case.flaw:
        found.add(PLANTED + case.flaw.kind)
    if case.signature:
        does = "implies" if case.signature.outer in IMPLYING else "needs"
        found.add(f"{SIGNATURE}that {does} a bound")
    if case.initialiser:
        found.add("const " * case.initialiser.kind.startswith("const") + INITIALISER)
        if case.initialiser.item == "repeat count":
            found.add("closure in a repeat count")
    return frozenset(found)


def constructs_of(case: n.Case, analysis: Analysis) -> set[str]:
    """What a cause may name beside the features: every rule, and the everyday constructs."""
    found = {rule for prediction in analysis.closures.values() for rule in prediction.rules}
    for function in case.functions:
        found.update(name for node in descendants(function) for name in _everyday(node))
    if case.macros:
        found.add("closure in a macro")
    if case.item in ("const", "static", "associated const"):
        found.add("function as a closure")
    if case.signature:
        found.add(f"{SIGNATURE}from {case.signature.given}")
    if case.subject is not None and plan_of(case).repeats_a_value:
        found.add("repeated argument")
    return found


def constructs_of_closure(own: Prediction, analysis: Analysis) -> set[str]:
    """With those of the closures that it holds or uses, since it inherits from them."""
    ids = {each.id for each in find(own.closure, n.Closure)}
    used = {each.id for use in own.uses for each in find(use.place.ty, t.ClosureTy)}
    found = {"captured closure"} if used else set()
    for each in (analysis.closures[at] for at in ids | used if at in analysis.closures):
        found.update(each.rules)
        for node in descendants(each.closure, types=True):
            definition = analysis.table.definition(node) if type(node) is t.Named else None
            found.update(_constructs(node), _everyday(node), _constructs(definition or node))
    return found


def _everyday(node: t.Node) -> Iterator[str]:
    if type(node) in _EVERYDAY_CONSTRUCTS:
        yield _EVERYDAY_CONSTRUCTS[type(node)]
    match node:
        case n.Function() if node.result is not None:
            yield "defining scope"
        case n.Construct() if node.base is not None:
            yield "struct update"
        case n.Let() if node.otherwise is not None:
            yield "let else"
        case n.Let(pattern=n.Wild()) if node.annotation is not None:
            yield "annotated wildcard"
        case n.Arm() if node.guard is not None:
            yield "guard"
        case n.VariantPat():
            yield "variant pattern"
        case n.RefPat():
            yield "& pattern"
        case _:
            pass


def features_of_tree(case: n.Case, analysis: Analysis) -> set[str]:
    """Those that a program has whether it was generated or read."""
    rules = {rule for prediction in analysis.closures.values() for rule in prediction.rules}
    found = {rule for rule in rules if not rule.startswith(_EVERYDAY_RULES)}
    if case.edition != 2021:
        # Closures are the same in 2015, so what needs 2018 is found there too.
        found.update((f"edition {case.edition}", f"edition {max(case.edition, 2018)}"))
    for root in (*case.types, *case.functions):
        found.update(name for node in descendants(root, types=True) for name in _constructs(node))
    return found


def constructs_in(closure: n.Closure) -> set[str]:
    """The everyday ones too."""
    nodes = [*descendants(closure, types=True)]
    everyday = filter(None, (_EVERYDAY_CONSTRUCTS.get(type(node)) for node in nodes))
    return {*everyday, *[name for node in nodes for name in _constructs(node)]}


def _held_by_captured_closures(analysis: Analysis) -> Iterator[t.Abstract]:
    for outer in analysis.closures.values():
        for inner in (each for use in outer.captures for each in find(use.place.ty, t.ClosureTy)):
            for use in analysis.closures[inner.id].captures:
                yield from find(use.place.ty, t.Abstract)


def _constructs(node: t.Node) -> Iterator[str]:  # noqa: C901
    match node:
        case n.Var() | t.Prim() | t.Tuple() | t.Ref():
            pass
        case t.Named() if node.name in _LIBRARY_TYPES:
            yield node.name
        case t.RawPtr():
            yield "raw pointer"
        case t.Abstract() | t.Dyn():
            yield "abstract type"
        case t.TypeDef():
            yield from ["packed"] * bool(node.packed) + ["union"] * (node.kind == "union")
            yield from ["lifetimes that outlive each other"] * _implies_equal_lifetimes(node)
        case t.FieldDef() | n.Param() if node.spelling != "plain":
            yield f"{node.spelling} type"
        case n.Closure():
            yield from [node.form] * (node.form != "closure") + ["move"] * node.move
            yield from [f"{node.expected} bound"] * (node.expected in ("Fn", "FnMut"))
            if any(type(inner) is n.Closure for inner in descendants(node.body)):
                yield "nested closure"
        case n.Function() if node.lifetimes and lifetimes_in(node):
            yield "named lifetime"
        case n.Function() if node.result is not None:
            yield "defining scope"
            yield from _looks_into(node, node.result.actual)
        case n.Match():
            for name, arms in (("before", node.arms), ("after", node.arms[::-1])):
                rest = dropwhile(lambda arm: arm.guard is None, arms)
                kinds = {each.kind for arm in rest for each in find(arm.pattern, n.PointerPat)}
                yield from [f"guard {name} deref pattern"] * bool(kinds & {"deref!", "implicit"})
        case n.OrPat():
            yield "or-pattern"
            if find(node, n.Binding) and len(set(node.options)) > 1:
                yield "alternatives that bind"
        case n.Binding(sub=sub) if sub is not None:
            yield "subslice binding" if type(sub) is n.Rest else "@ pattern"
        case n.Let(pattern=pattern) if not isinstance(pattern, n.Binding | n.Wild):
            yield "let pattern"
        case n.Cast(ty=t.RawPtr()):
            yield "pointer cast"
        case _:
            pass


def _implies_equal_lifetimes(definition: t.TypeDef) -> bool:
    """A field `&'p &'q T` is well-formed only if `'q` outlives `'p`."""
    if len(definition.lifetimes) < 2:
        return False
    pairs = {
        (inner, each.lifetime)
        for each in find(definition, t.Ref)
        for inner in lifetimes_in(each.to)
    }
    return any(one != other and (other, one) in pairs for one, other in pairs)


def _looks_into(function: n.Function, hidden: t.Ty | None) -> Iterator[str]:
    """How the function's closures take apart the type that its own result hides."""
    for node in (node for closure in find(function, n.Closure) for node in descendants(closure)):
        match node:
            case n.RefPat() if type(hidden) is t.Ref:
                yield "& pattern on opaque"
            case n.TuplePat() | n.VariantPat() if node.ty == hidden:
                yield "pattern on opaque"
            case n.Construct() if node.base is not None and node.ty == hidden:
                yield "struct update on opaque"
            case _:
                pass
