"""The report of `harness check`: `check.json`, and a page with the same facts."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import msgspec

from harness import __version__
from harness.campaign.storage.folders import note_kept
from harness.checking.results import Difference, Result, Totals
from harness.checks.captures import Entry, side_by_side
from harness.checks.text.sizes import Size
from harness.checks.verdicts import Row
from harness.errors import HarnessFault
from harness.ledger import write_files
from oracle.toolchain import Toolchain, oracles_of
from reports.templating import asset, render_page

_SUMMARY, _PAGE = REPORTS = ("check.json", "report.html")
# The rows of the table in the stabilization report of RFC 2229. The last is of all closures.
_RANGES = ((0, 16), (16, 32), (32, 64), (64, None), (0, None))
_MOST_ITEMS = 500


class Item(msgspec.Struct, frozen=True):
    """Something to look into. `text` is the closure, or what rustc said."""

    kind: str
    where: str
    title: str
    text: str = ""
    headings: tuple[str, ...] = ()
    rows: tuple[Row, ...] = ()


class CrateRow(msgspec.Struct, frozen=True):
    name: str
    full: int
    first_pass: int
    closures: int


class SizeRow(msgspec.Struct, frozen=True):
    """The closures of at least `least` bytes in 2018, and fewer than `below`. Sizes are means."""

    least: int
    below: int | None
    closures: int
    in_2018: float
    growth: float

    @property
    def cells(self) -> tuple[str, ...]:
        share = f"{self.growth / self.in_2018:.2%}" if self.in_2018 else "-"
        numbers = f"{self.closures:,}", f"{self.in_2018:.2f}", f"{self.growth:.2f}"
        return str(self.least), str(self.below or "any"), *numbers, share


SIZE_HEADINGS = ("From", "Below", "Closures", "Size in 2018", "Growth in 2021", "Growth")


class Summary(msgspec.Struct, frozen=True):
    """`reasons` say why closures were not compared in full, and `notes` what was left out."""

    harness: str
    exit_code: int
    verdict: list[str]
    compilers: list[str]
    crates: list[CrateRow]
    items: list[Item]
    sizes: list[SizeRow]
    sizes_by_model: int
    reasons: list[tuple[str, int]]
    notes: list[str]
    oracle: str


def size_rows(totals: Totals) -> list[SizeRow]:
    sizes = [(s.in_2018, s.in_2021) for s in all_sizes(totals) if s.in_2018 is not None]
    rows = []
    for least, most in _RANGES if sizes else ():
        own = [pair for pair in sizes if least <= pair[0] and (most is None or pair[0] < most)]
        before, after = (sum(pair[at] for pair in own) / (len(own) or 1) for at in (0, 1))
        rows.append(SizeRow(least, most, len(own), before, after - before))
    return rows


def all_sizes(totals: Totals) -> list[Size]:
    return [size for result in totals.results if not result.toolchain for size in result.sizes]


def difference_rows(difference: Difference) -> tuple[Row, ...]:
    def words(captures: Sequence[Entry] | None) -> list[str]:
        return [f"`{place}` {mode}" for place, mode in captures or ()]

    return side_by_side(words(difference.ours.rustc), words(difference.theirs.rustc))


def _items(result: Result, toolchains: Sequence[Toolchain]) -> Iterator[Item]:
    toolchain = toolchains[result.toolchain]
    on = f" on {toolchain.spec}" if len(toolchains) > 1 else ""
    for finding in result.findings:
        title = finding["title"] + _known(finding.get("known"))
        yield Item(finding["kind"], result.name + on, title, finding["output"])
    for closure in result.closures:
        if closure.outcome == "mismatched":
            how = "in full" if closure.level == "full" else "from the first pass"
            yield Item(
                kind="mismatch",
                where=f"{result.name}:{closure.line}:{closure.column}{on}",
                title=f"compared {how}{_known(closure.known)}",
                text=closure.excerpt,
                headings=("Model", toolchain.oracle),
                rows=tuple(closure.rows),
            )
    for size in result.sizes:
        if size.differs:
            yield Item("size", f"{result.name}:{size.line}:{size.column}{on}", wrong_size(size))


def wrong_size(size: Size) -> str:
    least, most = size.model or (0, 0)
    return f"{size.own} bytes, where the model has {least} to {most}"


def _known(cause: str | None) -> str:
    return f"; known as {cause}" if cause else ""


def _difference_item(difference: Difference, specs: Sequence[str]) -> Item:
    return Item(
        kind="differs",
        where=f"{difference.name}:{difference.ours.line}:{difference.ours.column}",
        title="as the model expects" if difference.expected else "between the compilers",
        text=difference.ours.excerpt,
        headings=(specs[0], specs[difference.other]),
        rows=difference_rows(difference),
    )


def _summary(totals: Totals, toolchains: Sequence[Toolchain]) -> Summary:
    items = [item for result in totals.results for item in _items(result, toolchains)]
    items += [_difference_item(difference, totals.specs) for difference in totals.differences]
    first = [each for each in totals.results if not each.toolchain]
    reasons = Counter(
        re.sub(r" on line \d+.*|(?<=rejects) line \d+.*", "", closure.reason)
        for result in first
        for closure in result.closures
        if closure.reason
    )
    crates = dict.fromkeys(each.crate for each in first if not each.problem)
    notes = [result.problem for result in totals.results if result.problem]
    notes += [f"{result.name}: {note}" for result in first for note in result.notes]
    return Summary(
        harness=__version__,
        exit_code=totals.status(),
        verdict=totals.lines() or ["No closure was found."],
        compilers=[f"{toolchain.version} · {toolchain.spec}" for toolchain in toolchains],
        crates=[CrateRow(name or "(single files)", *totals.levels(0, name)) for name in crates],
        items=items,
        sizes=size_rows(totals),
        sizes_by_model=sum(size.model is not None for size in all_sizes(totals)),
        reasons=reasons.most_common(25),
        notes=notes,
        oracle=oracles_of(toolchains),
    )


def publish(totals: Totals, toolchains: Sequence[Toolchain], folder: Path) -> None:
    summary = _summary(totals, toolchains)
    record = json.dumps({"format": 1, **msgspec.to_builtins(summary)}, indent=1) + "\n"
    page = render_page(
        "check.html",
        style=asset("check.css"),
        summary=summary,
        most=_MOST_ITEMS,
        size_headings=SIZE_HEADINGS,
    )
    try:
        note_kept(write_files(folder, {_SUMMARY: record, _PAGE: page}))
    except OSError as error:
        raise HarnessFault(f"cannot write the report in {folder} ({error.strerror})") from None
