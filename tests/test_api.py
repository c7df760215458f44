import json

import pytest
from hypothesis import Phase, given, settings

from harness import api
from tests import cases
from tests.support import harness
from tests.tampering import tampering


def test_the_api_says_what_the_command_line_does(toolchain):
    case = api.case_of(cases.NESTS_AND_CAPTURES_CLOSURES)
    done = harness(
        "reproduce", cases.NESTS_AND_CAPTURES_CLOSURES, "--json", "--toolchain", toolchain.spec
    )
    record = json.loads(done.stdout)
    assert api.source_of(case) == record["source"]
    assert api.predict(case, toolchain.release[1]) == {
        (closure["line"], closure["column"]): [(c["place"], c["mode"]) for c in closure["rustc"]]
        for closure in record["closures"]
    }


def test_one_assertion_makes_a_fuzzer(toolchain, wrapper):
    def fuzz(spec):
        @settings(max_examples=12, deadline=None, derandomize=True, phases=[Phase.generate])
        @given(api.cases())
        def test(case):
            api.assert_agrees(case, spec, checks=["captures"])

        test()

    fuzz(toolchain.spec)
    with pytest.raises(AssertionError, match="Mutable"):
        fuzz(str(tampering(wrapper, "mode")))
    api.assert_agrees(api.case_of(cases.INDEXES_UNDER_AN_FN_BOUND), toolchain.spec)
