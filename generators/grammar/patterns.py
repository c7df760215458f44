"""Draws a pattern that fits a place, binding only what the borrow checker would allow."""

from __future__ import annotations

from typing import Literal, NamedTuple

from generators.grammar.scope import Scope
from generators.grammar.sites import TEMPORARY, Site, field_of, pointee_of
from generators.grammar.traits import holds, is_comparable, is_inhabited
from generators.grammar.values import ValueMaker, literal
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import VOID, variant_path

_DEEPEST = 4
_WILD, _REST = n.Wild(), n.Rest()
PointerKind = Literal["box", "deref!", "implicit", "&pin mut", "&pin const"]
Marker = Literal["", "mut", "ref", "ref mut"]


class Context(NamedTuple):
    """`default` is the default binding mode. `binds` is lowered under `@` and `|`."""

    refutable: bool
    default: Marker = ""
    binds: Literal["anything", "reads", "nothing"] = "anything"
    # The type is known only from the pattern itself.
    inferred: bool = False


def pointer_kinds(scope: Scope, ty: t.Ty) -> list[PointerKind]:
    """The unstable patterns that can go through a type."""
    name, switches = getattr(ty, "name", ""), scope.switches
    kinds: list[PointerKind] = []
    if "deref patterns" in switches and name in ("Box", "Rc", "Arc", "Vec"):
        kinds += ["deref!", "implicit"]
    elif "box patterns" in switches and name == "Box":
        kinds.append("box")
    elif name in ("PinMut", "PinRef"):
        kinds.append("&pin mut" if name == "PinMut" else "&pin const")
    return kinds


class PatternMaker:
    """Makes the patterns for one scrutinee, and notes what they bind and move."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._choices = scope.choices
        self._table = scope.table
        self._odds = scope.odds
        self._usable: list[n.Binding] = []
        self._taken: list[Site] = []
        self.borrows = False
        self.borrows_mutably = False
        # A guard sees every binding through a reference, which must be aligned.
        self.guardable = True

    def finish(self) -> list[n.Binding]:
        """Records the moves. Gives the new bindings that later code may safely use."""
        for site in self._taken:
            self._scope.consume(site)
        usable, self._usable, self._taken = self._usable, [], []
        return usable

    def draw(self, site: Site, context: Context, depth: int = 0) -> n.Pattern:
        return self._choices.part("pattern", self._draw, site, context, depth)

    def _draw(self, site: Site, context: Context, depth: int) -> n.Pattern:
        kind = self._choices.pick(self._odds.inner_patterns if depth else self._odds.outer_patterns)
        if kind == "_":
            return _WILD
        if kind == "binding":
            return self._binding(site, context) or _WILD
        if kind == "@" and depth < _DEEPEST:
            return self._at(site, context, depth)
        if kind == "or" and depth < _DEEPEST and "or-patterns" in self._scope.switches:
            return self._alternatives(site, context, depth)
        if kind != "structure" and (constant := self._constant(site, context)) is not None:
            return constant
        return self._structure(site, context, depth + 1) or self._binding(site, context) or _WILD

    def variants(self, site: Site, context: Context) -> list[n.Pattern] | None:
        """Patterns that cover an enum together, or None if it is not one that can be covered."""
        site = self._scope.unveiled(site)
        definition = self._table.definition(site.ty)
        if definition is None or definition.kind != "enum":
            return None
        if definition.foreign and definition.non_exhaustive:
            return None
        omits = (
            site.valid
            and not context.default
            and self._scope.sometimes("omitted empty variants", self._odds.omitted_variant)
        )
        return [
            self._variant(site, context._replace(refutable=False), variant, 1)
            for variant in range(len(definition.variants))
            if not (omits and VOID in [field.ty for field in self._table.fields(site.ty, variant)])
        ]

    def _binding(self, site: Site, context: Context, ty: t.Ty | None = None) -> n.Binding | None:
        scope, default = self._scope, context.default
        if context.binds == "nothing":
            return None
        marker: Marker = ""
        # Edition 2024 allows no marker where the default is not to move.
        if not default or (
            scope.edition < 2024 and self._choices.chance(self._odds.marker_over_default)
        ):
            marker = self._choices.pick(self._odds.markers)
        mode = "" if marker == "mut" else marker or default
        ty = ty or site.ty
        reads_only = context.binds == "reads"
        if not mode:
            copied = self._table.is_copy(ty)
            if not copied and (reads_only or not scope.can_move(site) or not t.is_sized(ty)):
                return None
            if not copied:
                self._taken.append(site)
        elif not site.borrowable or (mode == "ref mut" and (reads_only or not site.writable)):
            return None
        elif mode == "ref mut" and not marker and site.overloaded:
            return None  # Only a written `ref mut` makes the compiler choose `DerefMut`.
        else:
            self.borrows = True
            self.borrows_mutably |= mode == "ref mut"
        self.guardable &= site.borrowable
        number = scope.next_id()
        bound = t.Ref(ty, mode == "ref mut") if mode else ty
        binding = n.Binding(f"b{number}", number, bound, marker)
        # A subslice may be empty, and a copied raw pointer would let two `&mut`s meet.
        if ty is site.ty and (mode or not holds(self._table, ty, t.RawPtr)):
            self._usable.append(binding)
        return binding

    def _at(self, site: Site, context: Context, depth: int) -> n.Pattern:
        taken, mutably = len(self._taken), self.borrows_mutably
        self.borrows_mutably = False
        binding = self._binding(site, context)
        exclusive = self.borrows_mutably or len(self._taken) > taken
        self.borrows_mutably |= mutably
        if binding is None:
            return self.draw(site, context, depth + 1)
        # `let a @ ref b = &x;` does not make the temporary last, so `b` could not be used.
        exclusive |= site.root.id == TEMPORARY and binding.marker in ("", "mut")
        inner = context._replace(binds="nothing" if exclusive else "reads")
        sub = self.draw(site, inner, depth + 1)
        return n.Binding(binding.name, binding.id, binding.ty, binding.marker, sub)

    def _alternatives(self, site: Site, context: Context, depth: int) -> n.Pattern:
        if self._choices.chance(self._odds.same_alternatives):
            same = self.draw(site, context, depth + 1)
            return n.OrPat((same, same))
        unbound = context._replace(binds="nothing")
        options = [self.draw(site, unbound._replace(refutable=True), depth + 1)]
        options.insert(self._choices.below(2), self.draw(site, unbound, depth + 1))
        return n.OrPat(tuple(options))

    def _constant(self, site: Site, context: Context) -> n.Pattern | None:
        table, ty = self._table, site.ty
        if "constants" not in self._scope.switches or not t.is_sized(ty):
            return None
        if not is_comparable(table, ty) or not is_inhabited(table, ty):
            return None
        value = ValueMaker(table, self._choices, constant=True).value(ty)
        pattern = n.ValuePat("constant", f"CONST_{self._scope.next_constant()}", ty, value)
        return pattern if context.refutable or ty == t.UNIT else n.OrPat((pattern, _WILD))

    def _structure(self, site: Site, context: Context, depth: int) -> n.Pattern | None:
        ty = site.ty
        match ty:
            case t.Ref():
                return self._reference(site, ty, context, depth)
            case t.Tuple():
                return n.TuplePat(self._positional(site, context, 0, depth), ty)
            case t.Prim() if ty != t.STR:
                return self._scalar(ty, context)
            case t.Array() | t.Slice():
                return self._slice(site, ty, context, depth)
            case t.Named() if kinds := pointer_kinds(self._scope, ty):
                return self._pointer(site, self._choices.pick(kinds), context, depth)
            case t.Named():
                definition = self._table.definitions[ty.name]
                count = len(definition.variants)
                if not count or (definition.foreign and definition.kind == "struct"):
                    return None
                if context.refutable or (count == 1 and not definition.foreign):
                    return self._variant(site, context, self._choices.below(count), depth)
                return self._covering(site, context)
            case _ if ty == self._scope.opaque:
                inferred = context._replace(inferred=True)
                return self._revealing(self._scope.unveiled(site), inferred, depth)
            case _:
                return None

    def _pointer(
        self, site: Site, kind: PointerKind, context: Context, depth: int
    ) -> n.Pattern | None:
        """Only a `Box` is moved from or written through."""
        ty = self._table.pointee(site.ty)
        assert ty is not None
        if type(ty) is t.Dyn or not site.borrowable or (kind.startswith("&") and context.default):
            return None
        if context.inferred and kind in ("deref!", "implicit"):
            return None
        if not t.is_box(site.ty) and context.binds == "anything":
            context = context._replace(binds="reads")
        target = pointee_of(self._table, site, ty)
        if kind != "implicit":
            return n.PointerPat(kind, self.draw(target, context, depth), ty)
        # What stands for the pointer must itself look into the value.
        is_reference = type(self._scope.unveiled(target).ty) is t.Ref
        usable = len(self._usable)
        sub = None if is_reference else self._structure(target, context, depth)
        if type(sub) is n.OrPat or (type(sub) is n.PointerPat and sub.kind != kind):
            del self._usable[usable:]
            return None
        return sub and n.PointerPat(kind, sub, ty)

    def _revealing(self, site: Site, context: Context, depth: int) -> n.Pattern | None:
        """Only a pattern that spells out its own type can be matched against an opaque one."""
        match ty := site.ty:
            case t.Tuple():
                fields = [self._field(site, context, 0, at, depth) for at in range(len(ty.items))]
                return n.TuplePat(tuple(fields), ty)
            case t.Ref() if not context.default and type(ty.to) is not t.Dyn:
                target = pointee_of(self._table, site, ty.to)
                return n.RefPat(self.draw(target, context, depth), ty.mut)
            case t.Named():
                return self._structure(site, context, depth)
            case _:
                return None

    def _covering(self, site: Site, context: Context) -> n.Pattern | None:
        options = self.variants(site, context._replace(binds="nothing"))
        if options is None:
            return n.OrPat((self._variant(site, context._replace(binds="nothing"), 0, 1), _WILD))
        if len(options) == 1 and type(options[0]) is n.VariantPat:
            return self._variant(site, context, options[0].variant, 1)
        return n.OrPat(tuple(options)) if options else None

    def _reference(
        self, site: Site, ty: t.Ref, context: Context, depth: int, *, peeling: bool = False
    ) -> n.Pattern | None:
        """While `peeling` one reference after another, no pattern may itself be a reference."""
        if context.refutable and not peeling:
            if ty == t.Ref(t.STR):
                return n.ValuePat("literal", literal(t.STR, self._choices), ty)
            if ty == t.Ref(t.Slice(t.U8)) and self._choices.below(2):
                return n.ValuePat("literal", 'b"\\0"', ty)
        target = pointee_of(self._table, site, ty.to)
        explicit = not peeling and (not context.default or self._scope.edition < 2024)
        if (
            explicit
            and type(ty.to) is not t.Dyn
            and self._choices.chance(self._odds.written_reference)
        ):
            return n.RefPat(self.draw(target, context._replace(default=""), depth), ty.mut)
        default: Marker = "ref mut" if ty.mut and context.default != "ref" else "ref"
        context = context._replace(default=default)
        if type(ty.to) is t.Ref:
            return self._reference(target, ty.to, context, depth, peeling=True)
        if pointer_kinds(self._scope, ty.to):
            implicit = "implicit" in pointer_kinds(self._scope, ty.to)
            return self._pointer(target, "implicit", context, depth) if implicit else None
        return self._structure(target, context, depth)

    def _scalar(self, ty: t.Prim, context: Context) -> n.Pattern | None:
        if ty == t.BOOL and not context.refutable:
            return n.OrPat(tuple([n.ValuePat("literal", text, ty) for text in ("true", "false")]))
        if (
            ty in t.INTEGERS
            and ty != t.USIZE
            and (not context.refutable or self._choices.chance(self._odds.full_range))
        ):
            return n.ValuePat("range", f"{ty.name}::MIN..={ty.name}::MAX", ty)
        if not context.refutable:
            return None
        if ty != t.BOOL and self._choices.chance(self._odds.part_range):
            numbers = "1.0..=9.0" if ty in t.FLOATS else "1..=9"
            return n.ValuePat("range", "'b'..='z'" if ty == t.CHAR else numbers, ty)
        return n.ValuePat("literal", literal(ty, self._choices), ty)

    def _variant(self, site: Site, context: Context, variant: int, depth: int) -> n.Pattern:
        definition = self._table.definition(site.ty)
        assert definition is not None
        path, declared = variant_path(definition, variant), definition.variants[variant]
        if declared.shape != "named" and not self._choices.chance(self._odds.braces_for_tuple):
            items = self._positional(site, context, variant, depth) if declared.fields else ()
            return n.VariantPat(path, variant, declared.shape, (), items, site.ty)
        order = list(range(len(declared.fields)))
        if self._choices.chance(self._odds.reversed_fields):
            order.reverse()
        if definition.kind == "union":
            order = order[:1]
            self._scope.unsafe = True
        elif self._choices.chance(self._odds.omitted_fields):
            order = order[: self._choices.below(len(order) + 1)]
        fields = [self._field(site, context, variant, index, depth) for index in order]
        if len(order) < len(declared.fields) and definition.kind != "union":
            fields.append(_REST)
        names = tuple([declared.fields[index].name for index in order])
        return n.VariantPat(path, variant, "named", names, tuple(fields), site.ty)

    def _field(
        self, site: Site, context: Context, variant: int, index: int, depth: int
    ) -> n.Pattern:
        return self.draw(field_of(self._table, site, index, variant, auto=False), context, depth)

    def _positional(
        self, site: Site, context: Context, variant: int, depth: int
    ) -> tuple[n.Pattern, ...]:
        count = len(self._table.fields(site.ty, variant))
        before, after = (
            self._around_rest(count) if self._choices.chance(self._odds.rest) else (count, None)
        )
        items = [self._field(site, context, variant, index, depth) for index in range(before)]
        if after is not None:
            items.append(_REST)
            last = range(count - after, count)
            items += [self._field(site, context, variant, index, depth) for index in last]
        return tuple(items)

    def _around_rest(self, count: int) -> tuple[int, int | None]:
        before = self._choices.below(count + 1)
        return before, self._choices.below(count - before + 1)

    def _slice(self, site: Site, ty: t.Array | t.Slice, context: Context, depth: int) -> n.Pattern:
        choices = self._choices
        count = ty.length if type(ty) is t.Array else choices.below(3) * context.refutable
        exact = (type(ty) is t.Array or context.refutable) and choices.below(2) == 0
        before, after = (count, None) if exact else self._around_rest(count)
        element = site.child(site.expr, ty.item, None)
        items = [self.draw(element, context, depth) for _ in range(before)]
        if after is not None:
            middle = t.Array(ty.item, count - before - after) if type(ty) is t.Array else None
            rest = None
            if choices.chance(self._odds.subslice_binding):
                rest = self._binding(site, context, middle or t.Slice(ty.item))
            items.append(
                n.Binding(rest.name, rest.id, rest.ty, rest.marker, _REST) if rest else _REST
            )
            items += [self.draw(element, context, depth) for _ in range(after)]
        return n.SlicePat(tuple(items))
