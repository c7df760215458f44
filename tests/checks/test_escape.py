"""The `escape` check, and the migration of closures that escape."""

import re
from typing import get_args

import pytest
from msgspec.structs import replace

from generators.program import unit_of
from generators.seeds import Seed
from generators.tree import nodes as n
from generators.tree.walk import rewrite
from generators.variants.escaping import escaping
from harness.campaign.options import level_for
from harness.checks.running import run_checks
from harness.engine.tested import CompilerUnderTest
from harness.model.escape import frame_borrows, rule_on_escape
from harness.model.migration import Migration, newly_borrowed
from harness.model.predict import Analysis
from harness.model.quirks import QUIRKS
from harness.sources.generated import Trial
from tests.reports.trying import Files, published
from tests.tampering import forgiving, reading

WAYS = [way for way in get_args(n.Escape) if way]


def first_seed(wanted, profile="default", edition=2021):
    """The grammar may change, so a case is found by what it is like."""
    seeds = (Seed(number, profile, edition, level=82) for number in range(5000))
    return next(s for s in seeds if (case := s.case()).escape and wanted(case, Analysis(case)))


def allowed(case, analysis):
    return rule_on_escape(case.escape, analysis.closures[case.subject], analysis).allowed


def test_each_way_is_both_accepted_and_rejected_as_the_model_says(compiler):
    level, picked = level_for([compiler.toolchain]), {}
    for case in (Seed(number, "lifetimes", level=level).case() for number in range(700)):
        # rustc has known bugs with packed structs and associated types.
        if case.escape and not re.search(r"repr\(packed|as Same>", unit_of(case).text):
            picked.setdefault((case.escape, allowed(case, Analysis(case))), []).append(Trial(case))
    trials = [trial for same in picked.values() for trial in same[:3]]
    results = run_checks(trials, ["escape"], CompilerUnderTest(compiler))
    seen = {
        (each.program.case.escape, not each.answers["escape"].replies.errors)
        for each in results
        if each.outcome == "agreed"
    }
    assert seen == {(way, accepted) for way in WAYS for accepted in (True, False)}
    assert [
        f.verdict.symptom for each in results for f in each.failures if f.check == "escape"
    ] == []


def test_no_seed_gets_a_way_that_is_too_new_for_it():
    drawn = {Seed(at, level=65).case().escape for at in range(300)}
    assert len(drawn - {""}) == 10 and not drawn & {"impl", "impl Sized"}


def test_a_result_lists_what_it_captures_except_by_the_rules_of_2024():
    def written(edition):
        cases = [Seed(number, edition=edition).case() for number in range(200)]
        return {"use<" in unit_of(escaping(c)).text for c in cases if c.escape == "impl"}

    assert (written(2021), written(2024)) == ({True}, {True, False})


@pytest.mark.parametrize("accepts", [True, False])
def test_a_planted_fault_is_shown_by_its_files(accepts, wrapper, local_toolchain, tmp_path):
    def borrows(case, analysis):
        return frame_borrows(analysis.closures[case.subject], analysis)

    def needs_move(case, analysis):
        lazy = rewrite(case, lambda at: replace(at, move=False) if type(at) is n.Closure else at)
        alone = len(analysis.closures) == 1
        return alone and borrows(lazy, Analysis(lazy)) and not borrows(case, analysis)

    wanted = borrows if accepts else needs_move
    seed = first_seed(lambda case, analysis: case.escape == "static" and wanted(case, analysis))
    faulty = wrapper(forgiving("E0") if accepts else reading("move ", "     "))
    finding = published(tmp_path, str(seed), "escape", faulty)
    assert finding.title.startswith(f"rustc {'accepts' if accepts else 'rejects'} an escaping")
    assert finding.evidence.unsound == accepts
    files, sound = Files(finding, tmp_path), local_toolchain.command
    assert (files.bisect(faulty), files.bisect(sound)) == (1, 0)
    assert files.command_shows(faulty) and not files.command_shows(sound)
    assert files.ui_complaints(faulty) and not files.ui_complaints(sound)


def test_a_new_borrow_stops_a_migrated_closure_as_its_quirk_predicts(compiler):
    def comes_to_borrow(case, before):
        after = Analysis(case, edition=2021)
        silent = not any(map(Migration(before).warnings, before.closures.values()))
        plain = silent and not case.types and "Loud" not in unit_of(case).text
        new = newly_borrowed(case.subject, before, after)
        return plain and new and allowed(case, before) and not allowed(case, after)

    tested = CompilerUnderTest(compiler)
    trial = Trial(first_seed(comes_to_borrow, "nested", 2018).case())
    [result] = run_checks([trial], ["migration"], tested)
    assert [f.verdict.symptom for f in result.failures] == [
        "a migrated closure cannot escape as it did"
    ]
    quirky = tested.book.with_quirks([QUIRKS["lint-ignores-new-borrow"]])
    assert result.failures[0].under(quirky) is None

    # The quirk says that rustc rejects the program, and so does not also account for the opposite.
    result.answers["migration"].replies.escaped_fixed.diagnostics = ()
    assert result.failures[0].under(tested.book) is None
    assert result.failures[0].under(quirky)
