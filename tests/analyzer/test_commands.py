"""What a user sees of a finding about rust-analyzer. The fake one shows no capture at all."""

import json

import pytest
from typer.testing import CliRunner

from harness.api import case_of, source_of
from harness.cli.main import app
from harness.errors import BadInput
from harness.judge.pipeline import close_pipelines
from oracle.toolchain import find_toolchain
from tests.cases import STORED
from tests.support import UNSHRUNK, summary

SEED = STORED["is_plain_to_rust_analyzer"]


def run(*args):
    """In this process, since importing the LSP library is most of what a command costs."""
    try:
        return CliRunner().invoke(app, [*map(str, args)], catch_exceptions=False)
    finally:
        close_pipelines()


def test_a_finding_is_presented_as_rust_analyzers(fake, tmp_path, local_toolchain):
    first, second = tmp_path / "first", tmp_path / "second"
    fixed = ("--seed", SEED, "--count=1", "--jobs=1")
    assert run("fuzz", *fixed, "--toolchain", fake.spec, "--out", first).exit_code == 1
    [finding] = [each for each in summary(first)["findings"] if not each["known"]]
    line, column = finding["position"]["line"], finding["position"]["column"]
    assert finding["source"].split("\n")[line - 1][column - 1] == "|"
    assert (finding["oracle"], finding["rustc"]) == ("rust-analyzer", None)
    assert "order.fields" not in summary(first)["unreached"]["rules"]

    folder = first / "findings" / finding["id"]
    names = {f"{finding['id']}.rs", "issue.md", "finding.json", "known.yaml", ".harness-written"}
    assert {each.name for each in folder.iterdir()} == names
    issue, page = (folder / "issue.md").read_text(), (first / "report.html").read_text()
    for fact in (
        "rust-analyzer 1.95.0 (fake", local_toolchain.version, finding["source"].strip(),
        f"edition {finding['edition']}", f"line {line}, column {column}",
        "| Expected | rust-analyzer |",
    ):  # fmt: skip
        assert fact in issue
    assert '<th scope="col">rust-analyzer</th>' in page
    assert [e for e in (">rustc<", "bisect.sh", "ui-test", "RUSTC_BOOTSTRAP") if e in page] == []
    assert "| Model | rust-analyzer |" in (first / "summary.md").read_text()
    assert "\nrust-analyzer: " in (first / "junit.xml").read_text()

    again = run("reproduce", folder)
    assert again.exit_code == 1 and f"At {line}:{column}:" in again.stdout
    assert "rustc" not in again.stdout
    with pytest.raises(BadInput, match="is about rust-analyzer"):
        run("reproduce", folder, "--toolchain", local_toolchain.spec)

    accepted = ("known", "--json", "--known", folder / "known.yaml", "--toolchain", fake.spec)
    causes = {each["id"]: each for each in map(json.loads, run(*accepted).stdout.splitlines())}
    assert causes[finding["id"]]["holds"] and "packed-raw-pointer-write" not in causes
    assert not causes["analyzer-match-captures-whole"]["holds"]

    assert run("report", first, "--previous", first, "--out", second).exit_code == 0
    nights = {each["id"]: each["night"] for each in summary(second)["findings"]}
    assert nights[finding["id"]] == "still"
    assert not [each for each in summary(second)["notes"] if "not tried" in each]


def test_reproduce_shows_its_captures_beside_the_models(fake, tmp_path):
    shown = run("reproduce", SEED, "--no-shrink", "--toolchain", fake.spec, "--out", tmp_path)
    assert shown.exit_code == 1 and "mismatched" in shown.stdout
    assert ["model", "rust-analyzer"] in [each.split() for each in shown.stdout.splitlines()]
    assert "Hover over line" in (tmp_path / "issue.md").read_text()
    assert not (tmp_path / "bisect.sh").exists()


def test_silence_on_one_case_is_a_finding(fake):
    fake.plan({source_of(case_of(SEED)): "silence"})
    shown = run("reproduce", SEED, "--json", "--toolchain", fake.spec)
    record = json.loads(shown.stdout)
    assert (shown.exit_code, record["oracle"]) == (1, "rust-analyzer")
    assert record["failures"][0]["title"] == "rust-analyzer shows nothing for a closure"


def test_check_names_it(fake, tmp_path):
    (tmp_path / "own.rs").write_text("pub fn f(x: u8) { let _c = || x + 1; }\n")
    out = tmp_path / "out"
    shown = run("check", tmp_path / "own.rs", "--toolchain", fake.spec, "--jobs=1", "--out", out)
    assert shown.exit_code == 1
    assert ["model", "rust-analyzer"] in [each.split() for each in shown.stdout.splitlines()]
    assert '<th scope="col">rust-analyzer</th>' in (out / "report.html").read_text()


def test_check_does_not_pass_a_closure_for_which_nothing_is_shown(fake, tmp_path):
    fake.plan({"quiet": "silence"})
    (tmp_path / "loud.rs").write_text("pub fn loud() { let _c = || 1; }\n")
    (tmp_path / "quiet.rs").write_text("pub fn quiet() { let _c = || 1; }\n")
    shown = run("check", tmp_path, "--toolchain", fake.spec, "--jobs=1", "--json")
    records = map(json.loads, shown.stdout.splitlines())
    assert [each["closures"][0]["outcome"] for each in records] == ["agreed", "mismatched"]
    assert shown.exit_code == 1


@pytest.mark.long
def test_beside_a_rustc_its_findings_are_introduced(fake, tmp_path, local_toolchain):
    fixed = ("--seed", SEED, "--count=1", "--jobs=1", UNSHRUNK, "--out", tmp_path)
    shown = run("fuzz", *fixed, "--toolchain", fake.spec, "--baseline", local_toolchain.spec)
    changes = {(each["change"], each["oracle"]) for each in summary(tmp_path)["findings"]}
    assert shown.exit_code == 1 and ("introduced", "rust-analyzer") in changes
    assert ("introduced", "rustc") not in changes
    assert [each for each in changes if each[0] == "fixed"] == []


@pytest.mark.parametrize(
    "words",
    [
        "selftest --toolchain",
        "spec --toolchain",
        "image build --from-toolchain",
        "check . --sizes --toolchain",
        "reproduce 7 --checks runtime --toolchain",
        "reproduce g5-soundness-1 --toolchain",
        "reproduce packed-raw-pointer-write --toolchain",
    ],
)
def test_what_needs_a_compiler_refuses_it(fake, words):
    with pytest.raises(BadInput, match="rust-analyzer"):
        run(*words.split(), fake.spec)


@pytest.mark.parametrize(
    ("version", "date"),
    [
        ("2026-12-28", "2026-12-28"),
        ("0.3.2870-standalone", None),
        ("1 (ab 2026-01-05)", "2026-01-05"),
    ],
)
def test_any_builders_version_is_taken(version, date, fake, local_toolchain):
    fake.plan({"--version": version})
    found = find_toolchain(fake.spec)
    assert (found.version, found.date) == (f"rust-analyzer {version}", date)
    assert found.release == local_toolchain.release
