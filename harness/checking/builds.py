"""One result a file, though cargo builds a crate more than once, as for its tests."""

from __future__ import annotations

from collections.abc import Iterable

from harness.checking.results import Result


def merged(results: Iterable[Result]) -> list[Result]:
    """A closure counts again only if another build has other captures for it."""
    by_file: dict[tuple[str, str], Result] = {}
    for result in results:
        if (first := by_file.setdefault((result.path, result.crate), result)) is result:
            continue
        seen = [(each.line, each.column, each.rustc, each.outcome) for each in first.closures]
        first.closures = sorted(
            first.closures
            + [c for c in result.closures if (c.line, c.column, c.rustc, c.outcome) not in seen],
            key=lambda each: (each.line, each.column),
        )
        first.errors = first.errors + [e for e in result.errors if e not in first.errors]
        first.findings = first.findings + [f for f in result.findings if f not in first.findings]
        first.sizes = first.sizes + [s for s in result.sizes if s not in first.sizes]
        first.warnings = first.warnings + [w for w in result.warnings if w not in first.warnings]
        first.codes = first.codes or result.codes
        first.accepted = first.accepted and result.accepted
        first.rejection = first.rejection or result.rejection
    return list(by_file.values())
