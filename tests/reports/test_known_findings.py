"""Known findings' files on real compilers. `python -m tests.reports.known_findings` tries all."""

import pytest

from tests.reports.known_findings import names, recorded, trial


@pytest.mark.parametrize("name", ["packed-raw-pointer-write", "lint-misses-nested-closure"])
@pytest.mark.long
def test_the_files_show_it_just_where_it_is(name, releases, absent, tmp_path):
    results = list(trial(name, [each for each in releases if each.runner == "local"], tmp_path))
    if not results:
        absent(f"no local compiler has {name}")
    assert [text for right, text in results if not right] == []


def test_each_recorded_seed_is_for_a_shipped_entry():
    assert recorded().keys() <= {*names()}
