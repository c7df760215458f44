"""Findings and runs to build reports from."""

from typing import Any

from msgspec.structs import asdict, replace

from harness.campaign.plan import Plan
from harness.campaign.storage.store import Run
from harness.campaign.storage.tally import Cases, Tally
from harness.checks.verdicts import Row
from harness.judge.triage.findings import Counts, Evidence, Finding, Known, Shrinking, Sighting
from oracle.toolchain import Toolchain

HOSTILE = (
    "</pre></title><script>alert(1)</script><img src=x onerror=alert(1)> ]]> --> \"' &amp; "
    "\x00\x1b[31m\ud800\u202e\uffff **bold** [link](http://example.invalid) a|b $(false)"
    "\n```\n# heading\n````\n</details>"
)
STABLE = Toolchain("stable", "rustc 1.95.0", (1, 95, 0), None, "local", "/bin/rustc")
SOURCE = """\
//@ edition: 2021
#![feature(rustc_attrs, stmt_expr_attributes)] #![allow(warnings)]
fn f(mut x: (u8, String), xx: u8) {
    let c = #[rustc_capture_analysis] || {
        x.0 = xx; // a comment {
        let inner = #[rustc_capture_analysis] || {
            drop(x.1);
        };
    };
    let empty = #[rustc_capture_analysis] || "(//";
}
fn main() {}
"""


def changed(record: Any, changes: dict[str, Any]) -> Any:
    """Each change goes to the record's own field of that name, or else to that of one part."""
    for name, value in changes.items():
        if name not in record.__struct_fields__:
            parts = [pair for pair in asdict(record).items() if pair[0] != "options"]
            [key] = [key for key, part in parts if name in getattr(part, "__struct_fields__", ())]
            name, value = key, replace(getattr(record, key), **{name: value})
        record = replace(record, **{name: value})
    return record


def finding(**changes: Any) -> Finding:
    evidence = Evidence(
        source=SOURCE,
        edition=2021,
        flags=("--emit=metadata",),
        foreign=False,
        rows=(Row("`x.0` by `&mut`", "`x.0` by `&`"), Row("`xx` by `&`", "`xx` by `&`")),
        suspects=("x.0",),
        rules=("use.field", "use.assign"),
        output="error: Min Capture analysis includes:",
        telltale="Min Capture x[(0, 0)] -> Immutable",
        test="text",
    )
    title = "rustc borrows `x.0` immutably"
    sighting = Sighting("7", 0, "captures", "capture", title, "differs", "rejects valid code")
    counts, shrinking = Counts([STABLE.spec], 12), Shrinking(done=True)
    return changed(Finding("capture-1", title, sighting, evidence, counts, shrinking), changes)


def run(*findings: Finding, **changes: Any) -> Run:
    tally = Tally(
        cases=1000,
        closures=1500,
        outcomes={"agreed": 980, "mismatched": 20, "crashed": 0},
        checked={"captures": 1000, "ice": 500},
        rules={"use.field": 900, "use.assign": 40},
        pairs={"use.assign use.field": 33},
        figures={"sized closures": 100, "bytes in 2018": 1000, "bytes in 2021": 1050},
    )
    plan = Plan(1, 1000, None, "default", (), ("captures", "ice"), 60, (1, 1), None, 100)
    plain = Run(plan, (STABLE,), "1.0", "2026-01-02 03:04 UTC", seconds=30.0, tally=tally)
    return changed(replace(plain, findings=[*findings], ending="finished"), changes)


def mixed_run() -> Run:
    return run(
        finding(
            id="old-crash",
            kind="ice",
            title="MIR building panics",
            known=Known("old-crash", "A compiler bug", "https://example.invalid/1"),
            output="thread 'rustc' panicked",
        ),
        finding(flaky=True, done=False),
        finding(id="borrowck-1", kind="borrowck", title="rustc accepts a conflict", unsound=True),
        fixed=[f"{id}: An old bug (rustc 1.95.0 (abc 2026-01-01))" for id in "ab"],
    )


def hostile_run(text: str = HOSTILE) -> Run:
    """Kinds, outcomes and runners are from fixed lists, which reading a run enforces."""
    rules = (text, f"b{text}")
    new = finding(
        **dict.fromkeys(("id", "title", "seed", "source", "output", "telltale"), text),
        toolchains=[text],
        flags=(text,),
        rows=(Row(text, f"`{text}`"),),
        suspects=(text, ""),
        rules=rules,
    )
    return run(
        new,
        replace(new, id="../..", known=Known("../..", text, "javascript:alert(1)")),
        **dict.fromkeys(("harness", "started", "corpus"), text),
        notes=[text],
        fixed=[text],
        ending=f"failed: {text}",
        toolchains=(replace(STABLE, spec=text, version=text, date=text, command=text),),
        checks=(text,),
        checked={text: 1},
        rules=dict.fromkeys(rules, 1),
        pairs={" ".join(sorted(rules)): 1},
        refusals={text: Cases(1, 1, text, text)},
    )
