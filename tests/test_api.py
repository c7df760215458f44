import json

from harness import api
from tests.support import harness


def test_the_api_says_what_the_command_line_does(toolchain):
    case = api.case_of("g1-nested-3")
    done = harness("reproduce", "g1-nested-3", "--json", "--toolchain", toolchain.spec)
    record = json.loads(done.stdout)
    assert api.source_of(case) == record["source"]
    assert api.predict(case, toolchain.release[1]) == {
        (closure["line"], closure["column"]): [(c["place"], c["mode"]) for c in closure["rustc"]]
        for closure in record["closures"]
    }
