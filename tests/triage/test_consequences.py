"""What a wrong capture causes is listed under it."""

import pytest

from tests import cases
from tests.support import fuzz, harness
from tests.support import summary as summary_in

# Every closure of edition 2021 captures whole variables.
AS_2018 = """
    def before():
        if "2021" in args and "Loud" in source:
            args[args.index("2021")] = "2018"
"""


@pytest.mark.long
def test_a_drop_order_goes_under_the_capture_that_causes_it(wrapper, toolchain, tmp_path):
    rustc, runs = wrapper(AS_2018), [tmp_path / "captures", tmp_path / "runtime"]
    for out in runs:
        fuzz(out, rustc, "--checks", out.name, seed=cases.LEAVES_A_DESTRUCTOR_BEHIND, count=1)
    [alone] = summary_in(runs[1])["findings"]
    assert alone["kind"] == "runtime" and len(alone["example"]["source"].splitlines()) <= 12

    both = tmp_path / "both"
    done = harness("report", *runs, "--out", both, "--bisect-releases", toolchain.spec)
    [cause] = summary_in(both)["findings"]
    assert done.returncode == 1 and cause["kind"] == "capture"
    assert [each["id"] for each in cause["consequences"]] == [alone["id"]]
    draft = (both / "findings" / cause["id"] / "issue.md").read_text("utf-8")
    assert "compilers tried, it " in draft

    accepting = both / "findings" / cause["id"] / "known.yaml"
    assert harness("report", *runs, "--out", both, "--known", accepting).returncode == 0
