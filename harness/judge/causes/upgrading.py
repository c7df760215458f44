"""An entry as it may be written: the keys `trigger`, `unless` and `match` become features."""

from __future__ import annotations

from typing import get_args

import msgspec
from msgspec.structs import replace

from harness.checks.verdicts import VerdictName
from harness.judge.causes.entries import Entry, Form

# A `trigger` is a list of features, or one of these names.
_NAMED = {
    "own-opaque-type": ["defining scope"],
    "struct-update-associated": ["struct update", "associated type"],
    "closure-assumes-implied-bounds": ["lifetimes that outlive each other", "check lifetimes"],
    "same-argument-twice": ["repeated argument", "check runtime"],
    "closure-holds-opaque-copy": ["captured closure holds opaque"],
    "async-closure-unique-borrow": ["async closure", "mode.unique"],
    "lint-associated-field": ["migration lint", "associated type"],
    "lint-associated-lifetime": ["migration lint", "associated type"],
    "lint-closure-holds-opaque": ["migration lint", "abstract type"],
    "closure-in-macro-definition": ["migration lint", "closure in a macro"],
    "signature-asks-for-lifetimes": ["check signatures"],
    "signature-implies-several-bounds": ["check signatures", "signature that implies a bound"],
    "pointer-signature-implies-bound": ["check signatures", "signature from pointer"],
    "use-and-move": ["unstable .use"],
    "use-in-closure": ["unstable .use"],
    "use-closure-mutates": ["unstable use closures"],
    "use-closure-unsized": ["unstable use closures"],
    "use-closure-drop-type": ["unstable use closures", "truncate.drop"],
    "use-closure-packed-field": ["unstable use closures", "packed"],
    "async-use-closure": ["unstable use closures", "async closure"],
    "binding-in-guard-pattern": ["unstable guard patterns"],
    "guard-pattern": ["unstable guard patterns"],
    "guard-beside-deref-pattern": ["unstable deref patterns", "guard"],
    "pin-pattern": ["unstable pinned references"],
    "pin-reborrow": ["unstable pinned references"],
    "pinned-element-reborrow": ["unstable pinned references", "indexing"],
    "reborrow-trait-in-closure": ["unstable Reborrow"],
    "reborrow-trait": ["unstable Reborrow"],
    "unsafe-binder-write": ["unstable unsafe binders"],
    "unsafe-binder-element-write": ["unstable unsafe binders", "indexing"],
    "unsafe-binder-unwrapped-in-async": ["unstable unsafe binders", "async closure"],
    "unsafe-binder-beside-async": ["unstable unsafe binders"],
    "unsafe-binder": ["unstable unsafe binders"],
    "old-edition": ["edition 2018"],
    "async-closure": ["closure with async closure"],
    "inner-move": ["closure with nested closure", "closure with move"],
    "pointer-or-union": ["closure with raw pointer"],
    "packed-field": ["closure with truncate.packed"],
    "struct-update": ["closure with use.struct-update"],
    "let-else": ["closure with let else"],
    "slice-pattern": ["closure with slice pattern"],
    "variant-outside-match": ["closure with variant pattern"],
    "if-let": ["closure with let condition"],
    "match-on-parts": ["closure with match"],
    "behind-shared-reference": ["closure with truncate.shared-reference"],
    "move-out-of-box": ["closure with truncate.box-moved"],
    "field-of-drop-type": ["closure with truncate.drop"],
    "taken-closure": ["closure with captured closure"],
    "write-in-box": ["closure with Box"],
    "annotated-wildcard": ["closure with annotated wildcard"],
    "reference-assigned-by-parts": ["closure with use.assign-parts"],
    "called-reference": ["closure with call of a value"],
    "own-non-exhaustive": ["closure with pattern.non-exhaustive"],
    "async-move-argument": ["closure with async closure", "closure with move"],
    "closure-of-opaque": ["closure with captured closure", "closure with abstract type"],
    "async-ref-parameter": ["async closure"],
    "deref-of-element": ["indexing"],
    "reference-pattern": ["& pattern"],
}  # fmt: skip
_RETIRED_QUIRKS = {
    "opaque-variant-not-read": "own-opaque-type",
    "opaque-reference-pattern-ends-analysis": "own-opaque-type",
    "opaque-base-not-captured": "own-opaque-type",
    "pinned-place-not-captured": "pin-reborrow",
    "struct-update-moves-associated-field": "struct-update-associated",
    "struct-update-keeps-associated-type": "struct-update-associated",
    "struct-update-moves-any-associated-field": "struct-update-associated",
}
# How the symptoms start that a match of an `error` takes.
_REJECTIONS = ("rustc rejects", "a migrated program does not compile", "rust-analyzer")


class Match(msgspec.Struct, frozen=True):
    symptom: str = ""
    features: tuple[str, ...] = ()
    error: str = ""

    def __post_init__(self) -> None:
        if bool(self.symptom) == bool(self.error):
            raise ValueError("a match needs either `symptom` or `error`")

    def on(self, form: Form) -> list[Form]:
        features = tuple(each for each in self.features if each != "plain")
        symptoms = [self.symptom] if self.symptom else [f"{e}* ({self.error})" for e in _REJECTIONS]
        return [replace(form, features=features, symptom=each) for each in symptoms]


class WrittenForm(Form, frozen=True):
    trigger: tuple[str, ...] = ()

    def upgraded(self, quirk: str) -> Form:
        """`quirk` is that of its entry."""
        form = Form(**{key: getattr(self, key) for key in Form.__struct_fields__})
        form = replace(form, features=self.features or _features(self.trigger))
        if trigger := _RETIRED_QUIRKS.get(self.quirk or quirk):
            harm = form.own_harm or "rejects valid code"
            return replace(form, quirk="", features=_features((trigger,)), harm=harm)
        return form


class WrittenEntry(Entry, frozen=True):
    reproducer: WrittenForm | None = None
    reproducers: tuple[WrittenForm, ...] = ()
    trigger: tuple[str, ...] = ()
    unless: tuple[VerdictName, ...] = ()
    match: tuple[Match, ...] = ()

    def __post_init__(self) -> None:
        self.upgraded()  # So that an error names the entry's line.

    def upgraded(self) -> Entry:
        written = (*filter(None, [self.reproducer]), *self.reproducers)
        forms = [each.upgraded(self.quirk) for each in written]
        if self.match:
            described = [each for each in forms if each.features or each.symptom]
            forms = described + [
                new for form in forms for each in self.match for new in each.on(form)
            ]
        keys = {key: getattr(self, key) for key in Entry.__struct_fields__}
        keys |= {"reproducer": None, "reproducers": tuple(forms)}
        keys["features"] = self.features or _features(self.trigger)
        quirks = [self.quirk, *[each.quirk for each in written]]
        has_trigger = self.trigger or any(each.trigger for each in written)
        if self.quirk in _RETIRED_QUIRKS:
            keys["quirk"] = ""
        if has_trigger or _RETIRED_QUIRKS.keys() & quirks:
            # A trigger stood for failures of every sort.
            keys["also"] = tuple(each for each in get_args(VerdictName) if each not in self.unless)
        return Entry(**keys)


def _features(trigger: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(_NAMED.get(trigger[0], trigger)) if trigger else ()
