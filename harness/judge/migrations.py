"""Reads what earlier releases stored, as today's records. Nothing else knows of old formats.

| Release | Stored |
|---|---|
| `6796e80`, `19d9315` | Format 1: a finding was one flat record, and a sighting had no verdict. |
| `7054c59` | Format 2: a sighting had no text. An entry had `trigger`, `unless` and `match`. |
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, get_args

import msgspec
from msgspec.structs import replace

from generators.program import ATTRIBUTE
from generators.seeds import OldSeed
from harness.checks.verdicts import Harm, VerdictName
from harness.engine.questions import COMPILE
from harness.judge.causes.entries import Entry, Form
from harness.sources.stored import program_of

Json = dict[str, Any]

# Runs, histories and findings

_BY_KIND: dict[str, tuple[VerdictName, Harm]] = {
    "ice": ("crashes", "crash"),
    "hang": ("hangs", "crash"),
    "capture": ("differs", "rejects valid code"),
    "runtime": ("misbehaves", "wrong behaviour"),
}
# For the other kinds, the symptom was all that was kept.
_BY_START: dict[str, tuple[VerdictName, Harm]] = {
    "rustc accepts": ("accepts", "accepts invalid code"),
    "a migrated closure drops": ("misbehaves", "drop order"),
    "the migration lint warns": ("differs", "needless warning"),
    "the ": ("differs", "drop order"),
    "": ("rejects", "rejects valid code"),
}


def upgraded(stored: Any) -> Any:
    """Of a run, a history or a stored finding. What is damaged is left for msgspec to refuse."""
    if not isinstance(stored, dict):
        return stored
    new = dict(stored)
    for key in ("findings", "changes", "gone"):
        if isinstance(stored.get(key), list):
            new[key] = [*map(_finding, stored[key])]
    if "finding" in stored:
        new["finding"] = _finding(stored["finding"])
    if "known" in stored:
        written = msgspec.convert(stored["known"], list[WrittenEntry])
        new["known"] = [msgspec.to_builtins(entry.upgraded()) for entry in written]
    return new


def upgraded_sighting(old: Json, id_today: Callable[[str], str]) -> Json:
    """Of a failure that a run has not yet made a finding of."""
    if "verdict" not in old:
        old = old | _verdict(old) | {"known": id_today(old.get("known", ""))}
    return old if old.get("record") else old | {"record": _record(old.get("packed") or old["seed"])}


def _record(seed: str) -> tuple[object, ...]:
    """Where only a seed was kept, the program is as far away as that seed's generation."""
    try:
        program = program_of(seed)
    except OldSeed as error:
        return f"// This run did not store the program. Its {error}\n", 2021, (), ()
    return program.source, program.edition, (*program.flags, "--crate-type=lib", *COMPILE.flags), ()


def _verdict(old: Json) -> Json:
    worded = (
        pair for start, pair in _BY_START.items() if str(old.get("symptom")).startswith(start)
    )
    verdict, harm = _BY_KIND.get(str(old.get("kind"))) or next(worded)
    return {"verdict": verdict, "harm": harm}


def _finding(old: Any) -> Any:
    if not isinstance(old, dict) or not isinstance(old.get("evidence"), dict):
        return old
    new = old if "sighting" in old else _unflattened(old)
    consequences = old.get("consequences") or []
    if isinstance(consequences, list):
        consequences = [*map(_finding, consequences)]
    return new | {"evidence": _evidence(new["evidence"]), "consequences": consequences}


def _evidence(old: Json) -> Json:
    """It had an error's words apart from the telltale, and once only notes for a closure."""
    new = dict(old)
    if old.get("error") and old.get("test") != "text":
        new["telltale"] = old["error"]
    if notes := msgspec.convert(old.get("expected_notes", {}), dict[int, Any], str_keys=True):
        lines = dict(enumerate(str(old.get("source")).split("\n"), 1))
        new["closures"] = [
            {"line": at, "column": _column_in(lines.get(at, "")), "expected": expected}
            for at, expected in notes.items()
        ]
    return new


def _column_in(line: str) -> int:
    return line.rfind(ATTRIBUTE) + len(ATTRIBUTE) + 1


def _unflattened(old: Json) -> Json:
    def taken(*same: str, **renamed: str) -> Json:
        names = dict(zip(same, same, strict=True)) | renamed
        return {new: old[key] for new, key in names.items() if key in old}

    test = {"ice": "crash", "hang": "hang"}.get(str(old.get("kind")), "text")
    sighting = taken("seed", "check", "kind", "symptom", "features", "change") | _verdict(old)
    shrinking = taken(
        "flaky", "follows_from", done="shrunk", seconds="shrink_seconds", feature_sets="variants"
    )
    return taken("id", "title") | {
        "sighting": sighting | {"toolchain": 0},
        "evidence": old["evidence"] | {"test": old["evidence"].get("test") or test},
        "counts": taken("toolchains", "first_seen", cases="count"),
        "shrinking": shrinking,
        "known": taken("verdict", "upstream", id="known") if old.get("known") else None,
        "history": taken("night", "since", "origin", "bisect", "releases"),
    }


# A suite's index


def upgraded_test(old: Json) -> Json:
    """In format 1, a test that runs `prints`, and exits with 0."""
    return old | {"result": "runs", "exit_code": 0} if old.get("result") == "prints" else old


# Known-findings files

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
