"""The small wrong programs that every case carries."""

from collections import Counter

import pytest
from msgspec.structs import replace

from generators.choices import seeded
from generators.parts import Setting
from generators.seeds import Seed
from generators.tree.nodes import Block, Case, Flaw, Function
from generators.tree.packing import packed, unpacked
from generators.variants.planted.flaws import flaws_of, one_error_or_none, parts
from generators.variants.planted.flaws.drawing import FLAWS
from generators.variants.planted.flaws.kinds import BY_NAME, FLAW_KINDS
from generators.variants.planted.flaws.writing import written
from generators.variants.planted.programs import KIND_NAMES, wrong_programs
from harness.campaign.options import level_for
from harness.checks.invalid import REJECT, Invalid
from harness.checks.running import answers_to
from harness.engine.batching import Batcher
from harness.engine.questions import CHECK
from harness.engine.tested import CompilerUnderTest
from harness.model.catalogue import RULES
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain
from tests.support import fuzz
from tests.tampering import OVERLOOKING, new_findings


def drawn(each, edition=2021, level=95):
    choices, setting = seeded(f"{edition}"), Setting(level, (edition,))
    return [FLAWS.draw(choices, setting, kind.name) for kind in FLAW_KINDS for _ in range(each)]


def carrying(flaw, edition=2021):
    return Case(edition, (), (Function("f", (), (), Block()),), flaw=flaw)


def mixed(count):
    grown = (Seed(number, "mixed").grown() for number in range(count))
    return [each for each in grown if isinstance(each, Case)]


@pytest.mark.parametrize(
    ("edition", "each"),
    [(2021, 5), *[pytest.param(e, 40, marks=pytest.mark.long) for e in (2015, 2018, 2021)]],
)
def test_a_flaw_has_its_error_and_no_other(edition, each, compiler):
    flaws = drawn(each, edition, level_for([compiler.toolchain]) or 95)
    replies = Batcher(compiler).ask(REJECT, [(written(flaw), edition) for flaw in flaws])
    for flaw, reply in zip(flaws, replies, strict=True):
        codes = {error.code for error in reply.errors}
        assert codes, reply.unit.text
        assert codes <= {None, *BY_NAME[flaw.kind].codes.split()}, (codes, reply.unit.text)
    replies = Batcher(compiler).ask(CHECK, [(written(flaw, True), edition) for flaw in flaws])
    for reply in replies:
        # That is the known cause `async-closure-unique-borrow`.
        is_known = "async ||" in reply.unit.text and "&'static mut" in reply.unit.text
        errors = [error for error in reply.errors if error.code or not is_known]
        assert not errors and not reply.crash, (errors, reply.unit.text)


def test_every_part_is_drawn():
    flaws = drawn(200)
    assert {step for flaw in flaws for step in (*flaw.steps, flaw.key)} == {*parts.STEPS, ""}
    assert {flaw.use for flaw in flaws} == {*parts.USES}
    assert {flaw.root for flaw in flaws} == {*parts.ROOTS}
    assert {flaw.matcher for flaw in flaws} == {*parts.MATCHERS}
    assert {flaw.closures[0] for flaw in flaws} == {*parts.CLOSURES}
    frames = {(kind.name, at) for kind in FLAW_KINDS for at in range(len(kind.frames))}
    assert {(flaw.kind, flaw.frame) for flaw in flaws} == frames


def test_old_editions_and_compilers_get_nothing_that_they_lack():
    assert not any("async" in written(flaw).text for flaw in drawn(10, 2015))
    old = " ".join(written(flaw).text for flaw in drawn(10, level=63))
    assert "async ||" not in old and "else { return }" not in old


@pytest.mark.parametrize(
    ("count", "least"), [(1500, 3), pytest.param(9000, 6 * 12, marks=pytest.mark.long)]
)
def test_every_kind_comes_up_in_mixed(count, least):
    seen = Counter(wrong.kind for case in mixed(count) for wrong in wrong_programs(case))
    assert len({*KIND_NAMES}) == len(KIND_NAMES)
    assert {name: seen[name] for name in KIND_NAMES if seen[name] < least} == {}


def test_errors_are_no_features_until_shrinking_needs_them(compiler):
    book = CompilerUnderTest(compiler).book

    def named(case):
        return [each for each in Trial(case).features(book) if each.startswith("planted")]

    cases = mixed(40)
    assert all(case.planted is not None and not named(case) for case in cases)
    neither, in_tree, *flaws = one_error_or_none(cases[0])
    assert [len(named(each)) for each in (neither, in_tree, *flaws)] == [0, 1, 1, 1, 1, 1]
    assert unpacked(packed(flaws[0])) == flaws[0]


def test_a_flaw_shrinks_only_to_flaws():
    flaw = FLAWS.made(kind="write through `&`", steps=("field",), key="&", key_at=1)
    paths = {(each.steps, each.key) for each in FLAWS.simpler(flaw) if each.kind == flaw.kind}
    assert paths == {((), "&"), (("field",), "&")}
    in_async = replace(flaw, closures=("async",))
    assert flaws_of(carrying(in_async, 2018)) and not flaws_of(carrying(in_async, 2015))


def test_what_a_flaw_shrinks_to_has_its_error_and_no_other(compiler):
    level = level_for([compiler.toolchain]) or 95
    setting = Setting(level, (2021,))
    flaws = [*{each: 0 for flaw in drawn(1, level=level) for each in FLAWS.simpler(flaw, setting)}]
    replies = Batcher(compiler).ask(REJECT, [(written(flaw), 2021) for flaw in flaws])
    for flaw, reply in zip(flaws, replies, strict=True):
        codes = {error.code for error in reply.errors}
        assert codes and codes <= {None, *BY_NAME[flaw.kind].codes.split()}, reply.unit.text


def test_a_stored_flaw_may_have_its_key_among_its_steps():
    stored = Flaw("write through `&`", "assignment", "u8", "let", steps=("field", "&"))
    apart = replace(stored, steps=("field",), key="&", key_at=1)
    assert flaws_of(carrying(stored)) == [stored]
    assert all(written(stored, mended) == written(apart, mended) for mended in (False, True))


def test_each_kind_is_counted_and_credits_its_rules(compiler):
    assert all(rule in RULES for kind in FLAW_KINDS for rule in kind.rules)
    flaw = Flaw("match on what is not initialised", "wildcard", "u8", "declared")
    trial = Trial(carrying(flaw))
    tested = CompilerUnderTest(compiler)
    replies, analysis = Invalid().ask([trial], tested)[trial], trial.analysis(tested.book)
    assert Invalid().judge(replies, trial, analysis) is None
    assert Invalid().measure(replies, trial, analysis) == {
        "planted errors rejected": 1,
        "planted: match on what is not initialised": 1,
        "pattern.initialized": 1,
    }


def overlooked(kind):
    """It has more parts than its error needs."""
    flaw = replace(FLAWS.plainest, kind=kind, steps=("named field",), closures=("||", "move ||"))
    return Trial(carrying(FLAWS.fitted(flaw)))


OVERLOOKED = pytest.mark.parametrize(
    ("codes", "kind"),
    [
        ("E0594|E0596", "write through an immutable `Box`"),
        ("E0381", "match on what is not initialised"),
    ],
)


@OVERLOOKED
def test_a_compiler_that_overlooks_a_rule_fails_the_check(codes, kind, wrapper):
    rustc, trial = wrapper(OVERLOOKING.format(codes=codes)), overlooked(kind)
    with Compiler(find_toolchain(str(rustc)), 60) as compiler:
        [answer] = answers_to("invalid", [trial], CompilerUnderTest(compiler))
    symptoms = [each.verdict.symptom for each in answer.failures]
    assert symptoms == [f"rustc accepts a program with an error ({kind})"]


@pytest.mark.long
@OVERLOOKED
def test_the_finding_is_shrunk_to_the_flaw(codes, kind, wrapper, tmp_path):
    rustc, seed = wrapper(OVERLOOKING.format(codes=codes)), overlooked(kind).packed()
    done, summary = fuzz(tmp_path, rustc, "--checks", "invalid", seed=seed, count=1)
    assert done.returncode == 1
    [finding] = new_findings(summary)
    assert finding["symptom"] == f"rustc accepts a program with an error ({kind})"
    assert finding["shrunk"] and finding["features"] == [f"planted {kind}"]
    assert len(finding["source"]) < 350 and "Pair" not in finding["source"]
