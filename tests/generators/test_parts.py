"""The engine of parts, on a small table of its own."""

from collections import Counter

import msgspec
import pytest
from hypothesis import find, settings

from generators.choices import seeded
from generators.grammar.additions.constants import INITIALISERS
from generators.grammar.additions.signatures import SIGNATURES
from generators.grammar.answers import Recorder, replayed
from generators.parts import ASYNC_EDITIONS, Option, Part, Setting, Table
from generators.soundness.recipes import RECIPES
from generators.strategies import grown
from generators.variants.planted.flaws.drawing import FLAWS


class Toy(msgspec.Struct, frozen=True):
    form: str
    bound: str
    wrappers: tuple[str, ...]
    edition: int
    flag: str = ""


FORM = Part(
    "form",
    Option("plain", 2),
    Option("async", since=85, editions=ASYNC_EDITIONS),
    Option("gen", editions=(2024,), unstable="gen blocks"),
)
BOUND = Part(
    "bound",
    Option("Fn", when=lambda toy: toy.form == "plain"),
    Option("AsyncFn", when=lambda toy: toy.form == "async"),
    "none",
    when=lambda toy: toy.form != "gen",
)
WRAPPERS = Part("wrappers", "Box", "Rc", counts=(0, 1, 2))
EDITION = Part("edition", *[Option(year, editions=(year,)) for year in (2021, 2015, 2024)])
TOYS = Table("toy", Toy, FORM, BOUND, WRAPPERS, EDITION)
EVERY_TABLE = pytest.mark.parametrize("table", [TOYS, RECIPES, FLAWS, SIGNATURES, INITIALISERS])


def drawn(table, count=300, **setting):
    return [table.draw(seeded(str(number)), Setting(**setting)) for number in range(count)]


def test_options_come_by_their_weights_and_only_with_what_they_need():
    toys = drawn(TOYS, 1000)
    assert 430 < Counter(toy.form for toy in toys)["plain"] < 570
    assert {toy.bound for toy in toys if toy.form == "async"} == {"AsyncFn", "none"}
    assert {toy.edition for toy in toys if toy.form == "async"} == {2021, 2024}
    assert {(toy.bound, toy.edition) for toy in toys if toy.form == "gen"} == {("Fn", 2024)}


@pytest.mark.parametrize(
    ("setting", "forms"),
    [
        ({"level": 80}, {"plain", "gen"}),
        ({"editions": (2015,)}, {"plain"}),
        ({"editions": (2021,)}, {"plain", "async"}),
        ({"unstable": ()}, {"plain", "async"}),
    ],
)
def test_a_setting_leaves_out_what_it_lacks(setting, forms):
    assert {toy.form for toy in drawn(TOYS, **setting)} == forms


def test_a_new_part_or_option_shifts_no_other_part():
    longer = Part("wrappers", "Box", "Rc", "Arc", counts=(0, 1, 2, 5))
    wider = Table("toy", Toy, FORM, Part("flag", "", "-O"), BOUND, longer, EDITION)
    before, after = ([(t.form, t.bound, t.edition) for t in drawn(each)] for each in (TOYS, wider))
    assert before == after


def test_what_a_seed_was_asked_before_shifts_no_part():
    choices = seeded("7")
    choices.below(10)
    assert RECIPES.draw(choices) == RECIPES.draw(seeded("7"))


def test_the_first_part_keeps_its_odds_among_dead_ends():
    narrow = Part("flag", Option("", when=lambda toy: toy.form == "plain" or not toy.wrappers))
    table = Table("toy", Toy, FORM, BOUND, WRAPPERS, EDITION, narrow)
    assert [toy.form for toy in drawn(table)] == [toy.form for toy in drawn(TOYS)]
    assert not any(toy.wrappers for toy in drawn(table) if toy.form != "plain")


def test_a_simpler_record_has_one_part_plainer_and_the_rest_fitted():
    assert [*TOYS.simpler(Toy("async", "AsyncFn", ("Box", "Rc"), 2021))] == [
        Toy("plain", "Fn", ("Box", "Rc"), 2021),
        Toy("async", "AsyncFn", (), 2021),
        Toy("async", "AsyncFn", ("Rc",), 2021),
        Toy("async", "AsyncFn", ("Box",), 2021),
    ]


def test_features_and_gates_are_those_of_the_options():
    toy = TOYS.made(form="gen", wrappers=("Rc",))
    assert TOYS.features(toy) == {"form: gen", "wrappers: Rc", "edition: 2024"}
    assert TOYS.unstable_in(toy) == ("gen blocks",)


def test_options_that_exclude_each_other_never_meet():
    assert TOYS.can_meet({"bound": "AsyncFn", "edition": 2024})
    assert not TOYS.can_meet({"bound": "AsyncFn", "edition": 2015})
    with pytest.raises(ValueError, match="no toy"):
        TOYS.made(form="gen", edition=2015)


def test_a_word_outlasts_new_parts_and_refuses_unknown_ones():
    wider = Table("toy", Toy, FORM, BOUND, WRAPPERS, EDITION, Part("flag", "", "-O"))
    toy = TOYS.made(form="async")
    assert wider.unpacked(TOYS.packed(toy)) == toy
    with pytest.raises(LookupError):
        TOYS.unpacked(wider.packed(wider.made(flag="-O")))
    with pytest.raises(ValueError, match=r"."):
        TOYS.unpacked(TOYS.packed(toy)[:-3])


@EVERY_TABLE
def test_a_drawn_record_fits_packs_and_can_be_answered_again(table):
    for number in range(100):
        record = table.draw(recorder := Recorder(seeded(str(number))))
        assert record == table.draw(seeded(str(number))) == table.draw(replayed(recorder.answers))
        assert record == table.fitted(record) == table.unpacked(table.packed(record))


@EVERY_TABLE
def test_shrinking_ends_at_the_plainest_record(table):
    for record in drawn(table, 20):
        for _ in range(60):
            record = next(table.simpler(record), record)
        assert record == table.fitted(table.plainest)


def test_hypothesis_answers_the_choices_and_shrinks_them():
    quiet = settings(database=None, derandomize=True)
    toy = find(grown(TOYS.draw), lambda toy: "Rc" in toy.wrappers, settings=quiet)
    assert toy == TOYS.made(wrappers=("Rc",))
