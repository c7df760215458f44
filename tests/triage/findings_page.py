"""Writes docs/findings.md from the known-findings file: `python -m tests.triage.findings_page`."""

from harness.triage.known import load_known
from tests.support import ROOT

PAGE = ROOT / "docs/findings.md"
CHECKED = ("1.63", "1.95", "1.96", "1.97")
_HEAD = f"""# What harness has found

Each program was tried on rustc {", ".join(CHECKED)}; the last is the nightly of 2026-05-19. Save
one as `bug.rs` and run the command under it. "No report found" means that a search of
rust-lang/rust's issues found none, and the search may have missed it. Verdicts are model-labelled,
and none has been confirmed upstream unless it has a link.

The errors in the documents about capture are in [spec.md](spec.md). This page is written from the
[known findings](known-findings.md), and a test runs every program.
"""


def _entry(entry):
    reproducer = entry.reproducer
    link = f"<{entry.upstream}>" if entry.upstream else "No report found"
    telltale = (reproducer.shows or reproducer.lacks).replace("\\", "")
    flags = " ".join(reproducer.flags)
    command = f"RUSTC_BOOTSTRAP=1 rustc bug.rs --edition {reproducer.edition} {flags}"
    verdict, seen = entry.verdict.replace("-", " "), ", ".join(entry.seen)
    return (
        f"\n### {entry.title}\n\n`{entry.id}`, {verdict}. Seen on {seen}. {link}.\n\n"
        + (f"{entry.evidence}\n\n" if entry.evidence else "")
        + f"```rust\n{reproducer.source}```\n\n"
        f"`{command}` {'prints' if reproducer.shows else 'does not print'} `` {telltale} ``.\n"
    )


def page():
    entries = load_known()
    current = [entry for entry in entries if CHECKED[-1] in entry.seen]
    sections = {
        "In the newest compiler tried": current,
        "In older compilers only": [entry for entry in entries if entry not in current],
    }
    return _HEAD + "".join(
        f"\n## {title}\n" + "".join(map(_entry, each)) for title, each in sections.items()
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
