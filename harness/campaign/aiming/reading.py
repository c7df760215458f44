"""A contributor's test, as the features of its closures."""

from __future__ import annotations

import hashlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from generators.tree import nodes as n
from generators.tree.walk import find
from harness.campaign.aiming.likeness import GATE, LIFETIMES, of_closure
from harness.checks.text.handwritten import explain_program
from harness.errors import BadInput
from harness.model.rulebook import TODAY
from harness.reader import MOST_BYTES, Program, Unreadable, read_partly
from harness.reader.conditions import PLAIN
from harness.reader.directives import Directives, directives_of
from harness.reader.expansion import expanded
from harness.reader.limits import check_nesting
from harness.reader.modules import Joined
from harness.sources.files import default_edition, edition_of
from harness.sources.folders import with_modules
from harness.sources.text import FRAMES
from harness.userfiles import read_text
from oracle.compiler import Compiler

# What a test turns on only to see the captures.
_DUMP_GATES = {"rustc_attrs", "stmt_expr_attributes"}
_GATES = re.compile(r"^[ \t]*#!\[(?:cfg_attr\(.*?)?\s*feature\s*\(([^)]*)\)", re.M)
_MARKED_CODE = re.compile(r"//(?:\[([\w, -]+)\])?~.*?\b(E0\d{3})\b")
_LIFETIME = re.compile(r"[&<,:+]\s*'(?!static\b|_)[a-z]\w*\b(?!')")


class Revision(NamedTuple):
    """`closures` has the features of each, and `doubts` what the model could not tell."""

    directives: Directives
    edition: int
    program: Program
    closures: list[frozenset[str]]
    doubts: list[str]


class Test(NamedTuple):
    path: Path
    digest: str
    revisions: list[Revision]

    @property
    def gates(self) -> set[str]:
        return {gate for each in self.revisions for gate in _gates(each.program, each.directives)}


def digest_of(path: Path) -> str:
    return _digest(_crate(path))


def read_test(path: Path) -> Test:
    sys.setrecursionlimit(max(FRAMES, sys.getrecursionlimit()))
    crate = _crate(path)
    try:
        check_nesting(crate.text, str(path))
        revisions = [_revision(path, crate, each) for each in directives_of(crate.files[path])]
    except Unreadable as error:
        raise BadInput(f"--like {error}") from None
    if not any(each.closures for each in revisions):
        doubts = [doubt for each in revisions for doubt in each.doubts]
        why = f"no closure that can be read: {doubts[0]}" if doubts else "no closure or async block"
        raise BadInput(f"--like {path} has {why}; give a test with one")
    return Test(path, _digest(crate), revisions)


def errors_of(revision: Revision, compiler: Compiler) -> set[str] | None:
    """The codes of the errors that it is marked with or gets, or None if it has no error."""
    text, directives = revision.program.text, revision.directives
    # A dump of captures comes as errors, though nothing is wrong with the program.
    is_marked = directives.expects_errors and "rustc_capture_analysis" not in text
    codes = {
        code
        for only, code in _MARKED_CODE.findall(text)
        if is_marked and (not only or directives.revision in re.split(r"[, ]+", only))
    }
    fails = is_marked
    # Without its auxiliary crates, its errors would be about their absence.
    if not directives.crates:
        library = [] if "--test" in directives.flags else ["--crate-type=lib"]
        flags = [*directives.flags, *library, "--emit=metadata", "--cap-lints=allow"]
        built = compiler.compile(revision.program.compilable, revision.edition, flags, lenient=True)
        codes.update(error.code for error in built.errors if error.code)
        fails = fails or bool(built.errors and not built.crash)
    return codes if fails else None


def _crate(path: Path) -> Joined:
    try:
        return with_modules(path, read_text(path, MOST_BYTES))
    except (BadInput, Unreadable) as error:
        raise BadInput(f"--like: {error}") from None


def _digest(crate: Joined) -> str:
    return hashlib.sha256(crate.text.encode(errors="replace")).hexdigest()[:16]


def _gates(program: Program, directives: Directives) -> set[str]:
    given = re.findall(r"feature\((.*?)\)", " ".join(directives.flags))
    return {*re.findall(r"\w+", " ".join([*_GATES.findall(program.text), *given]))} - _DUMP_GATES


def _revision(path: Path, crate: Joined, directives: Directives) -> Revision:
    cfg = PLAIN.plus(directives.cfg)
    program = read_partly(crate.text, str(path), cfg=cfg)
    if program.problem:
        # It may be statements with no function around them.
        inside_main = read_partly(crate.text, str(path), statements=True, cfg=cfg)
        program = program if inside_main.problem else inside_main
    edition = edition_of(path, directives.edition or str(program.edition or default_edition(crate)))
    shared = {GATE + gate for gate in _gates(program, directives)}
    doubts = [f"the reader leaves out code with {program.problem}"] if program.problem else []
    closures = [frozenset(shared | each) for each in _closures(program, edition, doubts)]
    if program.unread and (whole := expanded(program)):
        closures += [frozenset(shared | each) for each in _closures(whole.program, edition, [])]
    else:
        doubts += [
            f"the closure on line {line} is not read, as {program.doubts[start]}"
            for start, (line, _) in program.unread.items()
        ]
    return Revision(directives, edition, program, closures, doubts)


def _closures(program: Program, edition: int, doubts: list[str]) -> Iterator[set[str]]:
    """One that the model cannot predict still has its constructs."""
    trees = {
        closure.id: closure
        for function in program.case(edition).functions
        for closure in find(function, n.Closure)
    }
    explained = explain_program(program, edition, TODAY)
    for start, each in zip(program.closures, explained, strict=True):
        if each.prediction is None:
            doubts.append(
                f"the model has no rules for the closure on line {each.line}: {each.reason}"
            )
        if tree := (each.prediction.closure if each.prediction else trees.get(start)):
            yield of_closure(tree, each.prediction) | _lifetimes(program, each.line, each.column)


def _lifetimes(program: Program, line: int, column: int) -> set[str]:
    """If the function around the closure names one."""
    if (body := program.function_at(line, column)) is None:
        return set()
    data = program.compilable.encode()
    text = data[max(0, data.rfind(b"fn ", 0, body.start)) : body.stop].decode(errors="replace")
    return {LIFETIMES} if _LIFETIME.search(re.sub(r"//.*", "", text)) else set()
