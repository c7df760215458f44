import contextlib
import random
import re
from collections import Counter
from itertools import count, islice
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from msgspec.structs import replace

from generators.program import Style, standalone, unit_of
from generators.seeds import Seed, parse_seed
from generators.strategies import cases
from generators.tree.lifetimes import lifetimes_in
from generators.variants.live import live
from generators.variants.subject import subject_of
from harness.checks.captures import predicted
from harness.checks.text.handwritten import check_program, explain_program
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from harness.model.versions import NEWEST_CHECKED, rulebook_for
from harness.reader import Unreadable, read
from tests.cases import LEAVES_A_DESTRUCTOR_BEHIND

BOOK = rulebook_for(NEWEST_CHECKED)
CORPUS = sorted((Path(__file__).parent / "corpus").glob("*.rs"))


def assert_reads_back(case):
    assert reads_back(case)


def reads_back(case):
    """False where the reader says that it cannot parse a `format!`. It must never misread."""
    # What a macro of the program's own does is beyond `explain`.
    case = replace(case, macros=())
    source, analysis = standalone(unit_of(case), case.edition), Analysis(case, BOOK)
    expected = {
        at: predicted(analysis.closures[c].captures) for c, at in source.closures[0].items()
    }
    closures = explain_program(read(source.text, "case.rs"), case.edition, BOOK)
    found = {(c.line, c.column): c.reason or c.model for c in closures}
    if re.search(r"(const|static) f: [^=]* = \|", source.text):
        # The function is itself a closure, in an item's initialiser.
        assert found.pop(min(found)) == []
    declined = [at for at, said in found.items() if "depends on the macro `format!`" in said]
    assert found == expected | {at: found[at] for at in declined}, source.text
    return not declined


@settings(
    max_examples=40,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(cases())
def test_reading_a_rendered_case_gives_the_same_predictions(case):
    assert_reads_back(case)


def test_so_does_reading_each_of_many_seeds():
    for number in range(80):
        assert_reads_back(Seed(number).case())


def test_named_lifetimes_are_read_back_and_change_no_capture():
    named = 0
    for number in range(60):
        case = replace(Seed(number, "lifetimes").case(), macros=())
        assert_reads_back(case)
        back = read(standalone(unit_of(case), case.edition).text, "case.rs").case(case.edition)
        [ours], [theirs] = case.functions, [each for each in back.functions if each.name == "f"]
        assert ({*theirs.lifetimes}, theirs.outlives) == ({*ours.lifetimes}, ours.outlives)
        for written, found in zip(ours.params, theirs.params, strict=True):
            if written.spelling == "plain":
                assert {*lifetimes_in(written.ty)} <= {*lifetimes_in(found.ty)}
                assert {*lifetimes_in(found.ty)} & {*ours.lifetimes} <= {*lifetimes_in(written.ty)}
        declared = {each.name: each.lifetimes for each in back.types}
        assert all(declared[each.name] == each.lifetimes for each in case.types)
        named += bool(ours.lifetimes)
    assert named >= 30


def test_the_corpus_is_supported_and_agrees_with_rustc(compiler):
    tested, outcomes = CompilerUnderTest(compiler), Counter()
    for path in CORPUS:
        program = read(path.read_text(encoding="utf-8"), path.name)
        for each in check_program(program, program.edition or 2021, tested).comparisons:
            assert each.outcome != "mismatched", (path.name, each.line, each.model, each.rustc)
            outcomes[each.outcome] += 1
    assert outcomes["agreed"] >= 0.95 * outcomes.total() > 150


@pytest.mark.parametrize(
    ("closure", "named"),
    [
        ("|| mystery!(x)", "the macro `mystery!` on line 3"),
        ("|| x.0.frobnicate()", "the method `frobnicate` on line 3"),
        ("|| other::call(r)", "the function `other::call` on line 3"),
        ("|| drop(u)", "the type `other::Thing` on line 1"),
    ],
)
def test_what_is_not_known_is_named_and_costs_no_other_closure(closure, named):
    head = "fn f(x: (String, u8), r: &u8, u: other::Thing) {"
    text = f"{head}\nlet a = || x.1;\nlet b = {closure};\nlet c = || &u;\n}}"
    before, unknown, after = explain_program(read(text, "f.rs"), 2021, BOOK)
    assert named in unknown.reason
    assert (before.model, after.model) == ([("x[(1, 0)]", "Immutable")], [("u[]", "Immutable")])


@pytest.mark.parametrize(
    ("name", "closures"), [("grouping", 101), ("syntax", 105), ("declarations", 59)]
)
def test_every_closure_in_the_corners_of_the_language_is_seen_and_agrees(name, closures, compiler):
    text = (Path(__file__).parent / "corners" / f"{name}.rs").read_text(encoding="utf-8")
    checked = check_program(read(text, name), 2021, CompilerUnderTest(compiler))
    outcomes = Counter(each.reason or each.outcome for each in checked.comparisons)
    assert outcomes == Counter({"agreed": closures, "it is inside a macro": name == "grouping"})


def test_code_for_another_target_is_no_mismatch(compiler):
    text = """
        #[cfg(target_os = "redox")] fn f(x: u8) { || x; }
        fn g(x: u8) { || { #[cfg(not(target_os = "redox"))] x; }; || x; }
    """
    absent, within, plain = check_program(
        read(text, "f.rs"), 2021, CompilerUnderTest(compiler)
    ).comparisons
    assert (absent.outcome, plain.outcome) == ("unsupported", "agreed")
    assert within.reason == "it depends on the target, by line 3"


def test_a_statement_that_cannot_be_told_from_an_operand_is_refused():
    with pytest.raises(Unreadable, match=r"f.rs:1:.*syntax"):
        read("fn f(x: u8) -> impl Fn() -> u8 { if true {}|| x }", "f.rs")


@pytest.mark.long
def test_damaged_programs_raise_nothing_else():
    chance, texts, readable = random.Random(1), [p.read_text(encoding="utf-8") for p in CORPUS], 0
    for _ in range(400):
        words = chance.choice(texts).split(" ")
        for _ in range(chance.randint(1, 3)):
            words[chance.randrange(len(words))] = chance.choice(
                [*chance.sample(words, 6), "", "é", "_"]
            )
        with contextlib.suppress(Unreadable):
            closures = explain_program(read(" ".join(words), "damaged.rs"), 2021, BOOK)
            assert not [each.reason for each in closures if "a bug in harness" in each.reason]
            readable += 1
    assert readable >= 40


def test_a_program_that_runs_can_be_read():
    subject = subject_of(parse_seed(LEAVES_A_DESTRUCTOR_BEHIND).case())
    text = standalone(unit_of(live(subject, {}).program), 2021, Style(live=True)).text
    closures = explain_program(read(text, "live.rs"), 2021, BOOK)
    assert closures and not [each.reason for each in closures if each.reason]


def test_generated_macros_are_compared_and_never_misread(compiler):
    tested, outcomes = CompilerUnderTest(compiler), Counter()
    with_macros = (case for number in count() if (case := Seed(number).case()).macros)
    for case in islice(with_macros, 12):
        source, analysis = standalone(unit_of(case), case.edition), Analysis(case, BOOK)
        expected = [[], *[predicted(each.captures) for each in analysis.closures.values()]]
        for each in check_program(read(source.text, "f.rs"), case.edition, tested).comparisons:
            assert each.reason or each.model in expected, source.text
            outcomes[bool(each.reason)] += 1
    assert outcomes[False] > outcomes[True]
