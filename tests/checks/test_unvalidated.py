"""A crash is found even where `-Zvalidate-mir` turns it into an ordinary error."""

import pytest

from tests.support import UNSHRUNK, fuzz, harness
from tests.tampering import new_findings

CRASHES_AFTER_AN_ERROR = """
    def alter(stderr):
        global status
        if status and "--emit=mir" in args and "-Zvalidate-mir" not in args and "|" in source:
            status = 101
            return stderr + "thread 'rustc' panicked at compiler/planted.rs:1:1:\\nlate\\n"
        return stderr
"""
WRONG = "#![feature(decl_macro,\n  never_type)]\nfn main() { let x = 1; let c = || x.0; }\n"


@pytest.mark.parametrize(("check", "count"), [("invalid", 2), ("signatures", 12)])
def test_in_a_case_that_may_be_rejected(check, count, wrapper, tmp_path):
    faulty = wrapper(CRASHES_AFTER_AN_ERROR)
    options = f"--checks={check}", UNSHRUNK
    done, found = fuzz(tmp_path, faulty, *options, seed="g5-default-1", count=count)
    assert done.returncode == 1 and {each["kind"] for each in new_findings(found)} == {"ice"}


def test_in_a_file_and_in_a_corpus_whose_finding_names_its_gates(wrapper, tmp_path):
    faulty, corpus = wrapper(CRASHES_AFTER_AN_ERROR), tmp_path / "corpus"
    corpus.mkdir()
    (corpus / "a.rs").write_text(WRONG)
    assert harness("check", corpus / "a.rs", "--toolchain", faulty).returncode == 1
    done, found = fuzz(tmp_path / "out", faulty, "--corpus", corpus, UNSHRUNK, count=2)
    assert done.returncode == 1
    assert [each["gates"] for each in new_findings(found)] == [["decl_macro", "never_type"]]
