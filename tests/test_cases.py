import re

import pytest

from generators.render import render
from harness.api import case_of, source_of
from tests.cases import LINES, STORED


@pytest.mark.parametrize("name", LINES)
def test_a_stored_case_has_the_lines_that_it_is_named_for(name):
    case = case_of(STORED[name])
    text = source_of(case)
    if case.probe:
        text += f"// {case.probe.when}: {render(case.probe.statement)}"
    assert re.search(".*".join(map(re.escape, LINES[name])), text, re.S), text
