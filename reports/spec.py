"""`spec.html`: text, model and compiler on each claim, in one file that needs nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from reports.formatting.highlight import highlighted
from reports.page import asset, hash_source
from reports.templating import render


class Side(NamedTuple):
    name: str
    words: Sequence[str]
    answered: bool
    wrong: bool


class ClaimView(NamedTuple):
    id: str
    document: str
    title: str
    address: str
    rules: Sequence[str]
    says: str
    edition: int
    source: str
    sides: Sequence[Side]
    remark: str


class Section(NamedTuple):
    outcome: str
    heading: str
    claims: Sequence[ClaimView]


class AuditView(NamedTuple):
    verdict: str
    agreement: str
    status: int
    compiler: str
    sections: Sequence[Section]


def spec_page(audit: AuditView) -> str:
    style = asset("report.css") + asset("spec.css")
    return render(
        "spec.html",
        audit=audit,
        highlighted=highlighted,
        style=style,
        policy=(
            f"default-src 'none'; style-src {hash_source(style)}; img-src data:; "
            "base-uri 'none'; form-action 'none'"
        ),
    )
