import re

import pytest

from generators.render import render
from harness.api import case_of, source_of
from tests.cases import LINES


@pytest.mark.parametrize("seed", LINES)
def test_a_named_seed_has_the_lines_that_it_is_named_for(seed):
    case = case_of(seed)
    text = source_of(case)
    if case.probe:
        text += f"// {case.probe.when}: {render(case.probe.statement)}"
    assert re.search(".*".join(map(re.escape, LINES[seed])), text, re.S), text
