"""A finding's command, script and UI test, against the real compiler."""

import json
import os
import re
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

from oracle.toolchain import Toolchain
from reports.commands import rustc_command
from reports.publish import write_reports
from reports.ui_test import ui_test
from reports.views import CompilerView, FindingView
from tests.reports.samples import HOSTILE, finding, run

FOREIGN = """\
//@ edition: 2021
#[cfg(not(foreign))] #[non_exhaustive] pub enum Foreign { Only(u8) }
#[cfg(foreign)] use other::Foreign;
fn main() { eprint!("it's {}", std::any::type_name::<Foreign>()) }
"""
RUNS = {"kind": "runtime", "source": FOREIGN, "foreign": True, "runs": True, "flags": ()}


def folder_of(view: FindingView, out: Path) -> Path:
    write_reports(run(view), out)
    return out / "findings" / view.id


def bisect(view: FindingView, out: Path, rustc: object, **environment: str) -> int:
    script = folder_of(view, out) / "bisect.sh"
    environment = {**os.environ, "RUSTC": str(rustc), **environment}
    return subprocess.run([script], env=environment, cwd=out, check=False).returncode


def test_the_command_builds_both_crates_and_runs(
    tmp_path: Path, wrapper: Callable[[str], Path]
) -> None:
    rustc = tmp_path / 'it\'s my "rustc" $HOME'
    rustc.symlink_to(wrapper(""))
    view = finding(**RUNS, compilers=(CompilerView("", "", "local", (str(rustc),)),))
    done = subprocess.run(
        rustc_command(view), shell=True, cwd=folder_of(view, tmp_path), capture_output=True
    )
    assert done.stderr.endswith(b"it's other::Foreign")


def test_bisect_tells_a_faulty_compiler_from_a_sound_one(
    tmp_path: Path, local_toolchain: Toolchain, wrapper: Callable[[str], Path]
) -> None:
    faulty = wrapper("def alter(stderr): return stderr.replace('-> Mutable', '-> Immutable')")
    missing = finding(telltale="Min Capture x[(0, 0)] -> Mutable", telltale_absent=True)
    for view in (finding(title=HOSTILE), missing):
        assert bisect(view, tmp_path, faulty) == 1
        assert bisect(view, tmp_path, local_toolchain.command) == 0
    assert bisect(finding(telltale=HOSTILE), tmp_path, faulty) == 0
    assert bisect(missing, tmp_path, tmp_path / "no-rustc") == 2


def test_bisect_without_a_telltale_compares_the_order_of_captures(
    tmp_path: Path, local_toolchain: Toolchain
) -> None:
    notes = (
        "Min Capture x[(0, 0)] -> Mutable",
        "Min Capture x[(1, 0)] -> ByValue",
        "Min Capture xx[] -> Immutable",
    )
    for expected, status in ((notes, 0), (notes[1::-1], 1), ((), 2)):
        view = finding(telltale="", expected_notes={4: expected})
        assert bisect(view, tmp_path, local_toolchain.command) == status


def test_bisect_runs_the_program(tmp_path: Path, local_toolchain: Toolchain) -> None:
    view = finding(**RUNS, telltale="it's other::Foreign")
    assert bisect(view, tmp_path, local_toolchain.command) == 1


def test_bisect_notices_a_hang(tmp_path: Path, wrapper: Callable[[str], Path]) -> None:
    rustc = wrapper("def before():\n    if '--version' not in args: time.sleep(600)")
    assert bisect(finding(kind="hang", telltale=""), tmp_path, rustc, TIME_LIMIT="0.2") == 1


def test_ui_test_annotations_are_on_the_lines_that_rustc_reports(
    tmp_path: Path, local_toolchain: Toolchain
) -> None:
    notes = {
        4: ("Capturing x[(0, 0)] -> Mutable", "Min Capture xx[] -> Immutable"),
        6: ("Min Capture x[(1, 0)] -> ByValue",),
    }
    path = folder_of(finding(expected_notes=notes), tmp_path) / "ui-test.rs"
    expected, code_line = [], 0
    for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
        if annotation := re.fullmatch(r" *//~[|^] (\w+) (.*)", line):
            expected.append((code_line, annotation[1].lower(), annotation[2]))
        else:
            code_line = number
    stderr = subprocess.run(
        [local_toolchain.command, path, "--edition=2021", "--error-format=json"],
        env={**os.environ, "RUSTC_BOOTSTRAP": "1"},
        capture_output=True,
    ).stderr
    reported = [
        (each["spans"][0]["line_start"], each["level"], each["message"])
        for diagnostic in map(json.loads, stderr.splitlines())
        for each in (diagnostic, *diagnostic["children"])
        if each["spans"]
    ]
    assert len(expected) == 8
    assert set(expected) <= set(reported)
    assert sorted(each for each in expected if each[1] == "error") == sorted(
        each for each in reported if each[1] == "error"
    )


@pytest.mark.parametrize(
    ("changes", "directives"),
    [
        (
            {"kind": "ice", "flags": ("--emit=mir", "-Zvalidate-mir")},
            ["compile-flags: -Zvalidate-mir", "build-pass"],
        ),
        ({"kind": "borrowck"}, ["check-pass"]),
        ({"kind": "borrowck", "unsound": True}, ["check-fail", "dont-require-annotations: ERROR"]),
        (
            {**RUNS, "telltale": "size 8", "telltale_absent": True},
            ["aux-crate: other=other.rs", "run-pass", "check-run-results", "error-pattern: size 8"],
        ),
    ],
)
def test_ui_test_states_what_is_correct(changes: dict[str, Any], directives: list[str]) -> None:
    text = ui_test(finding(**{"source": "//@ edition: 2021\nfn main() {}\n", **changes}))
    assert re.findall(r"^//@ (.*)", text, re.MULTILINE) == ["edition: 2021", *directives]
    assert "cfg" not in text
