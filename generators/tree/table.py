"""Questions about a type that its definition answers."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from generators.tree.library import LIBRARY
from generators.tree.lifetimes import renamed
from generators.tree.types import (
    STR,
    Abstract,
    Array,
    ClosureTy,
    Dyn,
    FieldDef,
    FnPtr,
    Named,
    Prim,
    RawPtr,
    Ref,
    Slice,
    Tuple,
    Ty,
    TypeDef,
    Undetermined,
    Unknown,
    bounded,
    substitute,
)


class TypeTable:
    """Whether a closure is `Copy` depends on its captures, so the caller has to say."""

    def __init__(
        self,
        definitions: Iterable[TypeDef] = (),
        closure_is_copy: Callable[[int], bool] = lambda _: False,
    ) -> None:
        self.definitions = LIBRARY | {definition.name: definition for definition in definitions}
        self._closure_is_copy = closure_is_copy
        self._fields: dict[tuple[Ty, int], tuple[FieldDef, ...]] = {}

    def definition(self, ty: Ty) -> TypeDef | None:
        return self.definitions[ty.name] if type(ty) is Named else None

    def fields(self, ty: Ty, variant: int = 0) -> tuple[FieldDef, ...]:
        """The fields of a tuple, or of one variant with the type's arguments put in."""
        fields: tuple[FieldDef, ...] | None
        if type(ty) is Named and not ty.args and not ty.lifetimes:
            return self.definitions[ty.name].variants[variant].fields
        if (fields := self._fields.get((ty, variant))) is None:
            if type(ty) is Tuple:
                fields = tuple([FieldDef(str(at), item) for at, item in enumerate(ty.items)])
            elif type(ty) is Named:
                declared = self.definitions[ty.name].variants[variant].fields
                fields = tuple([FieldDef(f.name, self._put_in(ty, f.ty)) for f in declared])
            else:
                fields = ()
            self._fields[ty, variant] = fields
        return fields

    def all_fields(self, ty: Named) -> list[Ty]:
        variants = range(len(self.definitions[ty.name].variants))
        return [field.ty for variant in variants for field in self.fields(ty, variant)]

    def pointee(self, ty: Ty) -> Ty | None:
        """What `*` gives, built in or overloaded."""
        if type(ty) is Ref or type(ty) is RawPtr:
            return ty.to
        if type(ty) is Named and (target := self.definitions[ty.name].deref) is not None:
            return self._put_in(ty, target)
        return None

    def element(self, ty: Ty) -> Ty | None:
        """What indexing with a number gives, built in or overloaded."""
        if type(ty) is Array or type(ty) is Slice:
            return ty.item
        if type(ty) is Named and (output := self.definitions[ty.name].index) is not None:
            return self._put_in(ty, output)
        return None

    def has_impl(self, ty: Ty, trait: str) -> bool:
        return type(ty) is Named and trait in self.definitions[ty.name].impls

    def is_copy(self, ty: Ty) -> bool:  # noqa: C901
        match ty:
            case Prim():
                return ty != STR
            case Named():
                definition = self.definitions[ty.name]
                if "Copy" in definition.derives:
                    return all(map(self.is_copy, ty.args))
                if "Copy?" in definition.impls:
                    raise Undetermined(f"whether `{ty.name}` is `Copy` for these arguments")
                return "Copy" in definition.impls
            case Ref():
                return not ty.mut
            case Tuple():
                return all(map(self.is_copy, ty.items))
            case Array():
                return self.is_copy(ty.item)
            case RawPtr() | FnPtr():
                return True
            case Slice() | Dyn():
                return False
            case Abstract():
                return "Copy" in ty.bounds
            case ClosureTy():
                return self._closure_is_copy(ty.id)
            case Unknown():
                raise Undetermined(ty.reason)

    def _put_in(self, owner: Named, ty: Ty) -> Ty:
        definition = self.definitions[owner.name]
        if owner.lifetimes:
            given = dict(zip(definition.lifetimes, owner.lifetimes, strict=True))
            ty = renamed(ty, lambda name: given.get(name, name))
        ty = substitute(ty, dict(zip(definition.params, owner.args, strict=False)))
        # The library's definitions never make a type larger than their arguments.
        return ty if owner.name in LIBRARY else bounded(ty)
