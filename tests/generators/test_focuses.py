import pytest
from msgspec.structs import replace

from generators.choices import seeded
from generators.grammar.cases import grow_case
from generators.grammar.scope import STATEMENTS
from generators.grammar.switches import focused
from generators.grammar.types import COMPOSITES
from generators.table import TABLE
from generators.tree.nodes import Binding, Closure, Var
from generators.tree.walk import find
from harness.model.predict import Analysis


def cases(percents, odds=TABLE.odds, count=300):
    switches = [s._replace(percent=percents.get(s.name, s.percent)) for s in TABLE.switches]
    table = replace(TABLE, switches=tuple(switches), odds=odds)
    return [grow_case(seeded(str(at)), "default", None, 95, table=table) for at in range(count)]


@pytest.mark.parametrize("focus", TABLE.focuses, ids=lambda focus: focus.switch.name)
def test_a_focus_names_only_what_there_is(focus):
    assert set(focus.switches) <= {switch.name for switch in TABLE.switches}
    assert focus.weights.keys() <= {*STATEMENTS.named, *COMPOSITES.named}
    assert focus.odds.keys() <= set(TABLE.odds.__struct_fields__)


def test_a_focus_makes_its_kind_of_program_common():
    never, always = (
        sum(any(each.packed for each in case.types) for case in cases({name: percent}))
        for name in ["focus on packed structs"]
        for percent in (0, 100)
    )
    assert always > 4 * never > 0


def test_a_focus_turns_on_nothing_that_the_compiler_lacks():
    drawn = frozenset(["focus on async closures"])
    assert focused(TABLE, drawn, 63).turned_on == set()
    assert "async closures" in focused(TABLE, drawn, 80).turned_on


def test_probes_come_beside_a_capture_in_its_variable():
    def is_beside(case):
        analysis = Analysis(case)
        walker = analysis.walker()
        walker.statement(case.probe.statement)
        used = walker.uses[0].place
        places = [each.place for each in analysis.closures[case.subject].captures]
        apart = not any(used.contains(place) or place.contains(used) for place in places)
        return apart and any(place.root == used.root for place in places)

    never, always = (
        sum(is_beside(case) for case in cases({}, odds, 1200) if case.probe)
        for odds in (replace(TABLE.odds, probe_beside=percent) for percent in (0, 100))
    )
    assert always > 2 * never


def test_a_probe_names_no_variable_of_a_closure():
    odds = replace(TABLE.odds, indices=("variable",), probe_beside=100, pattern_parameter=100)
    for case in cases({"arrays": 100, "patterns": 100, "focus on sequences": 100}, odds):
        inner = {
            b.id for closure in find(case.functions[0], Closure) for b in find(closure, Binding)
        }
        assert not case.probe or not inner & {var.id for var in find(case.probe.statement, Var)}
