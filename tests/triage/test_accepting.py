"""Which of the user's entries accept a regression."""

import pytest
from msgspec.structs import replace

from harness.judge.causes.fitting import Held
from harness.judge.triage.accepting import accepted, entry_for
from harness.judge.triage.findings import Counts, Evidence, Sighting
from harness.judge.triage.naming import new_finding

SEEN = Sighting(
    "none", 0, "ice", "borrowck", "rustc rejects it (E0382)", "rejects", "rejects valid code",
    change="introduced",
)  # fmt: skip


def finding(features, fits=""):
    evidence = Evidence(f"// {features}", 2021, (), False, test="rejected")
    return replace(new_finding(replace(SEEN, fits=fits), features, evidence), counts=Counts(["a"]))


def fails(regression, entry, in_reference):
    [judged] = accepted([regression], [Held(entry, tuple(entry.forms))], [entry.id] * in_reference)
    return judged.fails_the_run


@pytest.mark.parametrize("fits", ["", "own-opaque-type"])
def test_an_entry_accepts_its_group_unless_the_reference_has_its_bug(fits):
    entry, larger = entry_for(finding(["packed"], fits)), finding(["packed", "move"], fits)
    assert not fails(larger, entry, in_reference=False)
    assert fails(larger, entry, in_reference=True)
    assert fails(finding(["move"], fits), entry, in_reference=False)


def test_a_renamed_entry_accepts_its_own_finding_on_later_nights():
    entry = replace(entry_for(finding(["packed"])), id="ours")
    assert not fails(finding(["packed"]), entry, in_reference=True)
