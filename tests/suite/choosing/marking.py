"""Gives a chosen program its final text: formatted, with its header and its marked line."""

import os
import re
import subprocess
import textwrap
from functools import cache

from harness.suite.index import Rejected
from tests.suite.choosing.predicting import CALL_TRAITS

MOST_LINES = 25
# Either end of the conflict may be blamed for these. rustc blames the closure.
_AT_CLOSURE = (*CALL_TRAITS, "static")


@cache
def formatted(source, edition):
    command = ["rustfmt", f"--edition={edition}", f"--config-path={os.devnull}"]
    text = f"#![allow(warnings)]\n{source}"
    return subprocess.run(command, input=text, text=True, capture_output=True, check=True).stdout


def finished(candidate, edition, references, summary, rejected):
    """The text, or None if it is too long. It has the rule's summary if there is room."""
    lines = formatted(candidate.source, edition).splitlines()
    if rejected:
        at = blamed(lines, candidate.observes).line - 1
        if lines[at].endswith(";"):
            lines[at] += " //~ ERROR"
        else:
            lines.insert(at, "    //~v ERROR")
    header = [f"//@ edition: {edition}", *[f"//@ reference: {each}" for each in references]]
    comment = textwrap.wrap(summary, 100, initial_indent="// ", subsequent_indent="// ")
    for text in ([*header, *comment, *lines], [*header, *lines]):
        if len(text) <= MOST_LINES:
            return "\n".join(text) + "\n"
    return None


def blamed(lines, observes):
    """Where the program is wrong, if it is."""
    starts = [at for at, line in enumerate(lines, 1) if re.match(r"    [^\s/}]|}", line)]
    closure = next(at for at in starts if re.match(r"    let (mut )?c =", lines[at - 1]))
    following = [at for at in starts if at > closure]
    if observes in ("use beside", "use after"):
        use = following[observes == "use after"]
        return Rejected(use, use, use)
    if observes in ("use before", "mutability", "lifetimes"):
        return Rejected(closure, closure, following[0] - 1)
    if observes == "static" and re.match(r"    let g = \|", lines[closure - 2]):
        # The borrow that does not last is made by the closure that `c` holds.
        closure -= 1
    return Rejected(closure if observes in _AT_CLOSURE else following[0], closure, following[0])
