"""Views to build reports from."""

from typing import Any

from msgspec.structs import replace

from reports.views import (
    CompilerView,
    FiledView,
    FindingView,
    RowView,
    RuleView,
    RunView,
    SizesView,
    StepView,
)

HOSTILE = (
    "</pre></title><script>alert(1)</script><img src=x onerror=alert(1)> ]]> --> \"' &amp; "
    "\x00\x1b[31m\ud800\u202e\uffff **bold** [link](http://example.invalid) a|b $(false)"
    "\n```\n# heading\n````\n</details>"
)
STABLE = CompilerView("stable", "rustc 1.95.0", "local", ("rustc", "+stable"))
RULES = (
    RuleView("use.field", "A field is a place.", "https://example.invalid/#field", 900),
    RuleView("use.assign", "Assigning needs `&mut`.", "", 40),
    RuleView("cut.packed", "No reference into a packed struct.", ""),
)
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


def finding(**changes: Any) -> FindingView:
    plain = FindingView(
        id="capture-1",
        kind="capture",
        title="rustc borrows `x.0` immutably",
        known=False,
        count=12,
        seed="7",
        reproduce=("harness", "reproduce", "7"),
        compilers=(STABLE,),
        source=SOURCE,
        edition=2021,
        flags=("--emit=metadata",),
        foreign=False,
        runs=False,
        rows=(RowView("`x.0` by `&mut`", "`x.0` by `&`"), RowView("`xx` by `&`", "`xx` by `&`")),
        suspects=("x.0",),
        rules=RULES[:2],
        output="error: Min Capture analysis includes:",
        telltale="Min Capture x[(0, 0)] -> Immutable",
        filed=FiledView("", (), ()),
    )
    own = replace(plain, **changes)
    flags = (*own.user_flags, *own.flags)
    step = StepView("", own.source, own.edition, flags, own.runs, own.output)
    return replace(own, filed=FiledView(own.source, own.closures, (step,), own.backtrace))


def run(*findings: FindingView, **changes: Any) -> RunView:
    plain = RunView(
        verdict="2 new findings." if findings else "No new finding.",
        status=1 if findings else 0,
        harness="1.0",
        compilers=(STABLE,),
        started="2026-01-02 03:04 UTC",
        seconds=30.0,
        command=("harness", "fuzz"),
        notes=(),
        cases=1000,
        closures=1500,
        outcomes={"agreed": 980, "mismatched": 20, "crashed": 0},
        checks={"captures": 1000, "ice": 500},
        rules=RULES,
        pairs={("use.field", "use.assign"): 33},
        findings=findings,
        sizes=SizesView(100, 1000, 1050),
    )
    return replace(plain, **changes)


def mixed_run() -> RunView:
    return run(
        finding(
            id="old-crash",
            kind="ice",
            title="MIR building panics",
            known=True,
            verdict="A compiler bug",
            upstream="https://example.invalid/1",
            output="thread 'rustc' panicked",
        ),
        finding(flaky=True, shrunk=False),
        finding(id="borrowck-1", kind="borrowck", title="rustc accepts a conflict", unsound=True),
        fixed=tuple(f"{id}: An old bug (rustc 1.95.0 (abc 2026-01-01))" for id in "ab"),
    )


def hostile_run(text: str = HOSTILE) -> RunView:
    compilers = (CompilerView(text, text, text, (text,), text),)
    rules = (RuleView(text, text, "javascript:alert(1)", 1), RuleView(f"b{text}", text, text))
    new = finding(
        **dict.fromkeys(("id", "kind", "title", "seed", "source", "output", "telltale"), text),
        reproduce=(text,),
        compilers=compilers,
        flags=(text,),
        rows=(RowView(text, f"`{text}`"),),
        suspects=(text, ""),
        rules=rules,
    )
    return run(
        new,
        replace(new, id="../..", known=True, verdict=text, upstream="javascript:alert(1)"),
        **dict.fromkeys(("verdict", "harness", "started"), text),
        **dict.fromkeys(("command", "notes", "fixed"), (text,)),
        status=3,
        compilers=compilers,
        outcomes={text: 1000},
        checks={text: 1},
        rules=rules,
        pairs={(rules[0].id, rules[1].id): 1},
        invalid=((text, 1, text),),
    )
