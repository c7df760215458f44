import json
import re

import pytest
import yaml

from harness.engine.crashes import stable_message
from harness.errors import BadInput
from harness.judge.causes.entries import entry_named
from harness.judge.causes.fitting import Held, Signs, fits
from harness.judge.holding import find_holding
from harness.judge.known_files import SHIPPED, load_known
from harness.judge.migrations import Match, WrittenEntry, WrittenForm
from harness.judge.pipeline import Setup
from harness.model.quirks import QUIRKS
from oracle.flags import with_flags
from tests.causes.findings_page import CHECKED, PAGE, page
from tests.support import ROOT, causes_of, harness

RELEASED = (ROOT / "tests/causes/released_ids.txt").read_text().split()


def test_the_page_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == page()


def test_each_program_fails_on_just_the_compilers_that_the_page_names(releases):
    for each in (each for each in releases if each.release[1] in CHECKED):
        found = find_holding(Setup((each,), 60), load_known())
        assert [
            form.id for form, now in found.attempts[0].items() if now.showing != "present"
        ] == []
        assert len(found.setup.held[0]) >= 10


def test_nothing_is_fixed_by_the_defaults_of_a_later_nightly(toolchain):
    later = with_flags(toolchain, ["-Znext-solver=globally", "-Zpolonius=next", "-Zthreads=2"])
    changed = find_holding(Setup((later,), 60), load_known())
    assert changed.fixed == changed.changed == []
    assert changed.notes == [f"{later.version} uses the next trait solver and Polonius."]
    held = [each.entry.id for each in changed.setup.held[0]]
    assert ("next-solver-moves-copy-closure" in held) == (toolchain.release < (1, 98))
    assert "own-opaque-type" not in held and "packed-raw-pointer-write" in held
    assert (
        find_holding(Setup((toolchain,), 60), []).notes == [] or toolchain.release[1] not in CHECKED
    )


def test_no_shipped_entry_names_a_message_or_shares_its_cause():
    entries = [each for path in SHIPPED for each in yaml.safe_load(path.read_text())["findings"]]
    keys = {key for each in entries for part in (each, *each["reproducers"]) for key in part}
    assert keys.isdisjoint({"symptom", "shows", "lacks", "cause", "match", "trigger", "unless"})


def test_every_quirk_is_used():
    assert {form.quirk for entry in load_known() for form in entry.forms} - {""} == QUIRKS.keys()


def test_every_released_id_names_a_cause():
    assert len(RELEASED) == 70
    assert [name for name in RELEASED if entry_named(load_known(), name) is None] == []


def test_the_command_lists_the_causes_and_which_hold(toolchain):
    done = harness("known", "--json", "--toolchain", toolchain.spec)
    records = {each["id"]: each for each in map(json.loads, done.stdout.splitlines())}
    assert done.returncode == 0 and records.keys() == {each.id for each in causes_of("rustc")}
    assert "opaque-pattern-not-captured" in records["own-opaque-type"]["aliases"]
    assert records["closure-assumes-implied-bounds"]["harm"] == "unsound"
    assert [records[each]["holds"] for each in ("indexed-array-wrong-mode", "subslice")] == [
        True,
        False,
    ]
    groups = [records[each]["group"] for each in ("own-opaque-type", "lint-inference", "subslice")]
    assert groups == ["stable", "harmless", None]
    assert records["own-opaque-type"]["reports"] and not records["struct-update"]["reports"]


def test_an_alias_reproduces_its_own_program(toolchain):
    done = harness("reproduce", "opaque-pattern-not-captured", "--toolchain", toolchain.spec)
    assert done.returncode == 0 and done.stdout.startswith("Reproduced.") and "E0381" in done.stdout


def accepts(symptom, having, verdict="crashes", harm="crash", fails=None, **keys):
    """Whether an entry that is written with these keys fits such a failure."""
    form = WrittenForm("", fails=fails) if fails else WrittenForm("", shows=".")
    entry = WrittenEntry("id", "title", "accepted", form, **keys).upgraded()
    return fits(Held(entry, tuple(entry.forms)), Signs(verdict, harm, symptom, "", having))


def test_features_fit_a_failure_of_the_same_sort_that_is_no_graver():
    keys = {"fails": "crash", "features": ("a", "b")}
    assert accepts("any words", {"a", "b", "c"}, **keys)
    assert not accepts("any words", {"a", "c"}, **keys)
    assert not accepts("any words", {"a", "b"}, "rejects", "rejects valid code", **keys)
    keys["also"] = ("rejects", "accepts")
    assert accepts("any words", {"a", "b"}, "rejects", "rejects valid code", **keys)
    assert not accepts("any words", {"a", "b"}, "accepts", "accepts invalid code", **keys)


def test_words_may_be_pasted_with_no_break_spaces():
    assert accepts("rustc hangs", {"a b"}, match=(Match("rustc\xa0hangs", ("a\xa0b",)),))


def test_a_trigger_still_stands_for_every_lesser_failure_but_those_it_leaves_out():
    lesser = "any words", {"defining scope"}, "rejects", "rejects valid code", "crash"
    assert accepts(*lesser, trigger=("defining scope",))
    assert accepts(*lesser, trigger=("own-opaque-type",))
    assert accepts(*lesser, quirk="opaque-variant-not-read")
    assert not accepts(*lesser, trigger=("own-opaque-type",), unless=("rejects",))
    assert not accepts(*lesser, trigger=("packed",))


def test_a_match_needs_its_symptom_and_all_its_features():
    match = (Match("rustc crashes: *", ("a", "b")), Match("rustc hangs", ("plain",)))
    assert accepts("rustc crashes: anyhow", {"a", "b", "c"}, match=match)
    assert accepts("rustc hangs", (), match=match)
    assert not accepts("rustc crashes: anyhow", {"a", "c"}, match=match)
    assert not accepts("rustc rejects", {"a", "b"}, match=match)
    assert not accepts("rustc crashes: anyhow", (), match=(Match("rustc crashes"),))


def test_a_match_of_an_error_takes_only_a_rejection():
    match = (Match(error="E0597", features=("a",)),)
    assert accepts("rustc rejects closures (E0597)", {"a"}, "rejects", match=match)
    assert accepts("a migrated program does not compile (E0597)", {"a"}, "rejects", match=match)
    laxer = "rustc accepts what it rejects in place (E0597)"
    assert not accepts(laxer, {"a"}, "accepts", match=match)


EXAMPLE = re.search(r"```yaml\n(.*?)```", (ROOT / "docs/formats.md").read_text(), re.S)[1]


def test_the_manuals_example_loads(tmp_path):
    (tmp_path / "known.yaml").write_text(EXAMPLE)
    assert load_known([tmp_path / "known.yaml"])[-1].id == "my-slice-crash"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("features:", "match: [{features: [b]}]\n    seen:", "either `symptom` or `error`"),
        ("features:", "quirk: nothing\n    seen:", "unknown quirk 'nothing'"),
        ("fails: crash", "shows: crash", "so it needs a `harm`"),
        ("fails: crash", "fails: badly", "must be one of accepted"),
        ('"1.56"', "old", "not a Rust version"),
        ("verdict:", "verdikt:", ":5: unknown key 'verdikt'; the nearest valid key is 'verdict'"),
        ("fails: crash", "shows: (on", "no regular expression"),
    ],
)
def test_a_bad_entry_is_refused(old, new, message, tmp_path):
    (tmp_path / "known.yaml").write_text(EXAMPLE.replace(old, new))
    with pytest.raises(BadInput, match=re.escape(message)):
        load_known([tmp_path / "known.yaml"])


@pytest.mark.parametrize("remnant", ["", "/#… ", "impl … /#… ", "other::… ", "+ '?… "])
def test_a_subtype_crash_is_one_symptom_whatever_its_types(remnant):
    """A file of an earlier release, which names one spelling, matches them all."""
    stored = (Match(f"rustc crashes: broken MIR in … {remnant}is not a subtype of …"),)
    message = "broken MIR in DefId(0:16 ~ f) (_1): &'?5 dyn [B] + '?6 is not a subtype of Alias(P)"
    assert accepts(f"rustc crashes: {stable_message(message)}", (), match=stored)
    assert not accepts("rustc crashes: broken MIR in … at … does not have fields", (), match=stored)


def test_an_entry_must_say_what_it_accepts(tmp_path):
    text = EXAMPLE.replace("features:", "seen:").replace("fails: crash", "fails: rejected")
    (tmp_path / "known.yaml").write_text(text)
    with pytest.raises(BadInput, match="needs `features`, a `symptom` or a `quirk`"):
        load_known([tmp_path / "known.yaml"])
