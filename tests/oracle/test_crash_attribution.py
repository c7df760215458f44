import json

from oracle.parsing.diagnostics import parse


def test_a_panic_is_not_confused_with_a_delayed_bug_that_it_flushes():
    delayed = {
        "message": "broken MIR in case_3::f",
        "code": None,
        "level": "error: internal compiler error",
        "spans": [],
        "children": [],
        "rendered": "broken MIR",
    }
    stderr = (
        "thread 'rustc' panicked at 'no such place', compiler/mir.rs:1:1\n"
        "query stack during panic:\n#0 [mir_built] building MIR for `case_7::f`\n"
        f"end of query stack\n{json.dumps(delayed)}\n"
    )
    crash = parse(stderr.encode(), 101).crash
    assert (crash.message, crash.location) == ("no such place", "compiler/mir.rs:1")
