"""The run folder, the CI files, and their sizes."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt
from markdown_it.token import Token
from msgspec.structs import replace

from harness.campaign.storage.tally import Cases, pairs_in
from harness.checks.verdicts import Row
from harness.errors import HarnessFault
from harness.judge.triage.filenames import file_name
from harness.judge.triage.findings import Known
from harness.ledger import LEDGER
from harness.model.catalogue import RULES
from harness.wording import printable
from reports.ci import job_summary, junit_xml
from reports.formatting.text import one_line
from reports.limits import listed
from reports.page import report_page
from reports.publish import publish
from tests.reports.junit import forbidden_in_junit
from tests.reports.samples import HOSTILE, finding, hostile_run, mixed_run, run


def markdown_tokens(path: Path) -> list[Token]:
    blocks = MarkdownIt().enable(["table", "strikethrough"]).parse(path.read_text("utf-8"))
    return [token for block in blocks for token in block.children or [block]]


def test_a_second_write_removes_only_stale_findings(tmp_path: Path) -> None:
    publish(mixed_run(), tmp_path)
    (tmp_path / "findings/my-notes").mkdir()
    publish(run(finding()), tmp_path)
    assert {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("[!.]*")} == {
        *("report.html", "junit.xml", "summary.md", "summary.json", "history.json"),
        *("findings", "findings/my-notes", "findings/capture-1"),
        *("findings/capture-1/finding.json", "findings/capture-1/known.yaml"),
        *(
            f"findings/capture-1/{name}"
            for name in ("capture-1.rs", "issue.md", "ui-test.rs", "bisect.sh")
        ),
    }


def test_a_failed_write_raises_and_leaves_no_draft(tmp_path: Path, monkeypatch) -> None:
    monkeypatch.setattr(Path, "replace", lambda *_: Path(tmp_path, "missing").read_text())
    with pytest.raises(HarnessFault):
        publish(run(), tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == [LEDGER]


def test_any_id_gets_its_own_folder(tmp_path: Path) -> None:
    ids = ("", "..", "../up", "/abs", "a/b", "a.b", "a-b", "A-B", "-rf", "ui-test", "é" * 300)
    publish(run(*(finding(id=each) for each in ids)), tmp_path)
    programs = [tmp_path / "findings" / name / f"{name}.rs" for name in map(file_name, ids)]
    assert len({str(path).lower() for path in programs}) == len(ids)
    assert {path.read_text("utf-8") for path in programs} == {finding().evidence.source}
    assert len(list((tmp_path / "findings").iterdir())) == len(ids)


def test_junit_fails_new_findings_and_skips_known_ones(tmp_path: Path) -> None:
    publish(mixed_run(), tmp_path)
    suites = ElementTree.parse(tmp_path / "junit.xml").getroot()
    results = [case[0].tag for case in suites.iter("testcase")]
    assert results == ["failure", "failure", "skipped", "system-out", "system-out"]
    totals = [suites[0].get(total) for total in ("tests", "failures", "skipped", "errors")]
    assert totals == [*"5210"] and forbidden_in_junit(tmp_path / "junit.xml") == []


def test_hostile_text_stays_text_in_junit(tmp_path: Path) -> None:
    publish(hostile_run(), tmp_path)
    suites = ElementTree.parse(tmp_path / "junit.xml").getroot()
    assert suites.findtext(".//failure", "").endswith(printable(HOSTILE))
    assert suites.get("errors") == "1" and forbidden_in_junit(tmp_path / "junit.xml") == []
    assert "<script>" in next(suites.iter("error")).attrib["message"]


@pytest.mark.parametrize(
    "text", [HOSTILE, "# a", "- a", "1. a", "> a", "\\`<b>\\`", "`a``<b>`` `", "`a\\|<b>`", "~~a~~"]
)
def test_hostile_text_stays_text_in_markdown(tmp_path: Path, text: str) -> None:
    def structure(text: str, name: str) -> list[str]:
        folder = tmp_path / file_name(text)
        publish(hostile_run(text), folder)
        tokens = markdown_tokens(folder / name.format(file_name(text)))
        assert printable(text) + "\n" in [each.content for each in tokens if each.type == "fence"]
        return [each.type for each in tokens if each.type not in ("text", "code_inline")]

    for name in ("summary.md", "findings/{}/issue.md"):
        assert structure(text, name) == structure("plain", name)


def test_markdown_escapes_are_invisible(tmp_path: Path) -> None:
    title = HOSTILE.replace("`", "")
    publish(run(finding(title=title, rows=(Row("`|| x`", ""),))), tmp_path)
    texts = [token.content for token in markdown_tokens(tmp_path / "summary.md")]
    assert texts.count(one_line(title)) == 2
    assert "|| x" in texts


def test_documents_stay_small_whatever_comes_in() -> None:
    huge = "'\"`&`\x00" * 5_000
    rules = [f"{n}{huge}" for n in range(300)]
    known = Known("known", huge, "https://" + "&" * 999)
    worst = finding(title=huge, source=huge, output=huge, rules=rules[:5], known=known)
    shown = [*RULES, *[name[:60] + "…" for name in rules]][:150]
    large = run(
        *[replace(worst.with_change("introduced"), consequences=[worst])] * 100_000,
        rules={name: n for n, name in enumerate(rules)},
        pairs={pair: 10 ** (n % 9) for n, pair in enumerate(pairs_in(shown))},
        notes=[huge] * 100,
        fixed=[huge] * 100,
        refusals={str(n): Cases(1, n, huge, huge) for n in range(100)},
    )
    page = report_page(large, listed(large), Path())
    assert len(page.encode()) < 5_000_000
    assert "of 100,000 findings are shown in full" in page
    assert len(job_summary(large, listed(large), Path()).encode()) < 1_000_000


def test_junit_counts_findings_that_it_does_not_list() -> None:
    large = run(*[finding()] * 600, checks=())
    suites = ElementTree.fromstring(junit_xml(large, listed(large), Path()))
    failures = list(suites.iter("failure"))
    assert suites.get("failures") == suites.get("tests") == str(len(failures))
    assert failures[-1].attrib["message"].startswith("100 more findings, 100 new")
