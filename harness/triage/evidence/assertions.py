"""Makes a program that runs check its own output, so that it fails just where the bug is."""

from __future__ import annotations

import json
import re

from generators.variants.live import BOUNDARY, RunMode
from harness.checks import Failure
from harness.engine.traces import lines_of

ENDED = "The program has ended."
_MAIN = "fn main() { unsafe { run() } }\n"
_RECORDER = """\
// Prints, and keeps a copy for `main` to check. A value prints `~NAME` when it is dropped.
thread_local!(static PRINTED: std::cell::RefCell<String> = Default::default());
macro_rules! eprint {
    ($($arguments:tt)*) => {{
        let text = format!($($arguments)*);
        std::eprint!("{}", text);
        PRINTED.with(|all| all.borrow_mut().push_str(&text));
    }};
}
// The words of one line of output that start with one of `marks`.
fn printed(line: usize, marks: &str) -> String {
    let all = PRINTED.with(|all| all.borrow().clone());
    let words = all.split('\\n').nth(line).unwrap_or("").split_whitespace();
    words.filter(|word| marks.contains(&word[..1])).collect::<Vec<_>>().join(" ")
}
"""
_DROPS = f"~{BOUNDARY}"


def self_checking(source: str, statements: list[str]) -> str:
    """`source` is a program that runs, as `standalone` gives it."""
    edition, attributes, rest = source.split("\n", 2)
    body = "".join(f"    {each}\n" for each in ("unsafe { run() }", *statements))
    main = f"fn main() {{\n{body}}}\n"
    return f"{edition}\n{attributes}\n{_RECORDER}{rest.removesuffix(_MAIN)}{main}"


def same_drops(trace: str | None, message: str) -> list[str]:
    """Statements that hold if each mode drops what it did in `trace`."""
    return [
        _equal(_printed(mode, _DROPS), _text(" ".join(drops)), message)
        for mode, line in (lines_of(trace) or {}).items()
        for drops in [[word for word in line.words if word[0] in _DROPS]]
    ]


def as_the_model_says(failure: Failure) -> list[str]:
    """Statements that hold once a failure of the `runtime` check is gone.

    There are none if the program only has to get to its end.
    """
    symptom, row = failure.symptom, failure.rows[0]
    if trait := re.match(r"a closure (lacks|is) `(\w+)`", symptom):
        has = f"{_printed(RunMode.DROPPED, '+')}.split(' ').any(|name| name == \"+{trait[2]}\")"
        return [f"let has_it = {has};", _holds("!" * (trait[1] == "is") + "has_it", symptom)]
    if symptom.startswith("a closure is too"):
        bounds = re.findall(r"\d+", row.model)
        size = f"{_printed(RunMode.DROPPED, 's')}.split(':').nth(1).unwrap().parse().unwrap()"
        within = f"({bounds[0]}..={bounds[-1]}).contains(&size)"
        return [f"let size: usize = {size};", _holds(within, symptom)]
    if symptom.startswith("values are dropped"):
        return [_equal(_printed(RunMode.DROPPED, _DROPS), _text(_drop_order(row.model)), symptom)]
    if "own its arguments" in symptom:
        given = re.findall(r"\d+", f"{row.model} {row.rustc}")
        return [
            f"let drops = {_printed(RunMode.ABANDONED, _DROPS)};",
            f"let with_future = drops.split('{BOUNDARY}').nth(1).unwrap_or(\"\").split(' ');",
            f"let given = {json.dumps([f'~{name}' for name in dict.fromkeys(given)])};",
            "let owned: Vec<_> = with_future.filter(|name| given.contains(name)).collect();",
            _equal('owned.join(" ")', _text(_marked(row.model)), symptom),
        ]
    if symptom.startswith("calling"):
        modes = RunMode.CONSUMED if "FnOnce" in symptom else RunMode.CALLED, RunMode.IN_PLACE
        called, in_place = (
            f"{_printed(mode, '~')}.matches('~').count()"
            if "leaks" in symptom
            else _printed(mode, "=")
            for mode in modes
        )
        return [_equal(called, in_place, symptom)]
    return []


def _drop_order(stages: str) -> str:
    names = dict(re.findall(r"([a-z][a-z ]*): ([^;]*)", stages))
    parts = [_marked(names.get(stage, "")) for stage in ("at once", "with the closure", "then")]
    return " ".join(f" {BOUNDARY} ".join(parts).split())


def _marked(names: str) -> str:
    return " ".join(f"~{name}" for name in re.findall(r"\w+", names) if name != "none")


def _printed(mode: RunMode, marks: str) -> str:
    return f'printed({mode.value}, "{marks}")'


def _text(text: str) -> str:
    return json.dumps(text)


def _equal(got: str, expected: str, message: str) -> str:
    return f"assert_eq!({got}, {expected}, {_text(message)});"


def _holds(condition: str, message: str) -> str:
    return f"assert!({condition}, {_text(message)});"
