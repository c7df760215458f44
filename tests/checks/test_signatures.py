"""The `signatures` check, and the known causes that it meets."""

from contextlib import closing

import pytest
from msgspec.structs import replace

from generators.grammar.additions.signatures import SIGNATURES, WITHIN
from generators.seeds import Seed
from generators.tree import nodes as n
from harness.campaign.options import level_for
from harness.checks.basis import Basis
from harness.checks.running import answers_to
from harness.engine.tested import CompilerUnderTest
from harness.judge.holding import find_holding
from harness.judge.known_files import shipped
from harness.judge.pipeline import Setup, open_pipeline
from harness.sources.generated import Trial
from tests.support import fuzz
from tests.tampering import new_findings, rewriting

EMPTY = n.Case(2021, (), (n.Function("f", (), (), n.Block()),))
SHOWN_BY = {
    "closure-signature-not-well-formed": n.Signature("Only<{}>", ("&'x u8",), given="pointer"),
    "closure-needs-every-implied-bound": n.Signature(
        "&'x {}", ("Cell<&'a u8>", "&'b u8"), given="dyn", use=WITHIN
    ),
    "closure-pointer-loses-implied-bounds": n.Signature(
        "&'x {}", ("&'a u8",), given="pointer", others=("T",), use=WITHIN
    ),
}


def trial(signature):
    return Trial(replace(EMPTY, signature=signature))


def answers(trials, compiler):
    return answers_to("signatures", trials, CompilerUnderTest(compiler))


@pytest.mark.parametrize(("name", "signature"), SHOWN_BY.items())
def test_a_known_difference_gets_its_cause(name, signature, toolchain):
    entries = [each for each in shipped() if each.id in SHOWN_BY]
    with closing(open_pipeline(find_holding(Setup((toolchain,), 60), entries).setup)) as pipeline:
        [[failure]] = pipeline.failures([trial(signature)], Basis("signatures"), 0)
    assert failure.known == name


@pytest.mark.parametrize(
    "signature",
    [
        n.Signature("Only<{}>", ("String",)),
        n.Signature("Only<{}>", ("&'a u8",), place="body"),
        n.Signature("[{}; 1]", ("str",)),
        n.Signature("&'x {}", ("&'a u8", "&'b u8"), ("Cell<{}>",), use="drop(p);"),
    ],
)
def test_what_rustc_gets_right_today_passes(signature, compiler):
    assert answers([trial(signature)], compiler)[0].passes


def test_drawn_signatures_fail_only_by_their_bounds_and_many_do_not(compiler):
    level = level_for([compiler.toolchain])
    trials = [Trial(Seed(number, "lifetimes", level=level).case()) for number in range(200)]
    replies = [each.replies for each in answers(trials, compiler) if each.replies]
    codes = {error.code for pair in replies for reply in pair for error in reply.errors}
    assert codes <= {None, "E0277", "E0308", "E0309", "E0310", "E0477", "E0491", "E0521"}
    assert 40 < sum(pair.item.is_accepted for pair in replies) < len(replies) - 40


@pytest.mark.long
def test_a_compiler_that_overlooks_a_trait_bound_is_found(wrapper, tmp_path):
    rustc = rewriting(wrapper, r"Copied<String>\|", "String|")
    signature = SIGNATURES.made(outer="Copied<{}>", held=("String",), bounds=("T: Copy",))
    seed = trial(signature).packed()
    done, summary = fuzz(tmp_path, rustc, "--checks", "signatures", seed=seed, count=1)
    [finding] = new_findings(summary)
    assert done.returncode == 1
    assert finding["symptom"] == "rustc accepts a closure that it rejects as a `fn` item (E0277)"
    assert "let c = |p: Copied<String>| {" in finding["source"] and "where" not in finding["source"]
