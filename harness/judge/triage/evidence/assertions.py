"""Makes a program that runs check its own output, so that it fails just where the bug is."""

from __future__ import annotations

import json
from collections.abc import Sequence

from generators.variants.live import BOUNDARY, RunMode
from harness.checks.verdicts import (
    Misbehaves,
    Stages,
    WrongCall,
    WrongDrops,
    WrongOwner,
    WrongSize,
    WrongTrait,
)
from harness.engine.traces import lines_of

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


def as_the_model_says(verdict: Misbehaves) -> list[str]:
    """Statements that hold once a failure of the `runtime` check is gone."""
    message = verdict.symptom
    match verdict.behaviour:
        case WrongTrait(trait, should_have):
            has = f"{_printed(RunMode.DROPPED, '+')}.split(' ').any(|name| name == \"+{trait}\")"
            return [f"let has_it = {has};", _holds("has_it" if should_have else "!has_it", message)]
        case WrongSize(least, most):
            size = f"{_printed(RunMode.DROPPED, 's')}.split(':').nth(1).unwrap().parse().unwrap()"
            within = f"({least}..={most}).contains(&size)"
            return [f"let size: usize = {size};", _holds(within, message)]
        case WrongDrops(expected):
            return [
                _equal(_printed(RunMode.DROPPED, _DROPS), _text(_drop_order(expected)), message)
            ]
        case WrongOwner(owned, observed):
            given = [f"~{name}" for name in dict.fromkeys((*owned, *observed))]
            return [
                f"let drops = {_printed(RunMode.ABANDONED, _DROPS)};",
                f"let with_future = drops.split('{BOUNDARY}').nth(1).unwrap_or(\"\").split(' ');",
                f"let given = {json.dumps(given)};",
                "let owned: Vec<_> = with_future.filter(|name| given.contains(name)).collect();",
                _equal('owned.join(" ")', _text(_marked(owned)), message),
            ]
        case WrongCall(mode, drops):
            called, in_place = (
                f"{_printed(each, '~')}.matches('~').count()" if drops else _printed(each, "=")
                for each in (mode, RunMode.IN_PLACE)
            )
            return [_equal(called, in_place, message)]
        case _:
            return ['eprintln!("The program has ended.");']


def _drop_order(stages: Stages) -> str:
    return " ".join(f" {BOUNDARY} ".join(map(_marked, stages)).split())


def _marked(names: Sequence[str]) -> str:
    return " ".join(f"~{name}" for name in names)


def _printed(mode: RunMode, marks: str) -> str:
    return f'printed({mode.value}, "{marks}")'


def _text(text: str) -> str:
    return json.dumps(text)


def _equal(got: str, expected: str, message: str) -> str:
    return f"assert_eq!({got}, {expected}, {_text(message)});"


def _holds(condition: str, message: str) -> str:
    return f"assert!({condition}, {_text(message)});"
