"""`fuzz --like`: most cases resemble a given test."""

import shlex

import pytest
from msgspec.structs import replace

from generators.seeds import parse_seed
from harness.campaign.aiming.choosing import ALIKE, ALIKE_UNAIMED, UNAIMED_EVERY, aimed_cases
from harness.campaign.aiming.reading import errors_of, read_test
from harness.campaign.aiming.targets import aimed_at, read_tests, with_profile_for
from harness.campaign.config import load_config
from harness.campaign.fuzzing import fuzz as fuzz_here
from harness.campaign.options import make_plan
from harness.campaign.resuming import resumed
from harness.campaign.reviewing.merging import load_run, merge
from harness.errors import BadInput
from harness.model.rulebook import TODAY
from harness.options import Options
from harness.sources.stored import program_of
from oracle.compiler import Compiler
from reports.commands import fuzz_words
from tests.support import UNSHRUNK, fuzz, harness, summary

UNION = """\
//@ edition: 2024
#![feature(decl_macro)]
union Bits { whole: u32, parts: (u16, u16) }
fn f(mut b: Bits) { let mut c = || b.whole = 1; c(); }
"""
REVISIONS = """\
//@ revisions: old new
//@[new] edition: 2021
fn f<'a>(x: (Box<u8>, &'a u8)) {
    #[cfg(old)] let c = || drop(x.0);
    #[cfg(new)] let c = || *x.0 = 1; //[new]~ ERROR cannot assign
}
"""


def written(folder, text, name="test.rs"):
    (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder / name


@pytest.fixture(scope="module")
def aimed(toolchain, tmp_path_factory):
    options = Options(
        seed="1", count=40, like=[str(written(tmp_path_factory.mktemp("like"), UNION))]
    )
    tests = read_tests(options)
    plan = make_plan(with_profile_for(tests, options), [toolchain])
    return aimed_at(tests, replace(plan, batch_size=40), toolchain)


def test_most_cases_have_the_rare_rule_and_the_edition(aimed):
    plan, notes = aimed
    programs, figures = aimed_cases(plan, 0)
    ordinary = {*plan.seeds(0)}
    assert len(programs) == 40 and len(ordinary & programs.keys()) == 40 // UNAIMED_EVERY
    chosen = [programs[seed] for seed in programs.keys() - ordinary]
    assert {each.edition for each in chosen} == {2024}
    assert sum("truncate.union" in each.features(TODAY) for each in chosen) >= 24
    assert figures[ALIKE] >= 20 and figures[ALIKE_UNAIMED] <= 8
    assert all(program_of(str(seed)).key == each.key for seed, each in programs.items())
    assert "in edition 2024: truncate.union, " in notes[0]
    assert notes[1].startswith("Warning") and notes[1].endswith("feature gate decl_macro.")


def test_shards_and_batches_do_not_change_the_cases(aimed):
    plan = replace(aimed[0], count=12)
    parts = [replace(plan, shard=(index, 2), batch_size=4) for index in (1, 2)]
    seeds = [s for part in parts for batch in part.batches() for s in aimed_cases(part, batch)[0]]
    assert sorted(map(str, seeds)) == sorted(map(str, aimed_cases(plan, 0)[0]))


def test_each_revision_has_its_own_edition_closures_and_errors(toolchain, tmp_path):
    old, new = read_test(written(tmp_path, REVISIONS)).revisions
    assert (old.edition, new.edition) == (2015, 2021)
    [moving], [writing] = old.closures, new.closures
    assert {"use.move", "named lifetimes"} <= moving and "use.assign" in writing - moving
    with Compiler(toolchain, 60) as compiler:
        assert errors_of(old, compiler) is None
        assert errors_of(new, compiler) == {"E0594"}


def test_a_dump_of_captures_is_no_error_and_statements_need_no_function(toolchain, tmp_path):
    dump = "fn f(x: u8) { let c = #[rustc_capture_analysis] || x; } //~ ERROR E0658\n"
    for text in (dump, "let x = 0u8;\nlet c = || x;\n"):
        [revision] = read_test(written(tmp_path, text)).revisions
        assert "use.copy" in revision.closures[0]
        with Compiler(toolchain, 60) as compiler:
            assert errors_of(revision, compiler) is None


@pytest.mark.parametrize(
    ("text", "given", "profile"),
    [
        (UNION, {}, "mixed"),
        (UNION.replace("decl_macro", "box_patterns"), {"seed": "7"}, "unstable"),
        (UNION, {"profile": "drop"}, "drop"),
        (UNION, {"seed": "g5-default-1"}, None),
    ],
)
def test_the_profile_fits_the_test_unless_one_is_named(text, given, profile, tmp_path):
    tests = [read_test(written(tmp_path, text))]
    assert with_profile_for(tests, Options(**given)).profile == profile


@pytest.mark.parametrize(
    ("text", "given", "cause"),
    [
        (None, {"like": ["missing.rs"]}, "cannot read missing.rs"),
        (None, {"like": ["."]}, "is a folder"),
        (None, {"like": [""]}, "is empty"),
        (b"// caf\xe9\n" + UNION.encode(), {}, "is not UTF-8"),
        ("fn main() {}", {}, "has no closure"),
        ("", {}, "has no closure"),
        (UNION.replace("2024", "2030"), {}, "edition"),
        (UNION, {"corpus": "."}, "leave it out with --corpus"),
        (UNION, {"engine": "hypothesis"}, "both choose the cases"),
    ],
)
def test_bad_input_is_refused_before_a_folder_is_made(text, given, cause, tmp_path):
    like = {} if text is None else {"like": [str(written(tmp_path, text))]}
    with pytest.raises(BadInput, match=cause):
        fuzz_here(Options(out=str(tmp_path / "out"), **like, **given), None, None)
    assert not (tmp_path / "out").exists()


def test_a_config_file_names_tests_from_its_own_folder(tmp_path):
    config = written(tmp_path, "like: [test.rs]\n", "harness.yaml")
    assert load_config(config).like == [str(tmp_path / "test.rs")]


@pytest.mark.long
def test_a_run_is_reported_repeated_resumed_and_merged(toolchain, tmp_path):
    test, copy = written(tmp_path, UNION), written(tmp_path, UNION, "copy.rs")
    flags = ("--checks", "captures", UNSHRUNK)
    for index, path in ((1, test), (2, copy)):
        shard = ("--shard", f"{index}/2", "--like", path)
        done, told = fuzz(tmp_path / str(index), toolchain, *flags, *shard, count=20)
        assert done.returncode == 0, done.stdout
    assert f"Aiming at {copy}" in done.stderr and "were like your test" in done.stdout
    assert told["like"]["matched"] > told["like"]["matched_without"]
    first, second = (load_run(tmp_path / name, print) for name in "12")
    assert merge([first, second]).tally.cases == 20
    command = fuzz_words(second)
    assert parse_seed(command[3]).profile == "mixed", shlex.join(command)
    harness(*command[1:], UNSHRUNK, "--jobs", 1, "--out", tmp_path / "again")
    assert summary(tmp_path / "again")["rules"] == told["rules"]
    assert resumed(first, Options(like=[str(copy)], seed="1")).plan == first.plan
    test.write_text(REVISIONS)
    assert resumed(first, Options()).plan == first.plan
    with pytest.raises(BadInput, match=r"started with --like .*test.rs, with the text"):
        resumed(first, Options(like=[str(test)]))
