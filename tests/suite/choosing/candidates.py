"""Every program that shows something about one closure of subjects.yaml."""

import re
from itertools import count
from pathlib import Path
from typing import NamedTuple

import msgspec
import yaml

from generators.tree import types as t
from generators.tree.table import TypeTable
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
_BOUNDS = {"static": "'static + Sized", **{name: f"{name}() -> R" for name in CALL_TRAITS}}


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


class Candidate(NamedTuple):
    """A twin of a rejected program is one too, with `is_twin` if it can be nothing else."""

    observes: str
    source: str
    use: str = ""
    is_twin: bool = False


class NoValue(Exception):
    """No expression can be written for a type, so `main` does not call the function."""


class Writer:
    def __init__(self, subject):
        self.subject, self.values = subject, None
        self.is_unsafe = bool(re.search(r"\*(const|mut)|Union|Handle", subject.given))
        self.made = f"let c = {subject.closure};"
        [case] = cases_of([self._function(self.made)])
        self.table = TypeTable(case.types)
        self.params = [each.pattern for each in case.functions[0].params]
        self.lets = [each.pattern for each in statements_of(case)[: position_of_closure(case)]]
        numbers = count(1)
        try:
            written = [subject.values] if subject.values else None
            self.values = written or [self._value(each.ty, numbers) for each in self.params]
        except NoValue:
            self.values = None

    def candidates(self):
        """The plainest first."""
        closure, given = self.subject.closure, self.subject.given
        calls = CALL_TRAITS if closure.startswith("async") else CALL_TRAITS[:2]
        usual = [*MOMENTS, *calls, "Copy", "Clone", "Send", "Sync"]
        usual += ["static"] * (not re.search(r"&(?!'static)|impl|dyn|'_", given))
        usual += ["drops"] * bool(self.values and re.search("Loud|Guard", given))
        for observes in self.subject.only or usual:
            yield from self._observing(observes)
        yield Candidate("nothing", self._function(self.made, "drop(c);"), is_twin=True)

    def _observing(self, observes):
        made = self.made
        match observes:
            case "use beside" | "use after" | "use before":
                for use in self._uses():
                    yield Candidate(observes, self._function(*self._around(use, observes)), use)
            case "drops" if "&" not in self.subject.given:
                yield Candidate(observes, self._dropping("drop(c);"))
            case "drops":
                return
            case "drops of a future":
                call = "c()" if "||" in made else "c(Loud(1))"
                steps = f'let future = {call}; println!("{MADE}"); drop(future);'
                yield Candidate(observes, self._dropping(steps))
            case "size in bytes" | "size in words":
                unit = " / size_of_val(&0usize)" * (observes == "size in words")
                size = f'println!("{{}}", size_of_val(&c){unit});'
                yield Candidate(observes, self._function(made, size, says_ok=False))
            case "lifetimes":
                yield Candidate(observes, self._function(made))
            case "mutability":
                yield Candidate(observes, self._function(made, mutable=False))
                yield Candidate(observes, self._function(made), is_twin=True)
            case _:
                yield Candidate(observes, self._asking(observes, made))
                empty = "async || {}" if observes.startswith("Async") else "|| {}"
                both = f"let other = {self.subject.closure}; let c = {empty};"
                yield Candidate(observes, self._asking(observes, both), is_twin=True)

    def _dropping(self, steps):
        pairs = zip(self.params, self.values, strict=True)
        lets = [f"let mut {each.name} = {value};" for each, value in pairs]
        body = [*lets, self.subject.setup, self.made, steps, f'println!("{GONE}");']
        return _with_items(f"fn main() {{ {' '.join(body)} }}", True)

    def _asking(self, bound, made):
        if bound == "fn pointer":
            return self._function(made, "let pointer: fn() = c;")
        if bound == "scoped thread":
            return self._function(made, "std::thread::scope(|scope| drop(scope.spawn(c)));")
        needs = (
            f"fn needs{'<R>' * (bound in CALL_TRAITS)}(_: impl {_BOUNDS.get(bound, bound)}) {{}}"
        )
        return self._function(made, "needs(c);", before=needs)

    def _around(self, use, moment):
        if moment == "use after":
            return self.made, "drop(c);", use
        if moment == "use before":
            return use, self.made, "drop(c);", "drop(p);" * use.startswith("let p = &")
        return self.made.replace("let c", "let mut c"), use, "c();"

    def _function(self, *statements, before="", mutable=True, says_ok=True):
        subject = self.subject
        given = re.sub(r"\b(\w+): ", r"mut \1: " if mutable else r"\1: ", subject.given)
        generics = "<'a>" * ("'a " in given)
        head = f"{'unsafe ' * self.is_unsafe}fn test{generics}({given})"
        head += " -> impl Sized" * bool(subject.returns)
        call = f"test({', '.join(self.values or ())})"
        call = f"unsafe {{ {call} }};" if self.is_unsafe else f"{call};"
        main = call * (self.values is not None and not subject.returns)
        main += ' println!("ok");' * says_ok
        body = " ".join((subject.setup, *statements, subject.returns))
        return _with_items(f"{before} {head} {{ {body} }} fn main() {{ {main} }}")

    def _uses(self):
        """A closure of the setup may hold the parameters, which the model's ruling leaves out."""
        for variable in self.lets or self.params:
            for place, ty, writable, movable in self._places(variable.name, variable.ty):
                yield f"let p = &{place};"
                if writable:
                    yield f"{place} = 0;" if ty == t.U8 else f"let p = &mut {place};"
                if movable or (type(ty) is not t.ClosureTy and self.table.is_copy(ty)):
                    yield f"let p = {place};"
        yield from self.subject.uses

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
                return f"{next(numbers)}{ty.name * (ty.name not in ('u8', 'u32'))}"
            case t.Tuple():
                return f"({each_of(ty.items)}{',' * (len(ty.items) == 1)})"
            case t.Array() | t.Slice():
                return f"[{each_of([ty.item] * getattr(ty, 'length', 2))}]"
            case t.Ref() if not (ty.mut and ty.lifetime == "'static"):
                return f"&{'mut ' * ty.mut}{each_of([ty.to])}"
            case t.RawPtr():
                # A coercion gives the literal its type, and a cast would not.
                return f"&{'mut ' * ty.mut}{each_of([ty.to])}"
            case t.Named(name) if name in _HOLDERS:
                return f"{name}::new({each_of(ty.args)})"
            case t.Named("Option" | "Result"):
                return f"{'Some' if ty.name == 'Option' else 'Ok'}({each_of(ty.args[:1])})"
            case t.Named():
                definition, path = self.table.definition(ty), ty.name.partition("#")[0]
                path += f"::{definition.variants[0].name}" * (definition.kind == "enum")
                fields = [each.ty for each in self.table.fields(ty)]
                return f"{path}({each_of(fields)})" if fields else path
            case _:
                raise NoValue


def _is_open(definition):
    """Whether its fields can be borrowed."""
    is_own = not definition.foreign and definition.name != t.LOUD.name
    return is_own and definition.kind == "struct" and not definition.packed


def _with_items(code, prints_drops=False):
    """After the items that it names, and those that they name."""
    named = []
    while more := [
        name
        for name in SUBJECTS.items
        if name not in named
        and re.search(rf"\b{name}\b", " ".join([code, *map(SUBJECTS.items.get, named)]))
    ]:
        named += more
    items = " ".join(text for name, text in SUBJECTS.items.items() if name in named)
    if not prints_drops:
        items = re.sub(r"println!\(.*?\);", "", items)
    return f"{items} {code}\n"
