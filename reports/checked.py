"""The page of `harness check`, in one file that needs nothing else."""

from __future__ import annotations

import msgspec

from harness.checks.verdicts import Row
from reports.formatting.highlight import highlighted
from reports.page import asset, hash_source
from reports.templating import render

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


class CheckView(msgspec.Struct, frozen=True):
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
    oracle: str = "rustc"


def check_page(view: CheckView) -> str:
    style = asset("report.css") + asset("check.css")
    return render(
        "check.html",
        view=view,
        most=_MOST_ITEMS,
        size_headings=SIZE_HEADINGS,
        highlighted=highlighted,
        style=style,
        policy=(
            f"default-src 'none'; style-src {hash_source(style)}; img-src data:; "
            "base-uri 'none'; form-action 'none'"
        ),
    )
