"""Tries each known finding's files on a compiler that has the bug, and on those next to it without.

    python -m tests.reports.known_findings [ID...]  # HARNESS_TEST_RUSTCS lists more compilers
    python -m tests.reports.known_findings --record DIR...  # takes seeds from these runs' folders

`known_programs.json` has, by id, a case that showed it: its program, check, release and flags.
"""

import json
import os
import shlex
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from msgspec.structs import replace

from harness.judge.causes.entries import Entry, entry_named
from harness.judge.causes.reproducers import attempt
from harness.judge.holding import find_holding
from harness.judge.known_files import load_known
from harness.judge.pipeline import Setup
from harness.judge.triage.retrying import forms_named
from harness.sources.stored import program_of
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain, find_toolchain, local_toolchains
from tests.reports.trying import Files, findings_in
from tests.support import causes_of, fuzz, summary

PROGRAMS = Path(__file__).with_name("known_programs.json")


def recorded() -> dict[str, dict]:
    return json.loads(PROGRAMS.read_text("utf-8"))


def names() -> list[str]:
    return [name for entry in causes_of("rustc") for name in (entry.id, *entry.aliases)]


def record(folders: Sequence[str]) -> None:
    """A later folder wins. Entries that are no longer shipped go."""
    seeds = recorded()
    for run in map(summary, folders):
        releases = {each["spec"]: int(each["version"].split(".")[1]) for each in run["toolchains"]}
        for finding in run["findings"]:
            words = shlex.split(finding["reproduce"])
            seeds[finding["id"]] = {
                "program": program_of(finding["seed"]).packed(),
                "check": finding["check"],
                "release": releases[finding["toolchains"][0]],
                "flags": [w.partition("=")[2] for w in words if w.startswith("--rustc-flag=")],
            }
    lines = [f' "{name}": {json.dumps(seeds[name])}' for name in names() if name in seeds]
    PROGRAMS.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


@cache
def _has(toolchain: Toolchain, name: str) -> bool:
    return bool(find_holding(Setup((toolchain,), 60), [_entry(name)]).setup.held[0])


def _lacks(toolchain: Toolchain, name: str) -> bool:
    """Before an entry's versions, a compiler can have the bug behind a feature gate."""
    with Compiler(toolchain, 60) as compiler:
        return all(attempt(each, compiler).showing == "absent" for each in _entry(name).forms)


@cache
def _entry(name: str) -> Entry:
    entry = entry_named(load_known(), name)
    return entry.with_forms(forms_named(entry, name))


def trial(name: str, compilers: Sequence[Toolchain], out: Path) -> Iterator[tuple[bool, str]]:
    """What was tried, each with whether it came out right. Nothing, if no compiler can show it."""
    case = recorded()[name]
    flags = tuple(case["flags"])
    compilers = sorted((replace(each, flags=flags) for each in compilers), key=lambda c: c.release)
    able = [each for each in compilers if each.release[1] >= min(95, case["release"])]
    able.sort(key=lambda each: abs(each.release[1] - case["release"]))
    if (faulty := next((each for each in able if _has(each, name)), None)) is None:
        return
    options = ["--checks", case["check"], *[f"--rustc-flag={flag}" for flag in flags]]
    fuzz(out, faulty, *options, seed=case["program"], count=1)
    finding = next((each for each in findings_in(out) if each.id == _entry(name).id), None)
    if finding is None:
        yield False, f"its program does not give it on 1.{faulty.release[1]}"
        return
    files, rustc = Files(finding, out), faulty.command
    shown = {
        "bisect.sh": files.bisect(rustc) == 1,
        "rustc": files.command_shows(rustc),
        "reproduce": files.reproduces(),
        "ui-test.rs": bool(files.ui_complaints(rustc)) and not files.untidy(),
    }
    missed = "".join(f", not by {what}" for what, shows in shown.items() if not shows)
    yield not missed, f"{finding.evidence.test}: shown on 1.{faulty.release[1]}{missed}"

    at = compilers.index(faulty)
    for side in (compilers[:at][::-1], compilers[at + 1 :]):
        if sound := next((each for each in side if _lacks(each, name)), None):
            status, rustc = files.bisect(sound.command), sound.command
            if status == 1 or files.command_shows(rustc):
                yield False, f"also shown on 1.{sound.release[1]}"
            else:
                yield True, f"{'no telling' if status else 'absent'} on 1.{sound.release[1]}"
    # A UI test is for today's compiler: older ones spell the dump's modes in another way.
    if _lacks(compilers[-1], name) and (said := files.ui_complaints(compilers[-1].command)):
        yield False, f"ui-test.rs fails on 1.{compilers[-1].release[1]}: {said[0][:200]}"


def main(chosen: Sequence[str]) -> int:
    more = filter(None, os.environ.get("HARNESS_TEST_RUSTCS", "").split(os.pathsep))
    compilers = {c.release[1]: c for c in (*local_toolchains(), *map(find_toolchain, more))}
    wrong = 0
    for name in chosen or recorded():
        results = [(False, "no seed is recorded")]
        if name in recorded():
            with tempfile.TemporaryDirectory() as out:
                results = list(trial(name, list(compilers.values()), Path(out)))
        right = all(right for right, _ in results)
        wrong += not right
        said = "; ".join(text for _, text in results) or "no compiler here has it"
        print("ok   " if right else "WRONG", f"{name}: {said}", flush=True)
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(record(sys.argv[2:]) if sys.argv[1:2] == ["--record"] else main(sys.argv[1:]))
