"""Runs `harness suite`, and stands in for compilers that have a fault."""

import shlex
from xml.etree import ElementTree

from typer.testing import CliRunner

from harness.cli.main import app
from tests.reports.junit import forbidden_in_junit

ARGUMENTS = "--edition {edition} {source} -o {out}"


def script(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n", encoding="utf-8")
    path.chmod(0o755)
    return shlex.quote(str(path))


def leaving(program):
    """A line of a script that is given `{source} {out}`, and leaves that program."""
    return f"""printf '#!/bin/sh\\n%s' {shlex.quote(program)} >"$2"; chmod +x "$2" """


def faulty(path, suite, faults):
    """The command of a compiler that knows every answer, but runs `faults` for the tests named."""
    cases = [f"{pattern}) {body};;" for pattern, body in faults.items()]
    for program in suite.index.programs:
        if line := getattr(program.expected, "line", None):
            body = f'echo "$1:{line}:1: error: wrong"; exit 1'
        else:
            body = leaving(f"printf '{program.expected.stdout}'; exit {program.expected.exit_code}")
        cases.append(f"{program.name}) {body};;")
    return script(path, "\n".join(['case "${2##*/}" in', *cases, "esac"])) + " {source} {out}"


def run(folder, out, compiler, *more):
    """In this process and with one worker, since each start takes longer than a few tests do."""
    words = ["suite", folder, "--compiler", compiler, "--out", out, "--jobs=1", *more]
    done = CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)
    return done, outcomes_in(out)


def outcomes_in(out):
    """What JUnit has for each test."""
    assert forbidden_in_junit(out / "junit.xml") == []
    cases = ElementTree.parse(out / "junit.xml").iter("testcase")
    return {case.get("name"): next((part.tag for part in case), "passed") for case in cases}
