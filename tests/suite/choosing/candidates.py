"""Every program that shows something about one closure of subjects.yaml."""

import re
from functools import cached_property
from itertools import count
from pathlib import Path
from random import Random
from typing import NamedTuple

import msgspec
import yaml

from generators.render import render
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import find
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.rulebook import TODAY
from tests.suite.choosing.predicting import (
    CALL_TRAITS,
    GONE,
    MADE,
    MOMENTS,
    cases_of,
    position_of_closure,
    statements_of,
)

_HOLDERS = ("Box", "Rc", "Arc", "Cell", "ManuallyDrop")
# A sum stays clear of 0 and 1, and of 101 and up: any program may end with those by accident.
_NUMBERS, _MOST_TERMS = range(2, 33), 3


class Subject(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """subjects.yaml says what the keys mean."""

    closure: str
    given: str = ""
    setup: str = ""
    values: str = ""
    returns: str = ""
    uses: tuple[str, ...] = ()
    only: tuple[str, ...] = ()
    edition: int = 2021


class Subjects(msgspec.Struct, forbid_unknown_fields=True):
    items: dict[str, str]
    rules: dict[str, list[Subject]]
    unobserved: dict[str, list[str]]


SUBJECTS = msgspec.convert(
    yaml.safe_load(Path(__file__).with_name("subjects.yaml").read_text(encoding="utf-8")), Subjects
)
_SILENT_ITEMS = {
    name: re.sub(r"unsafe \{ putchar.*?\};", "", text) for name, text in SUBJECTS.items.items()
}


class Candidate(NamedTuple):
    """A twin of a rejected program is one too, with `is_twin` if it can be nothing else."""

    observes: str
    source: str
    use: str = ""
    is_twin: bool = False


class Writer:
    def __init__(self, subject):
        # Seeded by the subject, so that a new one changes no other test.
        self.random = Random(subject.given + subject.closure)
        self.subject = subject
        self.closure, self.setup = self._filled(subject.closure), self._filled(subject.setup)
        self.returns = self._filled(subject.returns)
        self.made = f"let mut c = {self.closure};"
        self.is_unsafe = bool(re.search(r"\*(const|mut)|Union|Handle", subject.given))
        self.call = "c(Loud(1))" if "|unused" in self.closure else "c()"
        [case] = cases_of([with_items(self._test([self.made, f"let got = {self.call};"], "0"))])
        self.table, statements = TypeTable(case.types), statements_of(case)
        at = position_of_closure(case)
        self.params = [param.pattern for param in case.functions[0].params]
        self.lets = [let.pattern for let in statements[:at]]
        inferred = statements[at + 1].pattern.ty
        # A bare number is an `i32` only until something asks for a `u8`.
        self.result = t.U8 if inferred == t.Prim("i32") else inferred
        self.got = self._numbers_in("got", self.result, is_owned=True)
        self.kept = self._kept(case, statements[at].value)
        self.values = self._filled(subject.values) or ", ".join(
            self._value(param.ty, iter(self._number, None)) for param in self.params
        )

    def _number(self):
        """Only `random()` promises the same sequence in every version of Python."""
        return _NUMBERS[int(self.random.random() * len(_NUMBERS))]

    def _filled(self, text):
        return re.sub(r"\bN\b", lambda _: str(self._number()), text)

    def _kept(self, case, closure):
        """The parameters that the closure names, and of which it moves nothing."""
        captures = Analysis(case, TODAY, self.subject.edition).closures[closure.id].captures
        moved = {
            capture.place.root.id
            for capture in captures
            if capture.mode is Mode.ByValue and not self.table.is_copy(capture.place.ty)
        }
        named = {variable.id for variable in find(closure, n.Var)}
        return [param for param in self.params if param.id in named - moved]

    def candidates(self):
        """The plainest first."""
        closure, given = self.subject.closure, self.subject.given
        calls = CALL_TRAITS if closure.startswith("async") else CALL_TRAITS[:2]
        usual = [*MOMENTS, *calls, "Copy", "Clone", "Send", "Sync"]
        if not re.search(r"&(?!'static)|impl|dyn|'_", given):
            usual.append("static")
        if re.search("Loud|Guard", given):
            usual.append("drops")
        for observes in self.subject.only or usual:
            yield from self._observing(observes)
        yield Candidate("nothing", self._calling(self.made, self._got("c()")), is_twin=True)

    def _observing(self, observes):
        called = self.made, self._got("c()")
        match observes:
            case "use beside" | "use after" | "use before":
                for use, moves in self.uses:
                    source = self._calling(*self._around(use, observes), reads_back=not moves)
                    yield Candidate(observes, source, use)
            case "drops":
                yield Candidate(observes, self._dropping("consume(c);"))
            case "drops of a future":
                steps = f"let future = {self.call}; {_printing(MADE)} consume(future);"
                yield Candidate(observes, self._dropping(steps))
            case "size in bytes":
                yield Candidate(observes, self._program([self.made], "size_of_val(&c) as u8"))
            case "size in words":
                words = "(size_of_val(&c) / size_of_val(&0usize)) as u8"
                yield Candidate(observes, self._program([self.made], words))
            case "lifetimes":
                yield Candidate(observes, self._calling(*called))
            case "mutability":
                yield Candidate(observes, self._calling(*called, mutable=False))
                yield Candidate(observes, self._calling(*called), is_twin=True)
            case _:
                yield Candidate(observes, self._asking(observes, self.made))
                yield Candidate(observes, self._asking_of_another(observes), is_twin=True)

    def _dropping(self, steps):
        numbers = count(1)
        lets = [
            f"let mut {param.name} = {self._value(param.ty, numbers)};" for param in self.params
        ]
        body = " ".join([*lets, self.setup, self.made, steps, _printing(GONE)])
        main = "fn main() { test(); unsafe { exit(0) } }"
        return with_items(f"fn test() {{ {body} }} {main}", prints_drops=True)

    def _asking(self, bound, made):
        needs, steps = _demand(bound, self._got)
        # A borrow for `'static` never ends.
        return self._calling(made, steps, before=needs, reads_back=bound != "static")

    def _asking_of_another(self, bound):
        """The closure is only called, and the bound is on one that captures nothing."""
        needs, steps = _demand(bound, lambda call: f"{call};")
        empty = "async || {}" if bound.startswith("Async") else "|| {}"
        other = f"let mut other = {self.closure}; {self._got('other()')}"
        return self._calling(other, f"let c = {empty};", steps, before=needs)

    def _around(self, use, moment):
        if moment == "use after":
            return self.made, self._got("c()"), use
        if moment == "use before":
            used_again = "consume(p);" if use.startswith("let p = &") else ""
            return use, self.made, self._got("c()"), used_again
        return self.made, use, self._got("c()")

    def _got(self, call):
        """The reader cannot infer what a generic function returns."""
        if not self.got:
            return f"{call};"
        written = re.sub(r"#\d+", "", render(self.result))
        return f"let got: {written} = {call};"

    def _calling(self, *statements, reads_back=True, **options):
        """It gives the sum of what the closure returned, and of what is left in its variables."""
        terms = list(self.got) if any("let got" in line for line in statements) else []
        for param in self.kept if reads_back else ():
            terms += self._numbers_in(param.name, param.ty)
        total = " + ".join(terms[:_MOST_TERMS]) or str(self._number())
        return self._program(statements, total, **options)

    def _program(self, statements, total, before="", mutable=True):
        test = self._test(statements, total, mutable)
        # A function that returns its own opaque type calls itself without end.
        code = self._number() if self.returns else f"test({self.values}) as i32"
        return with_items(f"{before} {test} fn main() {{ unsafe {{ exit({code}) }} }}")

    def _test(self, statements, total, mutable=True):
        given = re.sub(r"\b(\w+): ", r"mut \1: " if mutable else r"\1: ", self.subject.given)
        generics = "<'a>" if "'a " in given else ""
        keyword = "unsafe fn" if self.is_unsafe else "fn"
        result = "impl Sized" if self.returns else "u8"
        body = " ".join((self.setup, *statements, self.returns or total))
        return f"{keyword} test{generics}({given}) -> {result} {{ {body} }}"

    def _numbers_in(self, place, ty, is_owned=False):
        """Each `u8` that can be read from the place. One that `is_owned` keeps no loan alive."""
        definition = self.table.definition(ty)
        base = f"({place})" if place.startswith("*") else place
        if ty == t.U8:
            return [place]
        if ty == t.LOUD:
            return [f"{base}.0"]
        if type(ty) in (t.Ref, t.RawPtr) or getattr(ty, "name", "") in ("Box", "ManuallyDrop"):
            inner = [] if is_owned else [(f"*{place}", t.parts(ty)[0])]
        elif type(ty) in (t.Array, t.Slice):
            inner = [(f"{base}[0]", ty.item)]
        elif type(ty) is t.Tuple or (definition and _has_fields(definition)):
            inner = [(f"{base}.{field.name}", field.ty) for field in self.table.fields(ty)]
        else:
            inner = []
        return [number for part in inner for number in self._numbers_in(*part, is_owned)]

    @cached_property
    def uses(self):
        """Each with whether it may move something.

        A closure of the setup may hold the parameters, which the model's ruling leaves out.
        """
        uses = []
        for variable in self.lets or self.params:
            for place, ty, writable, movable in self._places(variable.name, variable.ty):
                is_copy = type(ty) is not t.ClosureTy and self.table.is_copy(ty)
                uses.append((f"let p = &{place};", False))
                if writable:
                    use = f"{place} = N;" if ty == t.U8 else f"let p = &mut {place};"
                    uses.append((use, False))
                if movable or is_copy:
                    uses.append((f"let p = {place};", not is_copy))
        copies = all(self.table.is_copy(param.ty) for param in self.params)
        uses += [(use, use.startswith("let") and not copies) for use in self.subject.uses]
        return [(self._filled(use), moves) for use, moves in uses]

    def _places(self, place, ty, writable=True, movable=True):
        yield place, ty, writable, movable and t.is_sized(ty)
        definition = self.table.definition(ty)
        if type(ty) is t.Ref or t.is_box(ty):
            writable &= t.is_box(ty) or ty.mut
            movable &= t.is_box(ty)
            yield from self._places(f"*{place}", t.parts(ty)[0], writable, movable)
        elif type(ty) is t.Tuple or (definition and _is_open(definition)):
            movable &= not self.table.has_impl(ty, "Drop")
            for field in self.table.fields(ty):
                inner = f"{place.lstrip('*')}.{field.name}"
                yield from self._places(inner, field.ty, writable, movable)

    def _value(self, ty, numbers):
        def each_of(types):
            return ", ".join(self._value(each, numbers) for each in types)

        match ty:
            case t.Prim():
                return str(next(numbers)) if ty == t.U8 else f"{next(numbers)}{ty.name}"
            case t.LOUD:
                return f"Loud({next(numbers)})"
            case t.Tuple():
                return f"({each_of(ty.items)}{',' if len(ty.items) == 1 else ''})"
            case t.Array() | t.Slice():
                return f"[{each_of([ty.item] * getattr(ty, 'length', 2))}]"
            case t.Ref(mut=True, lifetime="'static"):
                # It outlives the test, and needs no `Box::leak`.
                return f"&mut *(&mut {next(numbers)}u8 as *mut u8)"
            case t.Ref() | t.RawPtr():
                # A coercion gives the literal its type, and a cast would not.
                return f"&{'mut ' if ty.mut else ''}{each_of([ty.to])}"
            case t.Named(name) if name in _HOLDERS:
                return f"{name}::new({each_of(ty.args)})"
            case _:
                definition, path = self.table.definition(ty), ty.name.partition("#")[0]
                if definition.kind == "enum":
                    path += f"::{definition.variants[0].name}"
                return f"{path}({each_of(field.ty for field in self.table.fields(ty))})"


def _demand(bound, keeping):
    """A function that has the bound, and the statements that put `c` under it and call it."""
    if bound == "fn pointer":
        return "", "let pointer: fn() = c; pointer();"
    if bound == "scoped thread":
        return "", "std::thread::scope(|scope| consume(scope.spawn(c)));"
    if bound.startswith("Async"):
        return f"fn needs<R, F: {bound}() -> R>(_: F) {{}}", "needs(c);"
    name = "'static" if bound == "static" else bound
    traits = f"{bound}() -> R" if bound in CALL_TRAITS else f"{name} + FnOnce() -> R"
    param = "mut f" if bound == "FnMut" else "f"
    return f"fn needs<R, F: {traits}>({param}: F) -> R {{ f() }}", keeping("needs(c)")


def _printing(event):
    return f"unsafe {{ putchar('{event}' as i32) }};"


def _has_fields(definition):
    return definition.kind == "struct" and not definition.foreign


def _is_open(definition):
    """Whether its fields can be borrowed."""
    return _has_fields(definition) and definition.name != t.LOUD.name and not definition.packed


def with_items(code, prints_drops=False):
    """After the items that it names, and those that they name."""
    items = SUBJECTS.items if prints_drops else _SILENT_ITEMS
    named = set()
    while (
        more := {*re.findall(r"\w+", " ".join([code, *map(items.get, named)]))} & {*items} - named
    ):
        named |= more
    return " ".join([*(text for name, text in items.items() if name in named), code]) + "\n"
