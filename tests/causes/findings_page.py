"""Writes docs/findings.md: `python -m tests.causes.findings_page`."""

from generators.gates import gates_in
from harness.checks.verdicts import GRAVITY
from harness.cli.printing.counts import APART, COUNTED, standing_of
from harness.judge.causes.entries import gravest
from harness.spec.documents import load_documents
from tests.support import ROOT, causes_of

PAGE = ROOT / "docs/findings.md"
CHECKED = range(56, 100)
_HEAD = f"""# What harness has found

```console
$ harness known --toolchain 1.99
…
38 of 61 causes hold on this compiler.
Closure bugs: 21 (10 with no upstream report found)
…
```

Each row below is one [cause](commands.md#words), and `harness reproduce ID` shows its program.
"Seen on" comes from trying releases 1.{CHECKED[0]} to 1.{CHECKED[-1]}. Causes that need an \
unstable feature were
tried only on 1.85, 1.88, 1.93 and from 1.95 on. Those that only the checks `soundness` or
`signatures` find were tried on five to nine releases.

"Not found" means that a search of rust-lang/rust's issues found no report, and the search may have
missed one. A link may cover only one form of a cause. A language model wrote the verdicts, and none
has been confirmed upstream unless it has a link.
"""
_COUNTED = """## Closure bugs

These hold on 1.99, in stable Rust or in a feature that is not marked incomplete. The
gravest come first. `closure-assumes-implied-bounds` is a new way into a known hole, and
has probably been open since [#139668](https://github.com/rust-lang/rust/pull/139668).
"""
_APART = """## Standing apart

These are in 1.99 too, but are not counted. A feature is marked incomplete if it gets the
warning `incomplete_features`. Some of those bugs need no closure either.
"""
_ANALYZER = """## In rust-analyzer

These are bugs of [rust-analyzer](implementations.md#rust-analyzer), in programs that rustc gets
right. Each was tried on releases 1.95 and 1.99, and on 0.0.349 of its published crates. The last
two have a rewritten capture analysis. "Not found" rests on a few searches of
rust-lang/rust-analyzer's issues, not on one for each cause.
"""
_SHOWN_AS = {"hover": "wrong hover", "rejected": "false error", "crash": "panic", "hang": "hang"}
_ERRATA = """## In the documents

These are the claims on which a document and rustc differ, on both 1.95 and 1.99.
[`harness spec`](checks.md#the-documents) prints their programs.
"""
_REASONS = {
    "error": "Error or gap in the text",
    "superseded": "The design changed later",
    "reported": "Reported against rustc",
}


def _minors(form):
    return [minor for minor in CHECKED if form.is_for((1, minor, 0))]


def _current(entry):
    return [each for each in entry.forms if CHECKED[-1] in _minors(each)]


def _harm(forms):
    return gravest(each.own_harm for each in forms)


def _needs_next_solver(forms):
    return all(each.when.solver == "next" for each in forms)


def _table(headings, rows):
    rule = "|---" * len(headings) + "|\n"
    head, *body = (
        "| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |\n"
        for row in (headings, *rows)
    )
    return "".join([head, rule, *body])


def _causes(entries, heading, remark):
    rows = []
    for entry in sorted(entries, key=lambda each: -GRAVITY[_harm(_current(each) or each.forms)]):
        forms = _current(entry) or entry.forms
        minors = [minor for each in forms for minor in _minors(each)]
        seen = " to ".join(dict.fromkeys(f"1.{minor}" for minor in (min(minors), max(minors))))
        upstream = _links(entry, forms)
        rows.append((f"`{entry.id}`", entry.title, _harm(forms), remark(entry), seen, upstream))
    return _table(("Cause", "What happens", "Harm", heading, "Seen on", "Upstream"), rows)


def _analyzer_causes():
    rows = []
    for entry in causes_of("rust-analyzer"):
        shown = ", ".join(dict.fromkeys(_SHOWN_AS[form.fails] for form in entry.forms))
        rows.append(
            (f"`{entry.id}`", entry.title, shown, ", ".join(entry.seen), _links(entry, entry.forms))
        )
    return _table(("Cause", "What happens", "Shown as", "Seen on", "Upstream"), rows)


def _links(entry, forms):
    links = (f"[#{x.rpartition('/')[2]}]({x})" for x in standing_of(entry, forms).reports)
    return ", ".join(links) or "not found"


def _group(entry):
    return standing_of(entry, _current(entry)).group


def _gates(entry):
    gates = dict.fromkeys(gate for each in _current(entry) for gate in gates_in(each.source))
    return ", ".join(f"`{gate}`" for gate in gates)


def _language(entry):
    return "stable" if _group(entry) == "stable" else _gates(entry)


def _why_apart(entry):
    if entry.apart == "incomplete-feature":
        return f"{_gates(entry)} is incomplete"
    solver = "needs the next trait solver" * (entry.when.solver == "next")
    return "; ".join(filter(None, [APART.get(_group(entry)), solver]))


def page():
    entries = causes_of("rustc")
    current = [each for each in entries if _current(each)]
    old = [each for each in entries if each not in current]
    counted = [e for e in current if _group(e) in COUNTED and not _needs_next_solver(_current(e))]
    errata = [
        (f"[`{claim.id}`]({document.address})", _REASONS[claim.reason], claim.erratum)
        for document in load_documents()
        for claim in document.claims
        if claim.erratum
    ]
    return "\n".join(
        [
            _HEAD,
            _COUNTED,
            _causes(counted, "Language", _language),
            _APART,
            _causes([each for each in current if each not in counted], "Why apart", _why_apart),
            "## In older compilers only\n",
            _causes(old, "Verdict", lambda each: each.verdict.replace("-", " ")),
            _ANALYZER,
            _analyzer_causes(),
            _ERRATA,
            _table(("Claim", "Kind", "What rustc does"), errata),
        ]
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
