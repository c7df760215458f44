"""Runs a generated UI test as rustc's compiletest would, as far as the tests use it.

It is written from the rustc dev guide, and knows only the directives that we generate.
"""

import json
import os
import re
import shlex
import subprocess
from functools import cache
from pathlib import Path

_KNOWN = {
    *("edition", "compile-flags", "aux-crate", "no-prefer-dynamic", "run-rustfix"),
    *("check-pass", "check-fail", "build-pass", "run-pass", "dont-require-annotations"),
    *("error-pattern", "regex-error-pattern", "forbid-output", "known-bug"),
}
_LEVELS = {"error": "ERROR", "warning": "WARN", "note": "NOTE"}


def complaints(folder: Path, rustc: str, seconds: float = 60) -> list[str]:
    """Why the folder's UI tests fail, with output files taken as blessed."""
    tests = [*folder.glob("ui-test-2018.rs"), folder / "ui-test.rs"]
    try:
        return [each for test in tests for each in _complaints(test, rustc, seconds)]
    except subprocess.TimeoutExpired:
        return ["timed out"]


def crash_complaints(folder: Path, rustc: str) -> list[str]:
    """Why the folder's test for `tests/crashes` fails."""
    return [*_complaints(folder / "crash-test.rs", rustc, 60)]


@cache
def _has_two_solvers(rustc: str) -> bool:
    said = subprocess.run([rustc, "-vV"], capture_output=True, text=True, timeout=60).stdout
    return int(said.split(".")[1]) >= 77


def untidy(folder: Path) -> list[str]:
    files = [*folder.glob("*-test*.rs"), *folder.glob("auxiliary/*.rs")]
    lines = [line for file in files for line in file.read_text("utf-8").split("\n")]
    return [line for line in lines if len(line) > 100 or line != line.rstrip()]


def _complaints(test: Path, rustc: str, seconds: float):
    def run(*command):
        return subprocess.run(
            command, cwd=test.parent, env={**os.environ, "RUSTC_BOOTSTRAP": "1", "RUSTC_ICE": "0"},
            capture_output=True, encoding="utf-8", timeout=seconds,
        )  # fmt: skip

    text = test.read_text("utf-8")
    directives: dict[str, list[str]] = {}
    for name, value in re.findall(r"^//@ ([\w-]+):? ?(.*)", text, re.MULTILINE):
        assert name in _KNOWN, name
        directives.setdefault(name, []).append(value)
    [edition] = directives["edition"]
    flags = ["--edition", edition, "--error-format", "json", "-Aunused", "-o", "ui-test.out"]
    flags += ["-Zdeduplicate-diagnostics=no", "--crate-name", "ui_test"]
    flags += ["-Znext-solver=coherence"] * _has_two_solvers(rustc)
    flags += shlex.split(" ".join(directives.get("compile-flags", ())))
    flags += ["-Cprefer-dynamic"] * ("no-prefer-dynamic" not in directives)
    flags += ["--emit=metadata"] * (not directives.keys() & {"build-pass", "run-pass", "known-bug"})
    if "aux-crate" in directives:
        run(rustc, "auxiliary/other.rs").check_returncode()
        flags += ["--extern", "other=libother.rlib"]

    built = run(rustc, test.name, *flags)
    if "known-bug" in directives:
        assert not [name for name in directives if name.endswith(("-pass", "-fail"))]
        yield from [f"{test.name} does not crash"] * (built.returncode in (0, 1))
        return
    if built.returncode != (0 if any(name.endswith("-pass") for name in directives) else 1):
        yield f"{test.name}: status {built.returncode}: {built.stderr[:600]}"
        return
    diagnostics = [json.loads(line) for line in built.stderr.splitlines()]
    yield from _unmet(text, diagnostics, directives.get("dont-require-annotations", []))
    messages = [each["message"] for one in diagnostics for each in (one, *one["children"])]
    for pattern in directives.get("error-pattern", ()):
        assert not [each for each in messages if pattern in each], "compiletest refuses it"
    output = built.stderr
    if "run-pass" in directives:
        ran = run("./ui-test.out")
        output = ran.stderr
        yield from [f"{test.name} fails: {output}"] * (ran.returncode != 0)
    yield from (f"no {p}" for p in directives.get("error-pattern", ()) if p not in output)
    yield from (f"has {p}" for p in directives.get("forbid-output", ()) if p in output)
    yield from (p for p in directives.get("regex-error-pattern", ()) if not re.search(p, output))
    if "run-rustfix" in directives:
        test.with_suffix(".fixed").write_bytes(_fixed(text.encode(), diagnostics))
        if said := run(rustc, test.with_suffix(".fixed").name, *flags).stderr:
            yield f"the fixed program gets {said[:600]}"


def _unmet(text: str, diagnostics: list, optional: list[str]):
    reported = [
        (span["line_start"], _LEVELS.get(each["level"]), each["message"])
        for diagnostic in diagnostics
        for each in (diagnostic, *diagnostic["children"])
        for span in [span for span in each["spans"] if span["is_primary"]][:1]
    ]
    code_line = 0
    for number, line in enumerate(text.split("\n"), 1):
        if not (annotation := re.fullmatch(r" *//~[|^] (\w+) (.*)", line)):
            code_line = number
            continue
        level, words = annotation.groups()
        found = [each for each in reported if each[:2] == (code_line, level) and words in each[2]]
        if found:
            reported.remove(found[0])
        else:
            yield f"line {code_line} lacks {level} {words}"
    required = {"ERROR", "WARN"} - set(optional)
    yield from (f"unexpected {each}" for each in reported if each[1] in required)


def _fixed(source: bytes, diagnostics: list) -> bytes:
    edits = [
        (span["byte_start"], span["byte_end"], span["suggested_replacement"].encode())
        for diagnostic in diagnostics
        for child in diagnostic["children"]
        for span in child["spans"]
        if span["suggested_replacement"] is not None
    ]
    for start, end, text in sorted(edits, reverse=True):
        source = source[:start] + text + source[end:]
    return source
