"""Gives a chosen program its final text: formatted, with its header and its marked line."""

import os
import re
import subprocess
import textwrap
from pathlib import Path
from tempfile import TemporaryDirectory

from harness.suite.index import Rejected
from tests.suite.choosing.predicting import CALL_TRAITS, REJECTED

# Either end of the conflict may be blamed for these. rustc blames the closure.
_AT_CLOSURE = (*CALL_TRAITS, "static")


def formatted(sources):
    """In one call of rustfmt, which lays out 2018 as it does 2021."""
    with TemporaryDirectory() as folder:
        files = [Path(folder, f"{at}.rs") for at in range(len(sources))]
        for file, source in zip(files, sources, strict=True):
            file.write_text(f"#![allow(warnings)]\n{source}", encoding="utf-8")
        command = ["rustfmt", "--edition=2021", f"--config-path={os.devnull}", *files]
        subprocess.run(command, check=True)
        return [file.read_text(encoding="utf-8") for file in files]


def marked(text, option, references, summary):
    lines = text.splitlines()
    if option.expected == REJECTED:
        at = blamed(lines, option.observes).line - 1
        if lines[at].endswith(";"):
            lines[at] += " //~ ERROR"
        else:
            lines.insert(at, "    //~v ERROR")
    header = [f"//@ edition: {option.edition}", *[f"//@ reference: {id}" for id in references]]
    comment = textwrap.wrap(summary, 100, initial_indent="// ", subsequent_indent="// ")
    return "\n".join([*header, *comment, *lines]) + "\n"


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
