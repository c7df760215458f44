"""What the model says that a program of the suite does, read from its text."""

from copy import copy
from functools import cache

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import find, rewrite
from harness.model import lifetimes
from harness.model.borrows import rule_on
from harness.model.escape import rule_on_escape
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.rulebook import TODAY, Rulebook
from harness.model.values import drops, layout, traits
from harness.reader import read_crate
from harness.reader.conditions import PLAIN

REJECTED, OK = "rejected", "accepted"
# What a test of order prints when the future is made, and when the closure or the future is gone.
MADE, GONE = "+", "."
# When a use comes, the model's word for that, and how many statements after the closure's it is.
MOMENTS = {"use beside": ("alive", 1), "use after": ("after", 2), "use before": ("before", -1)}
CALL_TRAITS = ("Fn", "FnMut", "AsyncFn", "AsyncFnMut")
_WORDS = (4, 8)


def _crate_of(sources):
    text = "".join(f"mod m{at} {{\n{source}}}\n" for at, source in enumerate(sources))
    return read_crate(text, "suite", PLAIN).case(2021)


def arguments_of(sources):
    """What each `main` gives to `test`, or None. The reader reads only functions with closures."""
    crate = _crate_of([source.replace("fn main() {", "fn main() { || ();") for source in sources])
    mains = [function for function in crate.functions if function.name.endswith("main")]
    calls = [[call for call in find(main, n.Call) if call.path == "test"] for main in mains]
    return [found[0].args if found else None for found in calls]


def cases_of(sources):
    """A case for each. They are read as one crate, since the reader is slow to start."""
    crate = _crate_of([source.partition("fn main()")[0] for source in sources])
    assert len(crate.functions) == len(sources), "each must have one function with closures"
    case = rewrite(crate, _as_generated, types=True)
    functions = map(_as_called, map(_as_written, case.functions, sources), sources)
    return [replace(case, functions=(function,)) for function in functions]


def _as_written(function, source):
    """The reader drops a `let`'s annotation, and sees through the function's own `impl Trait`."""
    declared = {each.id: each.ty for each in find(function, n.Binding)}

    def restored(node):
        match node:
            case n.Let(n.Wild()) if "let _: " in source:
                return replace(node, annotation=n.type_of(node.value))
            case n.Field(n.Var(id=id), index=at) if type(declared[id]) is t.Tuple:
                own = declared[id].items[at]
                is_revealed = type(own) is t.Abstract and type(node.ty) is not t.Abstract
                return replace(node, ty=replace(own, actual=node.ty)) if is_revealed else node
            case _:
                return node

    return rewrite(function, restored)


def _as_called(function, source):
    """The reader does not follow a call, to see what an `impl Trait` parameter stands for."""

    def instantiated(node):
        return replace(node, actual=t.U8) if type(node) is t.Abstract else node

    return rewrite(function, instantiated, types=True) if "test(0u8)" in source else function


def _as_generated(node):
    """The model knows two types by name, and the reader numbers names.

    It also knows that a type says it is `Copy` by a derive, which is a macro. A test has `impl`s.
    """
    if type(node) is t.TypeDef and "Copy" in node.impls:
        return replace(node, derives=node.impls, impls=())
    if type(node) is t.Named and (name := node.name.partition("#")[0]) in ("Loud", "Void"):
        return t.Named(name)
    return node


def statements_of(case):
    return case.functions[0].body.tail.statements


def position_of_closure(case):
    return next(
        at
        for at, each in enumerate(statements_of(case))
        if type(each) is n.Let and getattr(each.pattern, "name", "") == "c"
    )


def results(case, edition, observes, book):
    """Each result that the rules allow: `REJECTED`, `OK`, a size, or what is printed.

    None if they cannot say.
    """
    analysis = Analysis(case, book, edition)
    statements, at = statements_of(case), position_of_closure(case)
    if (closure := analysis.closures.get(statements[at].pattern.ty.id)) is None:
        return None
    try:
        if observes == "drops":
            return {_drops(statements[:at], closure, analysis)}
        if observes == "drops of a future":
            return {_future_drops(statements[:at], statements[at + 1].value, closure, analysis)}
        if observes.startswith("size"):
            return _sizes(closure, analysis, in_words=observes == "size in words")
        return {OK if _is_accepted(case, observes, closure, analysis) else REJECTED}
    except t.Undetermined:
        return None


def _is_accepted(case, observes, closure, analysis):
    model = traits.Traits(analysis, running=False)
    if observes in MOMENTS:
        when, distance = MOMENTS[observes]
        probe = n.Probe(statements_of(case)[position_of_closure(case) + distance], when)
        return rule_on(probe, closure, _outside_closures(analysis)).accepted
    if observes in CALL_TRAITS:
        return observes in model.call_traits(closure)
    match observes:
        case "nothing":
            return True
        case "Copy":
            return model.has(t.ClosureTy(closure.closure.id), "Copy")
        case "fn pointer":
            return analysis.book[traits.COERCES](closure)
        case "lifetimes":
            return bool(lifetimes.reasons_to_be_laxer(analysis))
        case "mutability":
            mutable = {each.id for each in find(case, n.Binding) if each.marker == "mut"}
            return all(each.place.root.id in mutable for each in _needing_mut(closure))
        case _:
            return rule_on_escape(observes, closure, analysis).allowed


def _outside_closures(analysis):
    """A compiler that captures wrongly still knows what a statement beside the closure uses."""
    right, mixed = copy(analysis), copy(analysis)
    right.book, mixed.walker = TODAY, right.walker
    return mixed


def _needing_mut(closure):
    """As for any `&mut`, the variable must be `mut` unless another `&mut` leads to the place."""
    return [
        each
        for each in closure.captures
        if each.mode is Mode.Mutable and t.Ref not in map(type, each.place.pointers())
    ]


def _events(*names):
    """A test prints one character for each: a `Loud`'s digit, or the first letter of a type."""
    return "".join(name[0] for name in names)


def _constructed(value, ty, table):
    """The reader takes `Loud(1)` for a call."""
    match value:
        case n.TupleExpr() | n.Call() if fields := table.fields(ty):
            is_tuple = type(value) is n.TupleExpr
            pairs = zip(value.items if is_tuple else value.args, fields, strict=True)
            items = tuple(_constructed(each, field.ty, table) for each, field in pairs)
            if is_tuple:
                return n.TupleExpr(items)
            return n.Construct(value.path, 0, "tuple", (), items, ty)
        case n.Call():
            return replace(value, args=(_constructed(*value.args, *ty.args, table),))
        case n.ArrayExpr():
            return n.ArrayExpr(tuple(_constructed(each, ty.item, table) for each in value.items))
        case _:
            return value


def _frame(lets, analysis):
    frame = drops.Frame(analysis)
    for let in lets:
        frame.bind(let.pattern, _constructed(let.value, let.pattern.ty, analysis.table))
    return frame


def _drops(lets, closure, analysis):
    frame = _frame(lets, analysis)
    return _events(*frame.drops(frame.evaluate(closure.closure)), GONE, *frame.leave())


def _future_drops(lets, call, closure, analysis):
    """The call uses the closure up, so whatever its future does not own is dropped there."""

    def owned_by(prediction):
        holding = copy(analysis)
        holding.closures = {closure.closure.id: prediction}
        frame = _frame(lets, holding)
        return frame.drops(frame.evaluate(closure.closure))

    given, kept = owned_by(closure), owned_by(closure.future)
    if given and closure.kind != "FnOnce":
        raise t.Undetermined("a closure that outlives its call")
    for param, argument in zip(closure.closure.params, call.args, strict=True):
        names = drops.Frame(analysis).drops(_constructed(argument, param.ty, analysis.table))
        given += names
        kept += names if closure.owned_inputs else []
    return _events(*[name for name in given if name not in kept], MADE, *kept, GONE)


def _sizes(closure, analysis, in_words):
    """On every target."""
    sizes = set()
    for word in _WORDS:
        least, most, _ = layout.size_of(t.ClosureTy(closure.closure.id), analysis, word)
        sizes |= {str(size // word if in_words else size) for size in range(least, most + 1)}
    return sizes


def unspecified(case, edition, observes, book):
    """What the result rests on that the Reference leaves open."""
    if observes != "drops":
        return "size" if observes.startswith("size") else ""
    analysis, statements = Analysis(case, book, edition), statements_of(case)
    at = position_of_closure(case)
    frame = _frame(statements[:at], analysis)
    owned = frame.evaluate(statements[at].value).items
    return "order of captures" if sum(bool(frame.drops(each)) for each in owned) > 1 else ""


class NotingRulebook(Rulebook):
    """Today's rules, with a note of those that are `asked` for."""

    def __init__(self):
        super().__init__()
        self.asked = set()

    def __getitem__(self, wanted):
        self.asked.add(wanted.id)
        return super().__getitem__(wanted)


@cache
def mutated(book, rule, change):
    [mutant] = [each for each in rule.mutants if each.change == change]
    return book.replacing({rule.id: mutant.body})


def tells(expected, allowed):
    """Whether rules that give the results `allowed` fail a test that expects this."""
    return allowed is not None and expected not in allowed
