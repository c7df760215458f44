import json

from harness import api
from tests import cases
from tests.support import harness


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
