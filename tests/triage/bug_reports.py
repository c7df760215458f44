"""Writes docs/bugs, with the nightly's own words: `python -m tests.triage.bug_reports`."""

import re

from harness.causes.holding import output_of, still_fails
from oracle.compiler import Compiler
from oracle.flags import with_flags
from oracle.toolchain import find_toolchain
from tests.support import ROOT
from tests.triage.findings_page import causes, command_of, seen_on, solver_flags

FOLDER = ROOT / "docs/bugs"
_MOST_LINES = 30
_EXPECTED = {
    "crash": "rustc should not crash.",
    "rejects valid code": "The program should compile.",
    "drop order": "Migrating to edition 2021 should keep the order of drops, or warn.",
    "wrong behaviour": "The closure should do what its body does when it is written in place.",
    "needless warning": "There should be no warning.",
    "unsound": "rustc should reject the program.",
}


def claim_of(entry):
    """The part of a draft that needs no compiler."""
    command = command_of(entry).strip() + " && ./bug" * entry.reproducer.run
    sentences = (entry.evidence, _EXPECTED[entry.harm], f"Seen on {seen_on(entry)}.")
    tracked = f"Already tracked: <{entry.upstream}>\n\n" if entry.upstream else ""
    return (
        f"{tracked}```rust\n{entry.reproducer.source}```\n\n```sh\n{command}\n```\n\n"
        f"{' '.join(filter(None, sentences))}\n"
    )


def _output(entry, toolchain):
    with Compiler(with_flags(toolchain, solver_flags(entry)), 60) as compiler:
        assert still_fails(entry.reproducer, compiler), entry.id
        said = output_of(entry.reproducer, compiler).strip()
    lines = re.sub(r"/rustc(-dev)?/\w+/", "", said).splitlines()[:_MOST_LINES]
    return "```text\n" + "\n".join(lines) + "\n```\n" if lines else "It prints nothing.\n"


def draft(same, toolchain, version):
    parts = [f"# {'[ICE]: ' * (same[0].harm == 'crash')}{same[0].title}\n"]
    for entry in same:
        heading = "Code" if entry is same[0] else f"Probably the same cause: {entry.title}"
        parts += [f"### {heading}\n", claim_of(entry), _output(entry, toolchain)]
    parts += [f"### Meta\n\n`rustc --version --verbose`:\n\n```text\n{version.strip()}\n```\n"]
    return "\n".join([*parts, "Found by differential testing. A language model wrote this text.\n"])


if __name__ == "__main__":
    nightly = find_toolchain("nightly")
    with Compiler(nightly, 60) as rustc:
        verbose = rustc.verbose_version()
    FOLDER.mkdir(exist_ok=True)
    for old in FOLDER.iterdir():
        old.unlink()
    for entries in causes():
        (FOLDER / f"{entries[0].id}.md").write_text(draft(entries, nightly, verbose), "utf-8")
