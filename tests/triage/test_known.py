import re

import pytest

from harness.errors import BadInput
from harness.model.quirks import QUIRKS
from harness.triage.knowledge import still_fails
from harness.triage.known import Matcher, load_known
from oracle.compiler import Compiler
from tests.support import ROOT
from tests.triage.findings_page import CHECKED, PAGE, page


def test_the_page_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == page()


def test_each_program_fails_on_just_the_compilers_that_the_page_names(releases):
    named = [each for each in releases if each.release[1] in CHECKED]
    for each in named:
        with Compiler(each, 60) as compiler:
            due = [entry for entry in load_known() if each.release in entry.versions]
            failing = {entry.id for entry in due if still_fails(entry.reproducer, compiler)}
        assert failing == {entry.id for entry in due}, each.version


def test_every_quirk_is_used():
    assert {entry.quirk for entry in load_known()} - {""} == QUIRKS.keys()


def test_a_matcher_needs_its_symptom_and_all_its_features():
    matcher = Matcher("rustc crashes: *", ("a", "b"))
    assert matcher.fits("rustc crashes: anyhow", {"a", "b", "c"})
    assert not matcher.fits("rustc crashes: anyhow", {"a", "c"})
    assert not matcher.fits("rustc hangs", {"a", "b"})
    assert not Matcher("rustc crashes").fits("rustc crashes: anyhow", ())


EXAMPLE = re.search(r"```yaml\n(.*?)```", (ROOT / "docs/known-findings.md").read_text(), re.S)[1]


def test_the_manuals_example_loads(tmp_path):
    (tmp_path / "known.yaml").write_text(EXAMPLE)
    assert load_known([tmp_path / "known.yaml"])[-1].id == "my-slice-crash"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('value"', '*"', "needs two features"),
        ('"1.56"', "old", "not a Rust version"),
        ("verdict:", "verdikt:", ":5: unknown key 'verdikt'; the nearest valid key is 'verdict'"),
        ("shows: on", "shows: (on", "no regular expression"),
    ],
)
def test_a_bad_entry_is_refused(old, new, message, tmp_path):
    (tmp_path / "known.yaml").write_text(EXAMPLE.replace(old, new))
    with pytest.raises(BadInput, match=re.escape(message)):
        load_known([tmp_path / "known.yaml"])
