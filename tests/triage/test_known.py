import re

import pytest

from harness.causes.entries import Known, Matcher, Reproducer, load_known
from harness.causes.holding import find_holding
from harness.causes.matching import match_for
from harness.causes.quirks import QUIRKS
from harness.engine.crashes import stable_message
from harness.errors import BadInput
from harness.triage.findings import Sighting
from oracle.flags import with_flags
from tests.support import ROOT
from tests.triage.bug_reports import FOLDER, claim_of
from tests.triage.findings_page import CHECKED, PAGE, causes, page


def test_the_page_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == page()


def test_each_cause_has_a_draft_that_is_up_to_date():
    drafts = {path.stem: path.read_text(encoding="utf-8") for path in FOLDER.iterdir()}
    assert drafts.keys() == {same[0].id for same in causes()}
    assert [e.id for same in causes() for e in same if claim_of(e) not in drafts[same[0].id]] == []


def test_each_program_fails_on_just_the_compilers_that_the_page_names(releases):
    for each in (each for each in releases if each.release[1] in CHECKED):
        found = find_holding([each], 60, load_known())
        assert found.fixed == []
        assert len(found.setup.known[0]) >= 10


def test_nothing_is_fixed_by_the_defaults_of_a_later_nightly(toolchain):
    later = with_flags(toolchain, ["-Znext-solver=globally", "-Zpolonius=next", "-Zthreads=2"])
    usual, changed = (find_holding([each], 60, load_known()) for each in (toolchain, later))
    assert changed.fixed == []
    assert changed.notes == [f"{later.version} uses the next trait solver and Polonius."]
    assert "next-solver-moves-copy-closure" in [entry.id for entry in changed.setup.known[0]]
    assert "opaque-pattern-not-captured" not in [entry.id for entry in changed.setup.known[0]]
    assert usual.notes == [] or toolchain.release[1] not in CHECKED


def test_no_shipped_entry_matches_by_wildcard_or_without_features():
    matchers = [matcher for entry in load_known() for matcher in entry.match]
    assert [each for each in matchers if each.symptom.endswith("*") or not each.features] == []


def test_every_quirk_is_used():
    assert {entry.quirk for entry in load_known()} - {""} == QUIRKS.keys()


def fits(matcher, symptom, features):
    entry = Known("id", "title", "accepted", Reproducer("", shows="."), match=(matcher,))
    return match_for([entry], Sighting("1", 0, "ice", "ice", symptom, (), 0), features) is not None


def test_a_plain_matcher_takes_in_no_failure_that_needs_a_feature():
    assert fits(Matcher("rustc crashes", ("plain",)), "rustc crashes", ())
    assert not fits(Matcher("rustc crashes", ("plain",)), "rustc crashes", ("packed",))


def test_a_matcher_needs_its_symptom_and_all_its_features():
    matcher = Matcher("rustc crashes: *", ("a", "b"))
    assert fits(matcher, "rustc crashes: anyhow", {"a", "b", "c"})
    assert not fits(matcher, "rustc crashes: anyhow", {"a", "c"})
    assert not fits(matcher, "rustc hangs", {"a", "b"})
    assert not fits(Matcher("rustc crashes"), "rustc crashes: anyhow", ())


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


@pytest.mark.parametrize("remnant", ["", "/#… ", "impl … /#… ", "other::… ", "+ '?… "])
def test_a_subtype_crash_is_one_symptom_whatever_its_types(remnant):
    """A file of an earlier release, which names one spelling, matches them all."""
    stored = Matcher(f"rustc crashes: broken MIR in … {remnant}is not a subtype of …", ("packed",))
    message = "broken MIR in DefId(0:16 ~ f) (_1): &'?5 dyn [B] + '?6 is not a subtype of Alias(P)"
    assert stored.has_symptom(f"rustc crashes: {stable_message(message)}")
    assert not stored.has_symptom("rustc crashes: broken MIR in … at … does not have fields")
