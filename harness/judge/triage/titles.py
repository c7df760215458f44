"""What a finding's program needs, in a Rust programmer's words."""

from __future__ import annotations

import re
from collections.abc import Sequence

from harness.sources.features import PLANTED

_RULE = re.compile(r"[a-z0-9]+\.[a-z-]+")
# By the start of a feature's name, the first that fits. Another rule names no construct.
_WORDS = {
    "edition2018.": "edition 2018",
    "mode.raw-pointer": "raw pointer",
    "mode.unique": "write through `&mut`",
    "move.box": "Box",
    "move.reference": "reference",
    "pattern.array-length": "array pattern",
    "pattern.constant": "constant pattern",
    "pattern.default-ref": "pattern on a reference",
    "pattern.discriminant": "enum pattern",
    "pattern.guard": "match guard",
    "pattern.if-let": "`if let`",
    "pattern.literal": "literal pattern",
    "pattern.non-exhaustive": "`#[non_exhaustive]`",
    "pattern.range": "range pattern",
    "pattern.single-variant": "enum with one variant",
    "pattern.slice": "slice pattern",
    "pattern.uninhabited": "uninhabited variant",
    "truncate.box": "Box",
    "truncate.drop": "`Drop` type",
    "truncate.index": "indexing",
    "truncate.packed": "packed",
    "truncate.raw-pointer": "raw pointer",
    "truncate.shared-reference": "shared reference",
    "truncate.union": "union",
    "use.call": "call of a closure",
    "use.compare": "comparison",
    "use.compound-assign": "compound assignment",
    "use.deref": "overloaded `*`",
    "use.format": "formatting macro",
    "use.index": "indexing",
    "use.raw-borrow": "`&raw`",
    "use.struct-update": "struct update syntax",
    "abstract type": "generic or opaque type",
    "defining scope": "the function's own `impl Trait` type",
    "captured closure holds opaque": "captured closure that holds an `impl Trait`",
    "pattern on opaque": "pattern on an `impl Trait`",
    "& pattern on opaque": "`&` pattern on an `impl Trait`",
    "Smart": "overloaded `*`",
    "Table": "overloaded indexing",
    "Void": "uninhabited type",
    "again: call": "called twice",
    "again: clone": "cloned",
    "carrier: whole": "whole struct captured",
    "extent: field": "field",
    "fact: static": "needs `'a: 'static`",
    "fact: type": "needs `T: 'static`",
    "finish: scope end": "never called",
    "harm: ": "",
    "home: body": "declared in the body",
    "link: both ways": "lifetimes that outlive each other",
    "place: sink": "stored in a struct",
    "role: ": "closure ends the borrow",
    "source: mention": "borrow only in its type",
    "source: owner": "borrow of what it owns",
    "storing: assignment": "assigned through `&mut`",
    "use: take": "moved in the body",
}
_PARTS = {
    "argument": "{} argument", "behind": "behind {}", "binder": "{}-bound lifetime",
    "bound": "{} bound", "finish": "run by {}", "first": "passed as {}", "holder": "{} held",
    "nesting": "nested {}", "place": "bound in the {}", "second": "passed as {}",
    "source": "borrow as {}", "edition": "edition {}", "need": "needed by a {}",
    "parent": "inside a {}", "route": "cast through {}", "ending": "owner ended by a {}",
}  # fmt: skip


def in_words(features: Sequence[str]) -> list[str]:
    return [*dict.fromkeys(filter(None, map(_in_words, features)))]


def _in_words(feature: str) -> str:
    if feature.startswith(PLANTED):
        return f"with an error: {feature.removeprefix(PLANTED)}"
    part, _, value = feature.partition(": ")
    words = (words for start, words in _WORDS.items() if feature.startswith(start))
    plain = _PARTS.get(part, "{}").format(value) if value else feature
    return next(words, "" if _RULE.fullmatch(feature) else plain)
