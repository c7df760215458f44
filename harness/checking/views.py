"""The totals of `check`, as its page and its `check.json` want them."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import msgspec

from harness import __version__
from harness.campaign.storage.folders import note_kept
from harness.checking.results import Difference, Totals
from harness.checks.captures import Entry, side_by_side
from harness.checks.text.sizes import Size
from harness.checks.verdicts import Row
from harness.errors import HarnessFault
from harness.ledger import write_files
from oracle.toolchain import Toolchain, oracles_of
from reports import checked

_SUMMARY, _PAGE = REPORTS = ("check.json", "report.html")
# The rows of the table in the stabilization report of RFC 2229. The last is of all closures.
_RANGES = ((0, 16), (16, 32), (32, 64), (64, None), (0, None))


def size_rows(totals: Totals) -> list[checked.SizeRow]:
    sizes = [(s.in_2018, s.in_2021) for s in all_sizes(totals) if s.in_2018 is not None]
    rows = []
    for least, most in _RANGES if sizes else ():
        own = [pair for pair in sizes if least <= pair[0] and (most is None or pair[0] < most)]
        before, after = (sum(pair[at] for pair in own) / (len(own) or 1) for at in (0, 1))
        rows.append(checked.SizeRow(least, most, len(own), before, after - before))
    return rows


def all_sizes(totals: Totals) -> list[Size]:
    return [size for result in totals.results if not result.toolchain for size in result.sizes]


def difference_rows(difference: Difference) -> tuple[Row, ...]:
    def words(captures: Sequence[Entry] | None) -> list[str]:
        return [f"`{place}` {mode}" for place, mode in captures or ()]

    return side_by_side(words(difference.ours.rustc), words(difference.theirs.rustc))


def check_view(totals: Totals, toolchains: Sequence[Toolchain]) -> checked.CheckView:
    specs, items = totals.specs, []
    for result in totals.results:
        on = f" on {specs[result.toolchain]}" if len(specs) > 1 else ""
        items += [
            checked.Item(
                each["kind"],
                result.name + on,
                each["title"] + _known(each.get("known")),
                each["output"],
            )
            for each in result.findings
        ]
        items += [
            checked.Item(
                "mismatch", f"{result.name}:{each.line}:{each.column}{on}",
                f"compared {'in full' if each.level == 'full' else 'from the first pass'}"
                + _known(each.known),
                each.excerpt, ("Model", toolchains[result.toolchain].oracle),
                tuple(each.rows),
            )
            for each in result.closures
            if each.outcome == "mismatched"
        ]  # fmt: skip
        items += [
            checked.Item(
                "size", f"{result.name}:{each.line}:{each.column}{on}",
                f"{each.own} bytes, where the model has {each.model[0]} to {each.model[1]}",
            )
            for each in result.sizes
            if each.differs and each.model
        ]  # fmt: skip
    items += [
        checked.Item(
            "differs", f"{each.name}:{each.ours.line}:{each.ours.column}",
            "as the model expects" if each.expected else "between the compilers", each.ours.excerpt,
            (specs[0], specs[each.other]), difference_rows(each),
        )
        for each in totals.differences
    ]  # fmt: skip
    first = [each for each in totals.results if not each.toolchain]
    reasons = Counter(
        re.sub(r" on line \d+.*|(?<=rejects) line \d+.*", "", closure.reason)
        for result in first
        for closure in result.closures
        if closure.reason
    )
    crates = dict.fromkeys(each.crate for each in first if not each.problem)
    return checked.CheckView(
        __version__,
        totals.status(),
        totals.lines() or ["No closure was found."],
        [f"{each.version} · {each.spec}" for each in toolchains],
        [checked.CrateRow(name or "(single files)", *totals.levels(0, name)) for name in crates],
        items,
        size_rows(totals),
        sum(each.model is not None for each in all_sizes(totals)),
        reasons.most_common(25),
        [each.problem for each in totals.results if each.problem]
        + [f"{each.name}: {note}" for each in first for note in each.notes],
        oracles_of(toolchains),
    )


def _known(cause: str | None) -> str:
    return f"; known as {cause}" if cause else ""


def publish(view: checked.CheckView, folder: Path) -> None:
    try:
        summary = {"format": 1, **msgspec.to_builtins(view)}
        texts = {_SUMMARY: json.dumps(summary, indent=1) + "\n", _PAGE: checked.check_page(view)}
        note_kept(write_files(folder, texts))
    except OSError as error:
        raise HarnessFault(f"cannot write the report in {folder} ({error.strerror})") from None
