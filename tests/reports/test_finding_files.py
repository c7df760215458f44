"""A finding's command, script and UI test, against the real compiler."""

import os
import re
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest
from msgspec.structs import replace

from harness.judge.causes.reproducers import Closure
from harness.judge.triage.findings import Finding
from oracle.toolchain import Toolchain
from reports.commands import rustc_command
from reports.publish import publish
from reports.ui_test import ui_tests
from tests.reports import compiletest
from tests.reports.samples import HOSTILE, SOURCE, STABLE, finding, run

FOREIGN = """\
//@ edition: 2021
#[cfg(not(foreign))] #[non_exhaustive] pub enum Foreign { Only(u8) }
#[cfg(foreign)] use other::Foreign;
fn main() { eprint!("it's {}", std::any::type_name::<Foreign>()) }
"""
RUNS = {"kind": "runtime", "source": FOREIGN, "foreign": True, "runs": True, "flags": ()}


def folder_of(found: Finding, out: Path) -> Path:
    publish(run(found), out)
    return out / "findings" / found.id


def bisect(found: Finding, out: Path, rustc: object, **environment: str) -> int:
    script = folder_of(found, out) / "bisect.sh"
    environment = {**os.environ, "RUSTC": str(rustc), **environment}
    return subprocess.run([script], env=environment, cwd=out, check=False).returncode


def test_the_command_builds_both_crates_and_runs(
    tmp_path: Path, wrapper: Callable[[str], Path]
) -> None:
    rustc = tmp_path / 'it\'s my "rustc" $HOME'
    rustc.symlink_to(wrapper(""))
    found = finding(**RUNS)
    line = rustc_command(found, replace(STABLE, spec=str(rustc), command=str(rustc)))
    done = subprocess.run(line, shell=True, cwd=folder_of(found, tmp_path), capture_output=True)
    assert done.stderr.endswith(b"it's other::Foreign")


def test_bisect_tells_a_faulty_compiler_from_a_sound_one(
    tmp_path: Path, local_toolchain: Toolchain, wrapper: Callable[[str], Path]
) -> None:
    faulty = wrapper("def alter(stderr): return stderr.replace('-> Mutable', '-> Immutable')")
    missing = finding(telltale="Min Capture x[(0, 0)] -> Mutable", telltale_absent=True)
    for found in (finding(title=HOSTILE), missing):
        assert bisect(found, tmp_path, faulty) == 1
        assert bisect(found, tmp_path, local_toolchain.command) == 0
    assert bisect(finding(telltale=HOSTILE), tmp_path, faulty) == 0
    assert bisect(missing, tmp_path, tmp_path / "no-rustc") == 2


STORED = (
    "Min Capture x[(0, 0)] -> Mutable",
    "Min Capture x[(1, 0)] -> ByValue",
    "Min Capture xx[] -> Immutable",
)
SWAPPED = (STORED[1], STORED[0], STORED[2])


def dumped(expected: tuple[str, ...], observed: tuple[str, ...], **changes: Any) -> Finding:
    closures = (
        Closure(4, 39, expected, observed),
        Closure(6, 47, (STORED[1],)),
        Closure(10, 43, ()),
    )
    return finding(test="captures", closures=closures, **changes)


def test_bisect_compares_one_closures_captures_in_order(
    tmp_path: Path, local_toolchain: Toolchain
) -> None:
    for expected, observed, status in (
        (STORED, SWAPPED, 0),
        (SWAPPED, STORED, 1),
        (SWAPPED, STORED[1:2], 2),
    ):
        assert bisect(dumped(expected, observed), tmp_path, local_toolchain.command) == status


def test_a_compiler_that_cannot_tell_is_not_where_a_bisection_ends(
    tmp_path: Path, local_toolchain: Toolchain
) -> None:
    def status(found: Finding, *arguments: str) -> int:
        path = f"{Path(local_toolchain.command).parent}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(
            ["sh", "bisect.sh", *arguments],
            cwd=folder_of(found, tmp_path),
            env={**os.environ, "RUSTUP_TOOLCHAIN": "bisector-1", "PATH": path, "RUSTC": "false"},
            start_new_session=True,
        ).returncode

    log = tmp_path / "findings/capture-1/bisect-unsure.log"
    present, gone = dumped(SWAPPED, STORED), dumped(STORED, SWAPPED)
    assert (status(present), status(gone)) == (1, 0)
    assert (status(present, "--fixed"), status(gone, "--fixed")) == (0, 1)
    assert not log.exists()
    too_new = dumped(SWAPPED, STORED, source=f"{SOURCE}#[feature_to_come] fn g() {{}}")
    assert status(too_new) == status(too_new, "--fixed") == 0
    assert log.read_text("utf-8").count("bisector-1 cannot tell") == 2


def test_bisect_does_not_take_another_crash_or_error_for_this_one(
    tmp_path: Path, local_toolchain: Toolchain
) -> None:
    broken = {"source": "fn main() { missing }", "telltale": "this message", "codes": ("E0502",)}
    for test, flags in (("crash", ("-Ztreat-err-as-bug",)), ("crash", ()), ("hang", ())):
        assert (
            bisect(finding(**broken, test=test, flags=flags), tmp_path, local_toolchain.command)
            == 2
        )
    for test in ("rejected", "accepted"):
        assert bisect(finding(**broken, test=test), tmp_path, local_toolchain.command) == 2


def test_bisect_runs_the_program(tmp_path: Path, local_toolchain: Toolchain) -> None:
    found = finding(**RUNS, telltale="it's other::Foreign")
    assert bisect(found, tmp_path, local_toolchain.command) == 1


@pytest.mark.parametrize("name", ["x", "x" * 70])
def test_ui_test_holds_the_captures_and_their_order(
    tmp_path: Path, local_toolchain: Toolchain, name: str
) -> None:
    """With a long statement the closure does not fit on a line."""
    source = SOURCE.replace("x.0 = xx;", f'x.0 = xx; "{name}";')
    for expected, observed, passes in (
        (STORED, SWAPPED, True),
        (SWAPPED, STORED, False),
        (STORED[:2], STORED, False),
        ((*STORED, "Min Capture y[] -> ByValue"), STORED, False),
    ):
        folder = folder_of(dumped(expected, observed, source=source), tmp_path)
        assert compiletest.untidy(folder) == []
        assert (compiletest.complaints(folder, local_toolchain.command) == []) == passes


def test_ui_test_links_its_second_crate_without_unwinding(
    tmp_path: Path, local_toolchain: Toolchain
) -> None:
    folder = folder_of(finding(**RUNS | {"flags": ("-Cpanic=abort",), "test": "run"}), tmp_path)
    assert compiletest.complaints(folder, local_toolchain.command) == []


@pytest.mark.parametrize(
    ("changes", "directives"),
    [
        (
            {"test": "crash", "flags": ("--emit=mir", "-Zvalidate-mir")},
            ["compile-flags: --emit=mir,link -Zvalidate-mir", "build-pass"],
        ),
        ({"test": "rejected"}, ["check-pass"]),
        ({"test": "accepted"}, ["check-fail", "dont-require-annotations: ERROR"]),
        (RUNS, ["aux-crate: other=other.rs", "run-pass"]),
    ],
)
def test_ui_test_states_what_is_correct(changes: dict[str, Any], directives: list[str]) -> None:
    found = finding(**{"source": "//@ edition: 2021\nfn main() {}\n", **changes})
    text = ui_tests(found, ())["ui-test.rs"]
    assert re.findall(r"^//@ (.*)", text, re.MULTILINE) == ["edition: 2021", *directives]
    assert "cfg" not in text
