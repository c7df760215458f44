"""harness replaces or removes only a file that it wrote, and that has not been edited since."""

import shutil
import sqlite3
from contextlib import closing

import pytest

from harness.ledger import LEDGER, write_files
from tests.support import ROOT, UNSHRUNK, fuzz, harness, summary
from tests.tampering import crashing, new_findings

MINE = "my own words\n"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def stored(once, wrapper, tmp_path_factory):
    def make():
        out, faulty = (
            tmp_path_factory.mktemp("run"),
            crashing(wrapper, "'fn f' in source and 'allow(warnings' in source"),
        )
        assert fuzz(out, faulty, "--checks=ice", UNSHRUNK, count=2)[0].returncode == 1
        return out

    return once("run with a crash", make)


@pytest.fixture
def run(stored, tmp_path):
    return shutil.copytree(stored, tmp_path / "run")


@pytest.fixture
def finding(run):
    return run / "findings" / new_findings(summary(run))[0]["id"]


@pytest.mark.parametrize("edit", ["id: mine", "cause: packed-raw-pointer-write\n  id: {}"])
def test_accepting_a_finding_under_another_name_keeps_its_folder(edit, run, finding):
    known = finding / "known.yaml"
    known.write_text(known.read_text().replace(f"id: {finding.name}", edit.format(finding.name), 1))
    (finding / "issue.md").write_text(MINE)
    (finding / "smaller.rs").write_text(MINE)
    before = contents(finding)
    assert harness("report", run, "--known", known).returncode == 0
    assert finding.name not in [each["id"] for each in summary(run)["findings"]]
    assert contents(finding) == before


def test_a_second_report_keeps_edits_and_adds_nothing(run, finding):
    assert harness("report", run).returncode == 1
    for name in ("issue.md", "known.yaml", f"{finding.name}.rs"):
        (finding / name).write_text(MINE)
    before = contents(finding)
    assert harness("report", run).returncode == 1
    assert contents(finding) == before


def test_an_edited_report_is_refused_rather_than_left_stale(run):
    (run / "summary.md").write_text(MINE)
    before = contents(run)
    for command in (["report", run], ["fuzz", "--resume", "--out", run]):
        done = harness(*command)
        assert done.returncode == 2 and "summary.md would be replaced" in done.stderr
    assert contents(run) == before


def test_a_run_with_no_ledger_is_reported_again_and_loses_nothing(tmp_path):
    run = shutil.copytree(ROOT / "tests/campaign/format2/night", tmp_path / "run")
    [finding] = [each.parent for each in run.glob("findings/*/finding.json")]
    for path in (run / "summary.md", finding / "issue.md"):
        path.write_text(MINE)
    before = contents(run)
    done = harness("report", run)
    assert done.returncode == 1 and "was left alone" in done.stderr
    assert {*before.values()} <= {*contents(run).values()}
    assert (finding / "issue.md").read_text() == (run / "summary.old.md").read_text() == MINE
    assert finding.name in (run / "summary.md").read_text()


@pytest.mark.parametrize(
    ("command", "name"),
    [
        *[("fuzz", name) for name in ("junit.xml", "summary.md", "changes.md", "history.json")],
        *[("fuzz", name) for name in ("findings", ".lock", "run.sqlite")],
        *[("report {run}", name) for name in ("junit.xml", "summary.json", "report.html")],
        *[("check a.rs", name) for name in ("report.html", "check.json")],
        ("spec", "spec.html"),
    ],
)
def test_a_file_of_the_users_in_out_stops_the_command_at_once(command, name, stored, tmp_path):
    (tmp_path / "a.rs").write_text("fn main() {}")
    (tmp_path / name).write_text(MINE)
    words = [word.format(run=stored) for word in command.split()]
    done = harness(*words, "--out", ".", cwd=tmp_path)
    assert done.returncode == 2 and name in done.stderr
    assert (tmp_path / name).read_text() == MINE


def test_a_database_of_the_users_is_not_made_a_run(tmp_path):
    with closing(sqlite3.connect(tmp_path / "run.sqlite")) as database:
        database.execute("CREATE TABLE laps (seconds)")
    before = (tmp_path / "run.sqlite").read_bytes()
    assert harness("fuzz", "--out", tmp_path).returncode == 2
    assert (tmp_path / "run.sqlite").read_bytes() == before


def test_reproduce_writes_beside_the_users_script(finding, tmp_path):
    (tmp_path / "bisect.sh").write_text(MINE)
    done = harness("reproduce", finding, "--out", tmp_path)
    assert done.returncode == 1 and "bisect.new.sh" in done.stderr
    assert (tmp_path / "bisect.sh").read_text() == MINE
    assert (tmp_path / "bisect.new.sh").read_text().startswith("#!")


def test_neither_a_link_nor_an_edited_stand_in_is_replaced(tmp_path):
    write_files(tmp_path, {"real.md": "first"})
    (tmp_path / "a.md").symlink_to("real.md")
    (tmp_path / "a.new.md").write_text(MINE)
    assert write_files(tmp_path, {"a.md": "second"}) == [tmp_path / "a.md"]
    texts = {path.name: path.read_text() for path in tmp_path.iterdir() if path.name != LEDGER}
    assert texts == {
        "real.md": "first",
        "a.md": "first",
        "a.new.md": MINE,
        "a.new.new.md": "second",
    }


def test_a_suite_is_written_again_and_its_reports_spare_the_users(tmp_path):
    for name in ("junit.xml", "suite.html"):
        (tmp_path / name).write_text(MINE)
    for _ in range(2):
        assert harness("suite", "--out", tmp_path).returncode == 0
    done = harness("suite", tmp_path, "--compiler", "true {source} {out}", "--out", tmp_path)
    assert done.returncode == 2 and "junit.xml would be replaced" in done.stderr
    assert (tmp_path / "junit.xml").read_text() == (tmp_path / "suite.html").read_text() == MINE
