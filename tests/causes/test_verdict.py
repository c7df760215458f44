"""A cause labels what has its features, and hides nothing that an earlier compiler gets right."""

import json

import pytest
import yaml

from tests import cases
from tests.cases import STORED
from tests.support import UNSHRUNK, fuzz, harness, summary
from tests.tampering import crashing, new_findings, tampering

PANIC = "thread 'rustc' panicked at compiler/planted.rs:1:1:\\n"
# Every crash gets other words.
REWORDED = f"""
    def alter(stderr):
        crashed = status == 101 or "internal compiler error" in stderr
        return "{PANIC}something went wrong\\n" if crashed else stderr
"""
# It needs the features of `own-opaque-type`. The case below has them, and no release fails it.
BEHIND_A_CAUSE = "'fn f() -> impl' in source and 'let mut c0' in source"
ERROR_BECOMES_CRASH = f"""
    def alter(stderr):
        global status
        if '"E0381"' not in stderr or "-> impl" not in source:
            return stderr
        status = 101
        return "{PANIC}it was an error\\n"
"""
DOZEN_MESSAGES = f"""
    def before():
        if "#[repr(packed" in source and "let mut c" in source:
            words = "red blue green black white grey pink brown gold teal lime navy".split()
            sys.stderr.write("{PANIC}" + words[len(source) % 12] + " went wrong\\n")
            sys.exit(101)
        {{}}
"""


def verdict(done, found):
    return done.returncode, sorted(each["id"] for each in found["findings"] if each["known"])


@pytest.mark.long
def test_a_known_error_that_becomes_a_crash_is_introduced(wrapper, toolchain, tmp_path):
    options = "--baseline", toolchain.spec, UNSHRUNK
    rustc = wrapper(ERROR_BECOMES_CRASH)
    done, found = fuzz(
        tmp_path, rustc, *options, seed=cases.LOSES_A_BINDING_OF_ITS_OWN_OPAQUE, count=1
    )
    assert done.returncode == 1
    assert [(f["change"], f["harm"], f["known"]) for f in new_findings(found)] == [
        ("introduced", "crash", False)
    ]
    assert found["fixed"] == []
    assert [line.partition(":")[0] for line in found["changed"]] == ["opaque-pattern-not-captured"]
    assert "has the features of own-opaque-type" in done.stdout


@pytest.mark.long
def test_without_a_case_its_reproducer_shows_that(wrapper, toolchain, tmp_path):
    options = "--baseline", toolchain.spec, "--checks", "ice"
    done, found = fuzz(
        tmp_path, wrapper(ERROR_BECOMES_CRASH), *options, seed=cases.MOVES_A_TUPLE, count=1
    )
    [finding] = found["findings"]
    assert (done.returncode, finding["change"], finding["count"]) == (1, "introduced", 0)


@pytest.mark.long
def test_last_nights_compiler_shows_a_regression_behind_a_cause(wrapper, local_toolchain, tmp_path):
    case = {"seed": cases.LOSES_A_BINDING_OF_ITS_OWN_OPAQUE, "count": 1}
    first, second, third = (tmp_path / each for each in "123")
    assert fuzz(first, local_toolchain, UNSHRUNK, **case)[0].returncode == 0
    rustc = wrapper(ERROR_BECOMES_CRASH)
    done, alone = fuzz(second, rustc, UNSHRUNK, **case)
    assert verdict(done, alone) == (0, ["own-opaque-type"])
    assert "no baseline and no previous night's compiler" in " ".join(alone["notes"])

    assert harness("report", second, "--previous", first, "--out", third, UNSHRUNK).returncode == 1
    [finding] = new_findings(summary(third))
    assert (finding["night"], finding["origin"], finding["harm"]) == ("new", "regression", "crash")
    assert "no baseline" not in " ".join(summary(third)["notes"])
    # By the next night both compilers have it, and it is still not absorbed.
    done, later = fuzz(tmp_path / "4", rustc, "--previous", third, UNSHRUNK, **case)
    assert (done.returncode, [each["night"] for each in new_findings(later)]) == (1, ["still"])


def test_a_known_crash_in_other_words(wrapper, tmp_path):
    rustc, seed = wrapper(REWORDED), cases.CRASHES_ON_ITS_OWN_OPAQUE
    done, found = fuzz(tmp_path, rustc, UNSHRUNK, seed=seed, count=1)
    assert verdict(done, found) == (0, ["own-opaque-type"])
    assert found["fixed"] == found["changed"] == []
    assert found["findings"][0]["wordings"] == ["rustc crashes: something went wrong"]


@pytest.mark.parametrize("named", [False, True], ids=["rustup's", "named"])
def test_a_new_crash_with_a_causes_features_is_new_if_stable_lacks_it(
    named, wrapper, release, tmp_path
):
    rustc, options = crashing(wrapper, BEHIND_A_CAUSE), ["--stable", release("1.94")] * named
    seed = cases.RETURNS_AN_OPAQUE_TYPE
    done, found = fuzz(tmp_path, rustc, *options, UNSHRUNK, seed=seed, count=1)
    assert verdict(done, found) == (1, [])
    assert "has the features of own-opaque-type" in done.stdout
    assert harness("reproduce", seed, "--toolchain", rustc, *options, "--no-shrink").returncode == 1


@pytest.mark.long
@pytest.mark.parametrize(("stable", "status"), [("1.93", 1), ("1.94", 0)])
def test_a_real_crash_that_came_behind_a_known_cause(stable, status, release, tmp_path):
    """It came with 1.94, and needs the function's own `impl Trait` type."""
    options = "--stable", release(stable), "--checks=ice", UNSHRUNK
    done, found = fuzz(
        tmp_path, release("1.95"), *options, seed=STORED["crashes_since_1_94"], count=1
    )
    assert verdict(done, found) == (status, [] if status else ["own-opaque-type"])


def test_it_is_known_if_stable_has_it_too(wrapper, tmp_path):
    rustc, stable = (crashing(wrapper, BEHIND_A_CAUSE) for _ in range(2))
    options = "--stable", stable, UNSHRUNK
    done, found = fuzz(tmp_path, rustc, *options, seed=cases.RETURNS_AN_OPAQUE_TYPE, count=1)
    assert verdict(done, found) == (0, ["own-opaque-type"])


@pytest.fixture(scope="module")
def dozen(wrapper, tmp_path_factory):
    out = tmp_path_factory.mktemp("dozen")
    options = {"seed": "g5-unsafe-1-e2021", "count": 60}
    done, found = fuzz(out, wrapper(DOZEN_MESSAGES.format("")), "--checks", "ice", **options)
    [finding] = new_findings(found)
    assert done.returncode == 1 and len(finding["wordings"]) > 2
    assert "known.yaml" in done.stdout and "`cause: THAT-ID`" in done.stdout
    return out, out / "findings" / finding["id"] / "known.yaml"


@pytest.mark.parametrize(
    ("second_fault", "status"),
    [("", 0), ("if 'let mut c0 = move' in source: sys.exit(101)", 1)],
    ids=["alone", "twin"],
)
def test_one_crash_with_a_dozen_messages_is_accepted_once(
    second_fault, status, dozen, wrapper, tmp_path
):
    options = "--checks", "ice", "--known", dozen[1], UNSHRUNK
    seed, count = (cases.MOVES_A_TUPLE, 1) if status else ("g5-unsafe-500-e2021", 25)
    done, found = fuzz(
        tmp_path, wrapper(DOZEN_MESSAGES.format(second_fault)), *options, seed=seed, count=count
    )
    assert done.returncode == status, done.stdout
    assert found["outcomes"]["crashed"] >= min(count, 3)


def test_an_entry_may_say_that_it_is_a_known_cause(dozen, tmp_path):
    out, known = dozen
    [entry] = yaml.safe_load(known.read_text())["findings"]
    assert entry["harm"] == "crash" and entry.keys().isdisjoint({"features", "symptom"})
    (own := tmp_path / "own.yaml").write_text(
        json.dumps({"findings": [entry | {"cause": "struct-update-crash"}]})
    )
    assert harness("report", out, "--known", own, "--out", tmp_path / "out").returncode == 0
    assert "struct-update" in [each["id"] for each in summary(tmp_path / "out")["findings"]]


@pytest.mark.parametrize(
    ("seed", "options", "cause"),
    [
        (
            cases.UPDATES_AN_ASSOCIATED_FIELD,
            ["--checks", "runtime", "--rustc-flag=-O"],
            "struct-update",
        ),
        (cases.CAPTURES_PART_OF_ITS_OWN_OPAQUE, [], "own-opaque-type"),
    ],
    ids=["optimised", "mispredicted"],
)
def test_a_known_bug_in_a_form_that_no_entry_lists(seed, options, cause, release, tmp_path):
    done, found = fuzz(tmp_path, release("1.95"), *options, UNSHRUNK, seed=seed, count=1)
    assert verdict(done, found) == (0, [cause])


def test_a_graver_failure_is_not_absorbed(wrapper, tmp_path):
    """The cause only gets valid code rejected, and this crash has its features."""
    rustc = wrapper(f"""
        def alter(stderr):
            global status
            if "may not live long enough" not in stderr or "let mut c0" not in source:
                return stderr
            status = 101
            return "{PANIC}worse\\n"
    """)
    done, found = fuzz(tmp_path, rustc, UNSHRUNK, seed=cases.BORROWS_UNIQUELY_IN_ASYNC, count=1)
    assert (done.returncode, [each["harm"] for each in new_findings(found)]) == (1, ["crash"])


def test_a_second_wrong_capture_is_stated_against_the_language(wrapper, tmp_path):
    options = "--checks", "captures", UNSHRUNK
    done, found = fuzz(
        tmp_path,
        tampering(wrapper, "mode"),
        *options,
        seed=STORED["has_a_wrong_packed_capture"],
        count=1,
    )
    assert done.returncode == 1
    assert [each["symptom"] for each in new_findings(found)] == [
        "rustc captures a place by `&`, not by `&mut`"
    ]


@pytest.mark.long
def test_a_crash_that_needs_its_batch_is_new_and_stays(wrapper, toolchain, tmp_path):
    """It has the words of a known crash, and its batch has that bug's features."""
    rustc = crashing(wrapper, "'mod case_5' in source", "explicit deref of non-derefable type")
    first, second, report = (tmp_path / each for each in ("first", "second", "report"))
    quiet = {"seed": cases.MOVES_A_TUPLE, "count": 1}
    fuzz(first, toolchain, "--checks", "ice", **quiet)
    fuzz(second, rustc, "--checks", "ice", UNSHRUNK, seed="g5-types-2145-e2021", count=8)
    assert harness("report", second, "--previous", first, "--out", report).returncode == 1
    [finding] = new_findings(summary(report))
    assert (
        finding["flaky"] and "mod case_5" in finding["source"] and finding["origin"] == "regression"
    )
    assert harness("reproduce", report / "findings" / finding["id"]).returncode == 1
    for out, compiler, status, key, night in (
        ("same", rustc, 1, "findings", "still"),
        ("mended", toolchain, 0, "gone", "gone"),
    ):
        done, later = fuzz(
            tmp_path / out, compiler, "--checks", "ice", "--previous", report, **quiet
        )
        assert done.returncode == status
        assert [each["night"] for each in later[key] if each["id"] == finding["id"]] == [night]


@pytest.mark.parametrize(
    ("replaced", "status"), [("opaque-pattern-not-captured", 1), ("opaque-guarded-match-crash", 0)]
)
def test_a_released_id_is_still_an_entry_to_replace(replaced, status, toolchain, tmp_path):
    entry = {
        "id": replaced,
        "title": "Ours",
        "verdict": "accepted",
        "quirk": "opaque-variant-not-read",
    }
    entry |= {
        "versions": {"before": "1.57"},
        "reproducer": {"source": "fn main() {}", "shows": "."},
    }
    (own := tmp_path / "own.yaml").write_text(json.dumps({"findings": [entry]}))
    seed = cases.LOSES_A_BINDING_OF_ITS_OWN_OPAQUE
    done = harness("reproduce", seed, "--no-shrink", "--known", own, "--toolchain", toolchain.spec)
    assert done.returncode == status, done.stdout


@pytest.mark.parametrize("status", [0, 1], ids=["known", "new"])
@pytest.mark.long
def test_a_hand_written_file_goes_the_same_way(status, wrapper, tmp_path):
    file, body = tmp_path / "own.rs", "let _ = x;" if status else "let &_ = x;"
    file.write_text(f"fn f() -> impl Sized {{ let x = f(); let c0 = || {{ {body} }}; &0u8 }}\n")
    rustc = crashing(wrapper, f"{status} and 'let c0' in source")
    checked = harness("check", file, "--toolchain", rustc, "--accept-known")
    assert (checked.returncode, "Known as own-opaque-type" in checked.stdout) == (
        status,
        not status,
    )
    assert harness("check", file, "--toolchain", rustc).returncode == 1
    shown = harness("reproduce", file, "--toolchain", rustc, "--no-shrink")
    assert (shown.returncode, "Known as own-opaque-type" in shown.stdout) == (status, not status)


@pytest.mark.parametrize("version", ["1.97.0", "1.101.0"])
def test_if_let_is_probed_and_not_told_by_version(version, local_toolchain, tmp_path):
    (rustc := tmp_path / "rustc").write_text(
        f'#!/bin/sh\n[ "$1" = -vV ] && exec echo "rustc {version}"\n'
        f'exec "{local_toolchain.command}" "$@"\n'
    )
    rustc.chmod(0o755)
    (file := tmp_path / "a.rs").write_text("fn f(x: (u8, u8)) { || if let (0, _) = x {}; }")
    assert harness("check", file, "--toolchain", rustc).returncode == 0
