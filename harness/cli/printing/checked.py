"""Prints the results of `check` as they come, and its totals."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Sequence
from typing import Any

import msgspec
import typer

from harness.checking.results import Difference, Result, Totals
from harness.cli.printing.comparisons import show_comparison, show_reasons
from harness.cli.printing.terminal import complain, printable, show_heading, show_rows, wrapped
from harness.errors import FAULT
from oracle.toolchain import Toolchain
from reports.checked import SIZE_HEADINGS, all_sizes, difference_rows, size_rows, wrong_size

_SECONDS_BETWEEN_LINES = 10


class Printer:
    def __init__(self, toolchains: Sequence[Toolchain], tasks: int, as_json: bool) -> None:
        self._toolchains, self._tasks, self._as_json = toolchains, tasks, as_json
        self._done = self._closures = 0
        self._next = time.monotonic() + _SECONDS_BETWEEN_LINES
        self._live = sys.stderr.isatty() and tasks > 1

    def __enter__(self) -> Printer:
        return self

    def __exit__(self, *_: object) -> None:
        self._clear()

    def show(
        self,
        results: Sequence[Result],
        differences: Sequence[Difference],
        *,
        in_full: bool,
        captures: bool,
    ) -> None:
        """Of a file that was found in a folder, what agrees is printed only with `captures`."""
        self._clear()
        for result in results:
            self._show_remarks(result, in_full)
            if self._as_json and not result.problem:
                typer.echo(json.dumps(self._record(result, differences)))
            elif not result.problem:
                self._show_result(result, in_full or (captures and bool(result.closures)))
        for each in () if self._as_json else differences:
            where = printable(f"\n{each.name}:{each.ours.line}:{each.ours.column}: ")
            typer.echo(where + typer.style("the compilers differ", fg="red", bold=True))
            rows = difference_rows(each)
            show_rows(rows, (self._toolchains[0].spec, self._toolchains[each.other].spec))
        self._advance(sum(len(each.closures) for each in results if not each.toolchain))

    def conclude(self, totals: Totals) -> None:
        lines = [""]
        if rows := size_rows(totals):
            table = [SIZE_HEADINGS, *[row.cells for row in rows]]
            widths = [max(map(len, column)) for column in zip(*table, strict=True)]
            lines += ["  ".join(map(str.rjust, row, widths)) for row in table]
        if sizes := all_sizes(totals):
            known = sum(each.model is not None for each in sizes)
            lines.append(f"The model has a size for {known:,} of {len(sizes):,} closures.\n")
        if totals.lines():
            typer.echo("\n".join(lines), err=self._as_json)
            typer.secho("\n".join(map(wrapped, totals.lines())), bold=True, err=self._as_json)
        for spec in totals.idle() if totals.status() == FAULT else ():
            complain(f"no closure could be compared{self._on(spec)}")

    def _on(self, spec: str) -> str:
        return f" on {spec}" if len(self._toolchains) > 1 else ""

    def _show_remarks(self, result: Result, in_full: bool) -> None:
        on = self._on(self._toolchains[result.toolchain].spec)
        if result.blame == "skipped":
            typer.echo(printable(f"skipped: {result.problem}{on}"), err=True)
        elif result.problem:
            complain(f"{result.problem}{on}")
        elif in_full and not result.closures and not result.findings:
            typer.echo(printable(f"{result.name} has no closure or async block"), err=True)
        for note in result.notes if not result.toolchain else ():
            typer.echo(printable(f"note: {result.name}: {note}"), err=True)

    def _show_result(self, result: Result, in_full: bool) -> None:
        name = printable(result.name)
        closures = [each for each in result.closures if in_full or each.outcome == "mismatched"]
        sizes = [each for each in result.sizes if each.differs]
        if in_full or closures or sizes or result.findings:
            show_heading(self._toolchains[result.toolchain], self._toolchains)
        for closure in closures:
            show_comparison(f"{name}:", closure, self._toolchains[result.toolchain].oracle)
            if closure.outcome == "mismatched":
                show_reasons(closure)
        for size in sizes:
            typer.secho(f"\n{name}:{size.line}:{size.column}: {wrong_size(size)}", fg="red")
        for line, message in result.errors if in_full or result.crate else ():
            typer.echo(printable(f"\n{name}:{line}: rustc rejects this: {message}"))
        for finding in result.findings:
            typer.secho(printable(f"\n{name}: {finding['title']}"), fg="red", bold=True)
            if "known" in finding:
                typer.secho(f"Known as {finding['known']}", fg="yellow")
            typer.echo(printable(finding["output"]))

    def _record(self, result: Result, differences: Sequence[Difference]) -> dict[str, Any]:
        differing = [c for each in differences for c in (each.ours, each.theirs)]
        closures = [
            each.json
            | ({"differs": any(each is c for c in differing)} if len(self._toolchains) > 1 else {})
            for each in result.closures
        ]
        return {
            "format": 1,
            "path": result.path,
            "revision": result.revision or None,
            "crate": result.crate or None,
            "edition": result.edition,
            "source": result.source,
            "closures": closures,
            "toolchain": self._toolchains[result.toolchain].spec,
            "oracle": self._toolchains[result.toolchain].oracle,
            "accepted": result.accepted,
            "findings": result.findings,
            "notes": result.notes,
            "sizes": msgspec.to_builtins(result.sizes),
        }

    def _advance(self, closures: int) -> None:
        self._done, self._closures = self._done + 1, self._closures + closures
        line = f"[{self._done:,} of {self._tasks:,}] {self._closures:,} closures"
        if self._live:
            typer.echo(line, err=True, nl=False)
        elif time.monotonic() >= self._next:
            self._next = time.monotonic() + _SECONDS_BETWEEN_LINES
            typer.echo(line, err=True)

    def _clear(self) -> None:
        if self._live:
            typer.echo(f"\r{'':40}\r", err=True, nl=False)
