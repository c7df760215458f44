"""What commit 7054c59 stored opens, whole, in every release. Never regenerate the fixtures.

Each was written by `fuzz --seed g2-unsafe-20-e2021 --count 12 --checks ice --toolchain ./rustc`,
where `./rustc` was 1.95 with a crash on generated cases that have a packed type. The only edit is
that absolute paths were made relative.

- `night` had `--previous`, and has that crash as a regression. `known.yaml` was written for it.
- `accepted` was started with that `known.yaml`, which has a `trigger`.
"""

import json
import shutil
from pathlib import Path

import pytest

from oracle.toolchain import find_toolchain
from tests import cases
from tests.campaign.test_format1 import holds
from tests.support import UNSHRUNK, fuzz, harness, summary
from tests.tampering import crashing, new_findings

STORED = Path(__file__).with_name("format2")
[FINDING] = new_findings(summary(STORED / "night"))


@pytest.fixture
def faulty(wrapper, release):
    def around(definitions):
        return wrapper(definitions, find_toolchain(release("1.95")))

    return crashing(around, "'repr(packed' in source and 'allow(warnings' in source")


@pytest.mark.parametrize(("name", "status"), [("night", 1), ("accepted", 0)])
def test_a_stored_run_gives_its_summary_with_no_compiler(name, status, tmp_path):
    shutil.copy(STORED / name / "run.sqlite", tmp_path)
    assert harness("report", tmp_path, env={"PATH": ""}).returncode == status
    stored, now = summary(STORED / name), summary(tmp_path)
    # Notes and commands are written anew.
    del stored["notes"]
    for old, new in zip(stored["findings"], now["findings"], strict=True):
        del old["reproduce"]
        folder = tmp_path / "findings" / old["id"]
        assert new["reproduce"] == f"harness reproduce {folder} --toolchain ./rustc"
    assert stored["findings"] and holds(now, stored)


def test_its_known_file_still_accepts_the_crash(faulty, tmp_path):
    options = "--checks=ice", "--known", STORED / "known.yaml", UNSHRUNK
    done, found = fuzz(tmp_path, faulty, *options, seed="g5-unsafe-20-e2021", count=12)
    assert done.returncode == 0 and found["outcomes"]["crashed"]
    assert FINDING["id"] in [each["id"] for each in found["findings"]]


def test_its_finding_is_reproduced(faulty):
    folder = STORED / "night/findings" / FINDING["id"]
    done = harness("reproduce", folder, "--toolchain", faulty)
    assert done.returncode == 1 and done.stdout.startswith("Reproduced.")


@pytest.mark.long
def test_its_regression_is_still_one_on_the_next_night(faulty, tmp_path):
    options = "--previous", STORED / "night", "--previous-toolchain", faulty, "--checks=ice"
    done, found = fuzz(tmp_path, faulty, *options, seed=cases.MOVES_A_TUPLE, count=1)
    [finding] = new_findings(found)
    assert (done.returncode, finding["id"], finding["night"]) == (1, FINDING["id"], "still")
    assert json.loads((tmp_path / "history.json").read_text())["format"] == 2
