"""Which parts of a place a pattern reads, borrows or moves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import VOID
from generators.tree.table import TypeTable
from harness.model.captures import accesses as a
from harness.model.captures.copies import BY_VALUE
from harness.model.captures.unstable import GOES_THROUGH, behind_pin
from harness.model.places import DEREF, INDEX, SUBSLICE, Place
from harness.model.rulebook import TODAY, B, Rule, Rulebook, always, rule
from harness.model.sources import closure_types, experiment, reference

_VALUES = {"literal": a.LITERAL, "constant": a.CONSTANT, "range": a.RANGE, "never": a.NEVER}
Touched = Iterator[tuple[Place, a.Access]]


@rule("pattern.through-reference", reference("patterns.ident.binding.auto-deref"))
def SEES_THROUGH(pattern: n.Pattern, reference: t.Ref) -> bool:
    """A pattern that tests or takes apart a value goes through the references that it lacks."""
    if type(pattern) is n.ValuePat:
        return _references(reference) > _references(pattern.ty)
    return isinstance(pattern, n.TuplePat | n.VariantPat | n.SlicePat) or (
        type(pattern) is n.PointerPat and not pattern.kind.startswith("&")
    )


SEES_THROUGH.example("&mut &mut u8", "|| match x { 0 => {} _ => {} }", "`**x` by `&`")
SEES_THROUGH.mutant(
    "not for a value",
    lambda pattern, ty: type(pattern) is not n.ValuePat and SEES_THROUGH.body(pattern, ty),
    profile="pointers",
)
# Not for `a @ &b`, whose `&` would then have no reference to match.
SEES_THROUGH.mutant(
    "for a binding too",
    lambda pattern, ty: (
        (type(pattern) is n.Binding and pattern.sub is None) or SEES_THROUGH.body(pattern, ty)
    ),
)


@rule("pattern.binding-mode", reference("patterns.ident.binding.ref-mut"))
def DEFAULT_MODE(so_far: str, reference: t.Ref) -> str:
    """Going through `&mut` makes `ref mut` the default, until a `&` makes it `ref` for good."""
    return "ref mut" if reference.mut and so_far != "ref" else "ref"


DEFAULT_MODE.example("& &mut (u8, u8)", "|| { let (a, _) = x; }", "`(**x).0` by `&`")
DEFAULT_MODE.mutant("always `ref`", always("ref"))
DEFAULT_MODE.mutant("always `ref mut`", always("ref mut"))
DEFAULT_MODE.mutant("the last reference decides", lambda _, last: DEFAULT_MODE.body("", last))


@rule("pattern.binding-marker", reference("patterns.ident.binding.default-mode"))
def BORROWS(marker: str, default: str) -> a.Access | None:
    """`ref`, `ref mut` or `mut` on a binding overrides the default binding mode."""
    if marker:
        return {"ref": a.BORROW, "ref mut": a.BORROW_MUT}.get(marker)
    return {"ref": a.DEFAULT_BINDING, "ref mut": a.DEFAULT_BINDING_MUT}.get(default)


BORROWS.example("&mut (u8, u8)", "|| { let (mut a, _) = x; }", "`(*x).0` by `&`")
BORROWS.mutant("off", lambda _, default: BORROWS.body("", default))
BORROWS.mutant(
    "the default wins",
    lambda marker, default: BORROWS.body("" if default else marker, default),
    "uses",
)


@rule("pattern.binding-at", reference("patterns.ident.scrutinized"))
def UNDER_BINDING(sub: n.Pattern) -> bool:
    """The pattern after `@` is matched against the same place as the binding."""
    return type(sub) is not n.Rest


UNDER_BINDING.example("(u8, u8)", "|| { let a @ (ref mut b, _) = x; }", "`x` by `&mut`")
UNDER_BINDING.mutant("off", always(False), "uses")


@rule("pattern.alternatives", experiment())
def ALTERNATIVES(pattern: n.OrPat) -> Sequence[n.Pattern]:
    """An or-pattern does what all of its alternatives do, even those that are never reached."""
    return pattern.options


ALTERNATIVES.example("(u8, u8)", "|| { let ((a, _) | (_, a)) = x; }", "`x.0` by `&`, `x.1` by `&`")
ALTERNATIVES.mutant("the first only", lambda pattern: pattern.options[:1])


@rule("pattern.variant-count", closure_types("capture.precision.discriminants.reads"))
def VARIANT_TEST(ty: t.Ty, table: TypeTable) -> a.Access:
    """An enum's definition decides whether there is a variant to test, whatever the pattern."""
    definition = table.definition(ty)
    if definition is None or definition.kind != "enum":
        return a.DESTRUCTURE
    count = len(definition.variants)
    if count > 1:
        empty = [VOID in [field.ty for field in table.fields(ty, at)] for at in range(count)]
        return a.DISCRIMINANT if empty.count(False) > 1 else a.UNINHABITED_VARIANTS
    if definition.non_exhaustive:
        return a.FOREIGN_NON_EXHAUSTIVE if definition.foreign else a.NON_EXHAUSTIVE
    return a.SINGLE_VARIANT


def _only_variants_with_values(ty: t.Ty, table: TypeTable) -> a.Access:
    test = VARIANT_TEST.body(ty, table)
    return test if test is a.DISCRIMINANT else a.DESTRUCTURE


VARIANT_TEST.example("(One, Option<u8>)", "|| { let (One::V(..), None | _) = x; }", "`x.1` by `&`")
VARIANT_TEST.mutant("a struct has variants", always(a.DISCRIMINANT))
VARIANT_TEST.mutant("only those with values", _only_variants_with_values)


@rule("pattern.length-test", closure_types("capture.precision.slice-patterns.slices"))
def LENGTH_TEST(pattern: n.SlicePat, ty: t.Ty) -> a.Access:
    """There is a length to test only in a slice, and only if the pattern is more than a `..`."""
    if type(ty) is t.Array:
        return a.ARRAY_LENGTH
    any_length = len(pattern.items) == 1 and n.is_subslice(pattern.items[0])
    return a.SLICE_ANY_LENGTH if any_length else a.SLICE_LENGTH


LENGTH_TEST.example("&mut [u8]", "|| match x { [_, ..] => {} _ => {} }", "`*x` by `&`")
LENGTH_TEST.mutant("always", always(a.SLICE_LENGTH))
LENGTH_TEST.mutant(
    "not if it has a `..`",
    lambda pattern, ty: (
        a.SLICE_ANY_LENGTH
        if any(map(n.is_subslice, pattern.items))
        else LENGTH_TEST.body(pattern, ty)
    ),
    "uses",
)


@rule("pattern.element", experiment())
def ELEMENT(pattern: n.SlicePat, item: n.Pattern, place: Place) -> Place:
    """An item of a slice pattern stands for some element, no matter which, or for a subslice."""
    ty = place.ty
    if not n.is_subslice(item):
        return place.then(INDEX, *t.parts(ty))
    if type(ty) is t.Array:
        ty = t.Array(ty.item, ty.length - len(pattern.items) + 1)
    return place.then(SUBSLICE, ty)


ELEMENT.example("[S; 2]", "|| { let [_, S { a, .. }] = x; }", "`x` by `&`")
ELEMENT.mutant(
    "a subslice is an element", lambda _, __, place: place.then(INDEX, *t.parts(place.ty)), "uses"
)


@rule("pattern.opaque", experiment())
def REVEALS(place: Place) -> Place:
    """A pattern that spells out a function's own `impl Trait` type sees the type behind it."""
    return place.typed(t.revealed(place.ty))


REVEALS.whole_example(
    """
    fn g() -> impl Sized {
        let z = g();
        let c = || { let (_, _) = z; };
        drop(z);
        (0u8, 0u8)
    }
    """,
    "accepts",
)
REVEALS.mutant(
    "sees the variable",
    lambda place: Place(place.root, (), (t.revealed(place.ty),)),
    needs="defining scope",
    profile="types",
)


def _looks_into(pattern: n.Pattern, ty: t.Ty) -> bool:
    hides = type(ty) is t.Abstract and ty.actual is not None
    is_box = type(pattern) is n.PointerPat and pattern.kind == "box"
    return hides and (is_box or isinstance(pattern, n.TuplePat | n.VariantPat | n.RefPat))


def _references(ty: t.Ty) -> int:
    return 1 + _references(ty.to) if type(ty) is t.Ref else 0


class Matcher:
    """Adds the ids of the rules that it applies to `applied`."""

    def __init__(self, table: TypeTable, book: Rulebook, applied: list[str], guarded: bool) -> None:
        self._table = table
        self._book = book
        self._applied = applied
        self._guarded = guarded

    def touched(self, pattern: n.Pattern, place: Place, default: str = "") -> Touched:  # noqa: C901
        """In source order. `default` is the default binding mode."""
        while type(place.ty) is t.Ref and self._book[SEES_THROUGH](pattern, place.ty):
            self._applied.append(SEES_THROUGH.id)
            default = self._apply(DEFAULT_MODE)(default, place.ty)
            place = place.then(DEREF, place.ty.to)
        match pattern:
            case _ if type(place.ty) is t.Abstract and _looks_into(pattern, place.ty):
                yield from self.touched(pattern, self._apply(REVEALS)(place), default)
            case n.Wild():
                yield place, a.WILDCARD
            case n.Rest():
                yield place, a.REST
            case n.Binding():
                yield from self._binding(pattern, place, default)
            case n.TuplePat():
                yield place, a.DESTRUCTURE
                yield from self._fields(pattern, place, default)
            case n.VariantPat():
                yield place, self._apply(VARIANT_TEST)(place.ty, self._table)
                yield from self._fields(pattern, place, default)
            case n.RefPat():
                yield from self.touched(pattern.sub, place.then(DEREF, *t.parts(place.ty)))
            case n.ValuePat():
                yield place, _VALUES[pattern.kind]
            case n.PointerPat(kind="&pin mut" | "&pin const"):
                yield from self.touched(pattern.sub, behind_pin(place))
            case n.PointerPat() if self._apply(GOES_THROUGH)(place.ty):
                yield from self.touched(pattern.sub, place.then(DEREF, pattern.ty), default)
            case n.PointerPat():
                yield place, a.DEREF_MUT if binds_ref_mut(pattern) else a.DEREF
            case n.SlicePat():
                yield place, self._apply(LENGTH_TEST)(pattern, place.ty)
                for item in pattern.items:
                    element = self._apply(ELEMENT)(pattern, item, place)
                    yield from self.touched(item, element, default)
            case n.OrPat():
                for option in self._apply(ALTERNATIVES)(pattern):
                    yield from self.touched(option, place, default)

    def _apply(self, wanted: Rule[B]) -> B:
        self._applied.append(wanted.id)
        return self._book[wanted]

    def _binding(self, binding: n.Binding, place: Place, default: str) -> Touched:
        if self._guarded:
            yield place, a.GUARD
        if binding.marker:
            self._applied.append(BORROWS.id)
        borrow = self._book[BORROWS](binding.marker, default)
        yield place, borrow or self._apply(BY_VALUE)(place, self._table)
        if binding.sub is not None and self._apply(UNDER_BINDING)(binding.sub):
            yield from self.touched(binding.sub, place, default)

    def _fields(self, pattern: n.TuplePat | n.VariantPat, place: Place, default: str) -> Touched:
        variant = getattr(pattern, "variant", 0)
        fields = self._table.fields(place.ty, variant)
        for item, at in zip(pattern.items, n.field_numbers(pattern, fields), strict=True):
            part = place if at is None else place.then((at, variant), fields[at].ty)
            yield from self.touched(item, part, default)


def touched(table: TypeTable, pattern: n.Pattern, place: Place, guarded: bool) -> Touched:
    """By today's rules."""
    return Matcher(table, TODAY, [], guarded).touched(pattern, place)


def bindings(pattern: n.Pattern) -> Iterator[n.Binding]:
    match pattern:
        case n.Binding():
            yield pattern
            if pattern.sub is not None:
                yield from bindings(pattern.sub)
        case n.TuplePat() | n.VariantPat() | n.SlicePat():
            for item in pattern.items:
                yield from bindings(item)
        case n.RefPat() | n.PointerPat():
            yield from bindings(pattern.sub)
        case n.OrPat():
            yield from bindings(pattern.options[0])
        case n.Wild() | n.Rest() | n.ValuePat():
            pass


def binds_ref_mut(pattern: n.Pattern) -> bool:
    return any(binding.marker == "ref mut" for binding in bindings(pattern))
