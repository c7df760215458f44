"""The file of expected failures: a test's name on each line, and comments from `#` on."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from harness.errors import BadInput
from harness.suite.index import Index
from harness.suite.judging import Result
from harness.userfiles import read_text

NOW_PASSES = "passes, but is listed as an expected failure; --bless takes it off the list"
_HEADING = "# The tests that this compiler is expected to fail. `harness suite --bless` updates it."
_MOST_BYTES = 1 << 20


class Line(NamedTuple):
    """`name` is empty for a blank line or a comment."""

    text: str
    name: str = ""


def read_expected(path: Path, index: Index, will_bless: bool) -> list[Line]:
    """Blessing makes a file that is missing, and drops a name that the suite no longer has."""
    if not path.exists():
        if will_bless:
            return [Line(_HEADING)]
        raise BadInput(f"there is no {path}; check the path, or add --bless to write it")
    names = {test.name for test in index.tests}
    texts = read_text(path, _MOST_BYTES).splitlines()
    lines = [Line(text, text.partition("#")[0].strip()) for text in texts]
    for number, (_, name) in enumerate(lines, 1):
        if not name or name in names:
            continue
        if not re.fullmatch(r"\w+", name):
            raise BadInput(
                f"{path}:{number}: {name[:80]!r} is not a test's name; give one name on each "
                "line, such as use_field_1, and start a comment with #"
            )
        if not will_bless:
            raise BadInput(
                f"{path}:{number}: the suite has no test {name[:80]!r}; mend the name, or add "
                "--bless to drop it"
            )
    return lines


def blessed(
    path: Path, lines: Sequence[Line], results: Sequence[Result], index: Index
) -> list[Line]:
    """Writes the file. Comments stay, and so do the tests that this run leaves out."""
    passed = {result.test.name for result in results if result.outcome == "passed"}
    may_stay = {test.name for test in index.tests} - passed
    kept = [line for line in lines if not line.name or line.name in may_stay]
    failed = {result.test.name for result in results if result.outcome == "failed"}
    kept += [Line(name, name) for name in sorted(failed - {line.name for line in kept})]
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"{line.text}\n" for line in kept), encoding="utf-8")
    except OSError as error:
        raise BadInput(f"cannot write {path} ({error.strerror}); check the path") from None
    return kept


def expecting(lines: Sequence[Line], results: Sequence[Result]) -> list[Result]:
    """A listed test that passes fails the run, or it could break again and not be noticed."""
    listed = {line.name for line in lines}

    def revised(result: Result) -> Result:
        if result.test.name not in listed or result.outcome == "known":
            return result
        if result.outcome == "failed":
            return result._replace(outcome="expected")
        return result._replace(outcome="failed", symptom=NOW_PASSES)

    return [revised(result) for result in results]
