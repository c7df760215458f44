"""The count of closure bugs, and what stands apart from it."""

import os
import re
import subprocess

import pytest
from msgspec.structs import replace

from generators.gates import gates_in
from harness.cli.printing.counts import Standing, count_lines, standing_of
from harness.judge.causes.entries import Configuration, Entry, Form, Versions
from harness.judge.known_files import load_known
from tests.causes.findings_page import page
from tests.support import ROOT

CRASH = Form("fn main() {}", fails="crash")
BUG = Entry("id", "title", "compiler-bug", CRASH, features=("packed",))
GATED = replace(CRASH, source="#![feature(deref_patterns)]")


@pytest.mark.parametrize(
    ("changes", "group"),
    [
        ({}, "stable"),
        ({"reproducers": (GATED,)}, "stable"),
        ({"reproducer": GATED}, "unstable"),
        ({"reproducer": replace(CRASH, flags=("-Zthreads=2",))}, "unstable"),
        ({"when": Configuration(solver="next")}, "unstable"),
        ({"when": Configuration(solver="old")}, "stable"),
        ({"apart": "no-closure"}, "no-closure"),
        ({"versions": Versions(before="1.94")}, "fixed-since"),
        ({"harm": "needless warning"}, "harmless"),
        ({"verdict": "accepted"}, "not-a-bug"),
    ],
)
def test_a_cause_is_in_one_group(changes, group):
    entry = replace(BUG, **changes)
    assert standing_of(entry, entry.forms).group == group


def test_the_counts_name_only_the_groups_that_have_a_cause():
    standings = [Standing("stable", ()), Standing("stable", ("a",)), Standing("harmless", ("a",))]
    assert count_lines(standings) == [
        "Closure bugs: 2 (1 with no upstream report found)",
        "  in stable Rust: 2 (1 with no upstream report found)",
        "Standing apart: 1",
        "  harmless: 1",
    ]


def test_the_readme_counts_the_rows_of_the_findings_page():
    counted, apart = (re.findall(r"^\| `.*", part, re.M) for part in page().split("\n## ")[1:3])
    stable = sum("| stable |" in row for row in counted)
    unreported = sum("| not found |" in row for row in counted)
    held = sum("needs the next trait solver" not in row for row in apart)
    incomplete = sum("is incomplete |" in row for row in apart)
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    for words in (
        f"[{len(counted)} closure bugs]",
        f": {stable} in stable Rust",
        f"For {unreported} no upstream",
        f"Another {held} causes",
        f", {incomplete} of them in incomplete",
    ):
        assert words in readme


def test_a_feature_is_incomplete_where_rustc_says_so(local_toolchain, tmp_path):
    toolchain = local_toolchain
    gates = {
        entry: [{*gates_in(form.source)} for form in entry.forms if form.is_for(toolchain.release)]
        for entry in load_known()
    }
    names = ", ".join({gate for forms in gates.values() for each in forms for gate in each})
    done = subprocess.run(
        [toolchain.command, "-", "--emit=metadata"], cwd=tmp_path, capture_output=True,
        env={**os.environ, "RUSTC_BOOTSTRAP": "1"},
        input=f"#![feature({names})] fn main() {{}}", text=True,
    )  # fmt: skip
    incomplete = {*re.findall(r"the feature `(\w+)` is incomplete", done.stderr)}
    assert {e.id for e, forms in gates.items() if forms and all(f & incomplete for f in forms)} == {
        each.id for each, forms in gates.items() if forms and each.apart == "incomplete-feature"
    }
