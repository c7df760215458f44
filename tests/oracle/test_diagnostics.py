"""The parser, on output recorded from real compilers."""

import json
import random
import signal
from pathlib import Path

import pytest

from oracle.errors import OracleError, UnreadableOutput
from oracle.parsing.diagnostics import Suggestion, lines_between, parse
from oracle.parsing.dumps import Capture

RECORDED = Path(__file__).parent / "recorded"
VERSIONS = ["1.63", "nightly-1.97"]


def recorded(name: str) -> bytes:
    program = name.partition(".")[0]
    return (RECORDED / name).read_bytes().replace(f"{program}.rs".encode(), b"case.rs")


CAPTURES = recorded("captures.nightly-1.97.jsonl")


@pytest.mark.parametrize("version", VERSIONS)
def test_blocks_are_joined_by_span_in_both_spellings(version: str) -> None:
    dumps = parse(recorded(f"captures.{version}.jsonl"), 1).dumps
    minimum = {(d.line, d.column): [(c.place, c.mode) for c in d.minimum] for d in dumps}
    assert minimum[8, 39] == [
        ("a[(0, 0)]", "Immutable"),
        ("a[(1, 0)]", "ByValue"),
        ("a[(2, 0),Deref,(1, 0)]", "Mutable"),
    ]
    assert minimum[16, 39] == [("r[]", "UniqueImmutable")]
    assert minimum[20, 39] == minimum[21, 39] == []
    assert minimum[25, 43] == [("a[(0, 0)]", "Immutable")]
    assert minimum[26, 47] == [("a[(0, 0)]", "ByValue")]
    assert minimum[35, 53] == [("größe[(1, 0)]", "Immutable")]


def test_a_capture_with_two_spans_points_at_the_use_of_its_place() -> None:
    assert parse(CAPTURES, 1).dumps[1].minimum == (Capture("a[]", "Mutable", 12, 67),)


def test_dumps_and_the_summary_are_not_diagnostics() -> None:
    assert [d.code for d in parse(CAPTURES, 1).diagnostics] == ["internal_features"]


@pytest.mark.parametrize("version", VERSIONS)
def test_a_lint_keeps_its_labels_and_suggestion(version: str) -> None:
    lint = parse(recorded(f"migration.{version}.jsonl"), 0).diagnostics[0]
    assert (lint.code, lint.line, lint.column) == (
        "rust_2021_incompatible_closure_captures",
        10,
        13,
    )
    assert "will only capture `pair.0`" in lint.labels[0]
    assert lint.suggestions == (Suggestion(239, 239, " let _ = &pair;"),)


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        (b"-> ByValue", b"-> ByMagic", "-> ByMagic"),
        (b"Deref", b"Downcast", "Downcast"),
        (b"Min Capture a[]", b"Max Capture a[]", "Max Capture a[]"),
        (b"Min Capture a[]", b"Capturing a[]", "Capturing a[]"),
        (b"First Pass analysis", b"Early analysis", "Min Capture analysis"),
        (b"case.rs", b"other.rs", "First Pass analysis"),
        (b'"warning"', b'"remark"', "rustc_attrs"),
        (b"\n", b"\nerror: hello \x1b[31m\xff\n", "hello"),
        (b"\n", b'\n{"message": 3}\n', '{"message": 3}'),
    ],
)
def test_what_is_not_understood_is_shown(old: bytes, new: bytes, shown: str) -> None:
    with pytest.raises(UnreadableOutput) as error:
        parse(CAPTURES.replace(old, new), 1)
    assert shown in str(error.value)
    assert str(error.value).isprintable()


def test_a_stray_line_is_passed_over_unless_it_is_all_that_explains_a_failure() -> None:
    stray = b'[upvar.rs:1:1] x = {\n{"a": 1}\n'
    assert parse(stray + CAPTURES, 1).dumps == parse(CAPTURES, 1).dumps
    with pytest.raises(UnreadableOutput, match="upvar"):
        parse(stray, 1)
    with pytest.raises(UnreadableOutput):
        parse(b"no line break" + CAPTURES, 1)


@pytest.mark.parametrize(
    "line",
    [
        b'{"$message_type":"unused_extern","lint_level":"warn","unused_extern_names":[]}',
        b'{"$message_type":"artifact","artifact":"a.rmeta","emit":"metadata"}',
        b'{"$message_type":"future_incompat","future_incompat_report":[{"spans":[]}]}',
        b'{"message":"of a later rustc","spans":[],"$message_type":"diagnostic_count"}',
    ],
)
def test_a_message_of_another_type_is_passed_over_if_it_is_whole(line: bytes) -> None:
    assert parse(line + b"\n" + CAPTURES, 1).dumps == parse(CAPTURES, 1).dumps
    with pytest.raises(OracleError, match="printed no error"):
        parse(line, 1)
    for damaged in (line[:-1] + b"\n", line):
        with pytest.raises(UnreadableOutput):
            parse(damaged + CAPTURES, 1)


@pytest.mark.parametrize("kind", [b'"diagnostic"', b'"diagnostik"', b"null"])
def test_a_damaged_diagnostic_is_no_message_of_another_type(kind: bytes) -> None:
    damaged = CAPTURES.replace(b'"diagnostic"', kind).replace(b'"level"', b'"lever"', 1)
    with pytest.raises(UnreadableOutput, match="not a JSON diagnostic"):
        parse(damaged, 1)


def test_a_repeated_block_must_say_the_same() -> None:
    assert parse(CAPTURES * 2, 1).dumps == parse(CAPTURES, 1).dumps
    with pytest.raises(UnreadableOutput, match="two different blocks"):
        parse(CAPTURES + CAPTURES.replace(b"ByValue", b"Mutable"), 1)


def test_a_cut_line_is_forgiven_only_after_a_timeout() -> None:
    assert len(parse(CAPTURES[:-20], -signal.SIGKILL, timed_out=True).dumps) == 10
    with pytest.raises(UnreadableOutput):
        parse(CAPTURES[:-20], 1)


def test_a_failure_without_an_error_is_not_a_result() -> None:
    with pytest.raises(OracleError, match="status 1 and printed no error"):
        parse(b"", 1)


@pytest.mark.parametrize(
    ("name", "message", "location", "lines"),
    [
        ("slice-length.1.63", "called `Option::unwrap()`", "matches/mod.rs:1853", ()),
        ("delayed-old.1.63", "delayed span bug triggered", "util/bug.rs:46", (3,)),
        ("delayed.1.95", "delayed bug triggered", "util/bug.rs:50", (3,)),
        ("broken-mir.1.95", "broken MIR in", "validate.rs:156", (5,)),
    ],
)
def test_crashes(name: str, message: str, location: str, lines: tuple[int, ...]) -> None:
    compilation = parse(CAPTURES + recorded(f"{name}.txt"), 101)
    crash = compilation.crash
    assert crash is not None
    assert crash.message.startswith(message) and message in crash.text
    assert crash.location.startswith("compiler/") and crash.location.endswith(location)
    assert crash.lines == lines
    assert len(compilation.dumps) == 10


def test_the_query_stack_names_the_case() -> None:
    crash = parse(recorded("slice-length.1.63.txt"), 101).crash
    assert crash is not None
    assert crash.queries[0] == "[mir_built] building MIR for `case_2::f::{closure#0}`"


@pytest.mark.parametrize(
    ("stderr", "status", "message", "location"),
    [
        (b"", -signal.SIGSEGV, "rustc died of SIGSEGV", ""),
        (b"Illegal instruction\n", 128 + signal.SIGILL, "rustc died of SIGILL", ""),
        (b"\nthread 'rustc' (7) has overflowed its stack\n", -6, "rustc overflowed its stack", ""),
        (b"oh no\n", 101, "oh no", ""),
        (
            b"thread 'rustc' (7) panicked at /rustc-dev/5980/compiler/a/b.rs:3:9:\n"
            b"assertion failed\n  left: 1\nnote: run with\n",
            101,
            "assertion failed\n  left: 1",
            "compiler/a/b.rs:3",
        ),
    ],
)
def test_deaths(stderr: bytes, status: int, message: str, location: str) -> None:
    crash = parse(stderr, status).crash
    assert crash is not None
    assert (crash.message, crash.location) == (message, location)


def test_lines_between_keeps_one_closure() -> None:
    assert lines_between(CAPTURES + b"not json\n", 11, 13).splitlines() == [
        "case.rs:12:39: error: First Pass analysis includes:",
        "  note: Capturing a[(0, 0)] -> Mutable",
        "  note: Capturing a[] -> Immutable",
        "case.rs:12:39: error: Min Capture analysis includes:",
        "  note: Min Capture a[] -> Mutable",
    ]


def damage_bytes(rng: random.Random, line: bytes) -> bytes:
    start = rng.randrange(len(line) + 1)
    junk = rng.choice([b"", rng.randbytes(2), b"\n", b"\\ud800", b"[" * 5000, b"9" * 30])
    return line[:start] + junk + line[start + rng.choice([0, 1, 40]) :]


def damage_value(rng: random.Random, line: bytes) -> bytes:
    if not line.startswith(b"{"):
        return line * 2
    node = root = json.loads(line)
    while True:
        key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (node[key] and isinstance(node[key], dict | list) and rng.random() < 0.8):
            node[key] = rng.choice([None, [], {}, "", -1, 2**70, False, "x -> y"])
            return json.dumps(root).encode()
        node = node[key]


def test_damaged_output_is_read_or_refused() -> None:
    rng = random.Random(1)
    outputs = [recorded(p.name).splitlines() for p in sorted(RECORDED.glob("*.*.*"))]
    refused = 0
    for _ in range(2000):
        lines = list(rng.choice(outputs))
        index = rng.randrange(len(lines))
        lines[index] = rng.choice([damage_bytes, damage_value])(rng, lines[index])
        stderr = b"\n".join(lines)
        lines_between(stderr, 1, 20)
        try:
            parse(stderr, rng.choice([0, 1, 101, -11, 255]), rng.random() < 0.1)
        except OracleError:
            refused += 1
    assert 0 < refused < 2000
