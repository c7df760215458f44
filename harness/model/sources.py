"""Where a rule comes from: a text that states it, or an experiment."""

from __future__ import annotations

from typing import NamedTuple

CLOSURE_TYPES = "Closure types"
DRAFT = "2021 draft"
_REFERENCE = "https://doc.rust-lang.org/nightly/reference"
# The Reference's page for the ids that start so.
_PAGES = {
    "destructors.": "destructors",
    "expr.assign.": "expressions/operator-expr",
    "expr.call.": "expressions/call-expr",
    "expr.cmp.": "expressions/operator-expr",
    "expr.compound-assign.": "expressions/operator-expr",
    "expr.match.": "expressions/match-expr",
    "expr.move.": "expressions",
    "expr.struct.": "expressions/struct-expr",
    "lang-types.": "special-types-and-traits",
    "layout.": "type-layout",
    "patterns.": "patterns",
    "type.impl-trait.": "types/impl-trait",
}


class Source(NamedTuple):
    document: str
    part: str
    link: str = ""


def closure_types(id: str) -> Source:
    """An id of the Reference's chapter on closure types, without its `type.closure.`."""
    id = f"type.closure.{id}"
    return Source(CLOSURE_TYPES, id, f"{_REFERENCE}/types/closure.html#r-{id}")


def reference(id: str) -> Source:
    """An id of another chapter of the Reference."""
    for start, page in _PAGES.items():
        if id.startswith(start):
            return Source("Reference", id, f"{_REFERENCE}/{page}.html#r-{id}")
    raise ValueError(f"add the Reference's page for `{id}` to `_PAGES`")


def draft(step: str) -> Source:
    return Source(DRAFT, step, "https://github.com/rust-lang/reference/pull/1059")


def rfc(section: str) -> Source:
    link = "https://rust-lang.github.io/rfcs/2229-capture-disjoint-fields.html"
    return Source("RFC 2229", section, link)


def later_rfc(number: int, name: str) -> Source:
    return Source(f"RFC {number}", name, f"https://github.com/rust-lang/rfcs/pull/{number}")


def unstable_book(feature: str) -> Source:
    book = "https://doc.rust-lang.org/nightly/unstable-book/language-features"
    return Source("Unstable Book", feature, f"{book}/{feature.replace('_', '-')}.html")


def report(section: str) -> Source:
    return Source("Stabilization report", section, "https://github.com/rust-lang/rust/issues/88126")


def edition_guide(anchor: str) -> Source:
    page = "https://doc.rust-lang.org/edition-guide/rust-2021/disjoint-capture-in-closures.html"
    return Source("Edition guide", anchor, f"{page}#{anchor}")


def experiment(which: str = "this example") -> Source:
    """For a rule, or a part of one, for which no text was found."""
    return Source("Experiment", which)
