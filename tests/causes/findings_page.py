"""Writes docs/findings.md: `python -m tests.causes.findings_page`."""

from generators.gates import gates_in
from harness.causes.entries import gravest, load_known
from harness.checks.verdicts import GRAVITY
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


_FAILS = {
    "crash": "crashes",
    "rejected": "rejects it",
    "accepted": "accepts it",
    "run": "builds a program whose assertion fails",
    "migrated run": "suggests a migration, or none, after which its assertion fails in 2021",
    "migrated rejected": "suggests a migration, or none, after which 2021 rejects it",
    "warns": "warns",
    "captures": "dumps other captures than it should",
}


def _minors(form):
    return [minor for minor in CHECKED if form.is_for((1, minor, 0))]


def seen_on(form):
    minors = _minors(form)
    seen = " to ".join(dict.fromkeys(f"1.{minor}" for minor in (minors[0], minors[-1])))
    return seen + (f", with the {form.when.solver} trait solver" if form.when.solver else "")


def solver_flags(form):
    return ("-Znext-solver=globally",) * (form.when.solver == "next")


def command_of(form):
    flags = [*form.flags, *solver_flags(form)]
    unstable = "#![feature" in form.source or any(each.startswith("-Z") for each in flags)
    return " ".join(
        [*["RUSTC_BOOTSTRAP=1"] * unstable, f"rustc bug.rs --edition {form.edition}", *flags]
    )


def _form(form, entry):
    heading = f"#### `{form.id}`\n\n" * (form.id != entry.id)
    title = f"{form.title}. " * (form.title != entry.title)
    link = f" <{form.upstream}>." * (form.upstream != entry.upstream)
    return (
        f"\n{heading}{title}Seen on {seen_on(form)}.{link} {form.evidence}".rstrip()
        + f"\n\n```rust\n{form.source}```\n\n`{command_of(form)}` {_FAILS[form.fails]}.\n"
    )


def _entry(entry):
    link = f"<{entry.upstream}>. " if entry.upstream else ""
    return (
        f"\n### `{entry.id}`\n\n**{entry.title}.**\n\n"
        + f"{entry.verdict.replace('-', ' ').capitalize()}. {link}{entry.evidence}".rstrip()
        + "\n"
        + "".join(_form(each, entry) for each in entry.forms)
    )


def _erratum(document, claim):
    predicted = claim.verdict or ", ".join(f"`{each}`" for each in claim.captures) or "no capture"
    return (
        f"\n### `{claim.id}`\n\n{_REASONS[claim.reason]}.\n\n"
        f"[{document.title}]({document.address}), in short: {claim.says}\n\n"
        f"```rust\n{claim.program.rstrip()}\n```\n\n"
        f"In edition {claim.edition}, the text gives: {predicted}. {claim.erratum}\n"
    )


def _current(entry):
    return [each for each in entry.forms if CHECKED[-1] in _minors(each)]


def _harm(entry):
    return gravest(each.own_harm for each in _current(entry))


def causes():
    """The bugs of the newest compiler, the gravest first."""
    bugs = [each for each in load_known() if each.verdict == "compiler-bug" and _current(each)]
    return sorted(bugs, key=lambda each: -GRAVITY[_harm(each)])


def _is_unstable(form):
    return bool(gates_in(form.source) or solver_flags(form))


def _row(entry):
    forms = _current(entry)
    links = dict.fromkeys(each.upstream for each in forms if each.upstream)
    upstream = ", ".join(f"[#{link.rpartition('/')[2]}]({link})" for link in links)
    since = min(_minors(each)[0] for each in forms)
    cells = (
        f"[`{entry.id}`](#{entry.id})",
        _harm(entry),
        "unstable" if all(map(_is_unstable, forms)) else "stable",
        f"1.{since}" + " or earlier" * (since == CHECKED[0]),
        upstream or "not found",
    )
    return f"| {' | '.join(cells)} |\n"


def _table():
    rows = [*map(_row, causes())]
    unreported, stable = (
        sum(f"| {word} |" in row for row in rows) for word in ("not found", "stable")
    )
    return (
        f"\n## By cause\n\nThe newest compiler tried has {len(rows)} bugs, counted by cause. "
        f"{stable} are in stable Rust, and for {unreported} no report was found.\n\n"
        "| Cause | Harm | Language | Since | Upstream |\n|---|---|---|---|---|\n" + "".join(rows)
    )


def page():
    entries = load_known()
    current = [entry for entry in entries if _current(entry)]
    sections = {
        "In the newest compiler tried": current,
        "In older compilers only": [entry for entry in entries if entry not in current],
    }
    bugs = [f"\n## {title}\n" + "".join(map(_entry, each)) for title, each in sections.items()]
    errata = [_erratum(d, claim) for d in load_documents() for claim in d.claims if claim.erratum]
    return "".join([_HEAD, _table(), *bugs, _ERRATA, *errata])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
