"""Writes docs/findings.md: `python -m tests.triage.findings_page`."""

from typing import get_args

from generators.gates import gates_in
from harness.causes.entries import Harm, load_known
from harness.spec.documents import load_documents
from tests.support import ROOT

PAGE = ROOT / "docs/findings.md"
CHECKED = range(56, 98)
_HEAD = f"""# What harness has found

The versions come from trying programs on releases from 1.{CHECKED[0]} to 1.{CHECKED[-2]}, and on
1.{CHECKED[-1]}, the nightly of 2026-05-19. Those that need an unstable feature were tried only on
1.85, 1.88, 1.93 and from 1.95 on. Save one as `bug.rs` and run the command under it.
"No report found" means that a search of rust-lang/rust's issues found none, and the search may have
missed it. A language model wrote the verdicts, and none has been confirmed upstream unless it has a
link.

The page is written from the [known findings](known-findings.md) and the [audit](spec.md), and tests
run every program. It has bugs [in the newest compiler](#in-the-newest-compiler-tried), bugs
[in older ones](#in-older-compilers-only) and [differences from the documents](#in-the-documents).
"""
_ERRATA = """
## In the documents

Each is seen on 1.95, 1.96 and 1.97. `harness spec` reproduces them all, with the
text, the model and rustc side by side. Each program is the body of `main`. Not every difference is
an error in the text, and each says which kind it is.
"""
_REASONS = {
    "error": "An error or a gap in the text",
    "superseded": "The design changed after the text was written",
    "reported": "Reported as a bug of the compiler, not of the text",
}


def _minors(entry):
    return [minor for minor in CHECKED if (1, minor, 0) in entry.versions]


def seen_on(entry):
    minors = _minors(entry)
    seen = " to ".join(dict.fromkeys(f"1.{minor}" for minor in (minors[0], minors[-1])))
    return seen + (f", with the {entry.when.solver} trait solver" if entry.when.solver else "")


def solver_flags(entry):
    return ("-Znext-solver=globally",) * (entry.when.solver == "next")


def command_of(entry):
    flags = " ".join([*entry.reproducer.flags, *solver_flags(entry)])
    return f"RUSTC_BOOTSTRAP=1 rustc bug.rs --edition {entry.reproducer.edition} {flags}"


def _entry(entry):
    reproducer = entry.reproducer
    link = f"<{entry.upstream}>" if entry.upstream else "No report found"
    telltale = (reproducer.shows or reproducer.lacks).replace("\\", "").replace("|", " `` or `` ")
    prints = "prints" if reproducer.shows else "does not print"
    return (
        f"\n### `{entry.id}`\n\n**{entry.title}.**\n\n"
        f"{entry.verdict.replace('-', ' ').capitalize()}. Seen on {seen_on(entry)}. {link}.\n\n"
        + (f"{entry.evidence}\n\n" if entry.evidence else "")
        + f"```rust\n{reproducer.source}```\n\n`{command_of(entry)}` {prints} `` {telltale} ``.\n"
    )


def _erratum(document, claim):
    predicted = claim.verdict or ", ".join(f"`{each}`" for each in claim.captures) or "no capture"
    return (
        f"\n### `{claim.id}`\n\n{_REASONS[claim.reason]}.\n\n"
        f"[{document.title}]({document.address}), in short: {claim.says}\n\n"
        f"```rust\n{claim.program.rstrip()}\n```\n\n"
        f"In edition {claim.edition}, the text gives: {predicted}. {claim.erratum}\n"
    )


def causes():
    """The entries for each bug of the newest compiler, the gravest first."""
    bugs = [e for e in load_known() if e.verdict == "compiler-bug" and CHECKED[-1] in _minors(e)]
    found = {}
    for entry in sorted(bugs, key=lambda each: get_args(Harm).index(each.harm)):
        found.setdefault(entry.cause or entry.id, []).append(entry)
    return list(found.values())


def _is_unstable(entry):
    return bool(gates_in(entry.reproducer.source) or solver_flags(entry))


def _row(same):
    links = dict.fromkeys(each.upstream for each in same if each.upstream)
    upstream = ", ".join(f"[#{link.rpartition('/')[2]}]({link})" for link in links)
    since = min(_minors(each)[0] for each in same)
    cells = (
        ", ".join(f"[`{each.id}`](#{each.id})" for each in same),
        ", ".join(dict.fromkeys(each.harm for each in same)),
        "unstable" if all(map(_is_unstable, same)) else "stable",
        f"1.{since}" + " or earlier" * (since == CHECKED[0]),
        upstream or "not found",
        f"[draft](bugs/{same[0].id}.md)",
    )
    return f"| {' | '.join(cells)} |\n"


def _table():
    rows = [*map(_row, causes())]
    unreported, stable = (
        sum(f"| {word} |" in row for row in rows) for word in ("not found", "stable")
    )
    return (
        f"\n## By cause\n\nThe newest compiler tried has {len(rows)} bugs, counted by cause. "
        f"{stable} are in stable Rust, and for {unreported} no report was found. Each has a draft "
        "that is ready to file, or to add to the report that there is.\n\n"
        "| Entries | Harm | Language | Since | Upstream | Report |\n|---|---|---|---|---|---|\n"
        + "".join(rows)
    )


def page():
    entries = load_known()
    current = [entry for entry in entries if CHECKED[-1] in _minors(entry)]
    sections = {
        "In the newest compiler tried": current,
        "In older compilers only": [entry for entry in entries if entry not in current],
    }
    bugs = [f"\n## {title}\n" + "".join(map(_entry, each)) for title, each in sections.items()]
    errata = [_erratum(d, claim) for d in load_documents() for claim in d.claims if claim.erratum]
    return "".join([_HEAD, _table(), *bugs, _ERRATA, *errata])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
