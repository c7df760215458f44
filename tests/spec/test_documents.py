"""The claims as data."""

from pathlib import Path

import pytest

from harness import yamlfiles
from harness.errors import BadInput
from harness.spec.documents import Claim, load_documents
from tests.support import ROOT

CLAIMS = [claim for document in load_documents() for claim in document.claims]


def test_ids_are_unique() -> None:
    assert len({claim.id for claim in CLAIMS}) == len(CLAIMS)


def test_the_page_counts_each_document_s_differences() -> None:
    page = (ROOT / "docs/checks.md").read_text(encoding="utf-8")
    for document in load_documents():
        reasons = [claim.reason for claim in document.claims if claim.erratum]
        counts = [len(document.claims), *map(reasons.count, ("error", "superseded", "reported"))]
        assert f"({document.address}) | {' | '.join(map(str, counts))} |" in page


def test_an_erratum_ends_with_the_release_that_follows_the_text() -> None:
    claim = Claim("a", "b", "c", verdict="accepted", erratum="wrong", until=100)
    assert (claim.erratum_for(99), claim.erratum_for(100)) == ("wrong", "")


@pytest.mark.parametrize(
    ("prediction", "complaint"),
    [
        ("", "needs either"),
        ("captures: []\nverdict: accepted", "needs either"),
        ("captures: x[] Moved", "not a place and a mode"),
    ],
)
def test_a_claim_predicts_one_thing(tmp_path: Path, prediction: str, complaint: str) -> None:
    path = tmp_path / "claim.yaml"
    path.write_text(f"id: a\nsays: b\nprogram: c\n{prediction}\n", encoding="utf-8")
    with pytest.raises(BadInput, match=complaint):
        yamlfiles.load(path, Claim)
