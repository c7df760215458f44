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

```sh
harness known --toolchain 1.99   # which of these hold on a compiler, and the counts
harness reproduce ID --out DIR   # one's program, issue.md and bisect script
```

A row is one cause. Its programs and evidence are in the [known findings](formats.md#known-findings-files), and
tests run every program. The versions come from trying them on releases from 1.{CHECKED[0]} to \
1.{CHECKED[-1]}.
Those that need an unstable feature were tried only on 1.85, 1.88,
1.93 and from 1.95 on, and those that only `soundness` finds on five to nine releases.
Those that only `signatures` finds were tried on seven from 1.69 on.
"Not found" means that a search of rust-lang/rust's issues found no report,
and the search may have missed it. A link may be for only one form of a cause. A language model
wrote the verdicts, and none has been confirmed upstream unless it has a link.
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

These are [rust-analyzer's](implementations.md#rust-analyzer), and are not counted above: rustc gets each program right.
Each was tried on releases 1.95 and 1.99, and on 0.0.349 of its published crates. The last two have
a rewritten capture analysis. "Not found" is by a few searches of rust-lang/rust-analyzer's issues,
not one for each cause.
"""
_SHOWN_AS = {"hover": "wrong hover", "rejected": "false error", "crash": "panic", "hang": "hang"}
_ERRATA = """## In the documents

Each is seen on 1.95 and on 1.99. [`harness spec`](checks.md#the-documents) prints each program, with the text,
the model and rustc side by side. Not every difference is an error in the text.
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
