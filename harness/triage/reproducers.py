"""A known finding as a finding, shown by its own reproducer and by no case."""

from __future__ import annotations

import re

from harness.causes.entries import Known
from harness.causes.holding import output_of
from harness.checks import Kind
from harness.triage.findings import Evidence, Finding
from oracle.compiler import Compiler

_KINDS: dict[str | None, Kind] = {
    "crash": "ice",
    "unsound": "borrowck",
    "rejects valid code": "borrowck",
    "wrong behaviour": "runtime",
    "drop order": "migration",
    "needless warning": "migration",
}


def finding_of(entry: Known, compiler: Compiler) -> Finding:
    """Its seed is the entry's id, which `reproduce` takes as well."""
    reproducer, said = entry.reproducer, output_of(entry.reproducer, compiler) or ""
    pattern = reproducer.shows or reproducer.lacks
    found = re.search(pattern, said, re.DOTALL)
    header = "" if reproducer.source.startswith("//@") else f"//@ edition: {reproducer.edition}\n"
    kind = _KINDS.get(entry.harm, "capture")
    evidence = Evidence(
        header + reproducer.source,
        reproducer.edition,
        reproducer.flags,
        foreign=False,
        runs=reproducer.run,
        output=said.strip(),
        telltale=found[0] if found else re.sub(r"\\(.)", r"\1", pattern),
        telltale_absent=bool(reproducer.lacks),
        test="crash" if kind == "ice" else "text",
        version=compiler.verbose_version(),
        pattern=pattern,
    )
    return Finding(
        entry.id, kind, "reproducer", entry.title, entry.title, (), entry.id, evidence,
        [compiler.toolchain.spec], shrunk=True, known=entry.id, verdict=entry.verdict,
        upstream=entry.upstream,
    )  # fmt: skip
