"""Holds every rule's examples against rustc, many in each call."""

import json
import re
from collections import defaultdict

import pytest
from msgspec.structs import replace

from generators.program import Style, unit_from
from generators.render import MARK
from harness.checks.captures import DUMP
from harness.checks.migration import LINT
from harness.engine.batching import Batcher
from harness.engine.questions import Question
from harness.model.catalogue import RULES
from harness.model.examples import ITEMS, Example
from harness.model.syntax import MODE_WORDS
from tests.support import harness

VERDICT = Question(Style(warn=LINT), ("--emit=metadata",))
RUN = Question(Style(live=True), (), run=True)
MODES = {words: mode for mode, words in MODE_WORDS.items()}
# A name that is not found or a missing feature gate is a slip in the example.
SLIPS = ("E0412", "E0425", "E0433", "E0658")


def question_for(example):
    if example.result.startswith("prints "):
        return RUN
    return VERDICT if example.result.startswith(("accepts", "rejects", "warns")) else DUMP


def program(example):
    code, question, mark = example.code, question_for(example), f"{MARK}0{MARK}"
    if question is DUMP and example.x:
        # In a block, the closure that is meant is the last.
        at = code.rindex("||") if code.startswith("{") else 0
        code = f"let c = {code[:at]}{mark}{code[at:]};"
    elif question is DUMP:
        code = code.replace("let c = ", f"let c = {mark}", 1)
    if example.x:
        code = f"fn f(mut x: {example.x}, y: u8) {{ {code} }}"
    return unit_from(ITEMS + code + "\nunsafe fn run() { main() }" * (question is RUN))


def notation(place):
    """`(*x).b` as rustc's `x[Deref,(1, 0)]`. A variant is taken for its enum's first."""

    def steps(text):
        if text.startswith("*"):
            return [*steps(text[1:]), "Deref"]
        if field := re.fullmatch(r"(.+)\.(\w)", text):
            index = field[2] if field[2].isdigit() else ord(field[2]) - ord("a")
            return [*steps(field[1]), f"({index}, 0)"]
        inner = re.fullmatch(r"\((.+?)(?: as \w+)?\)", text)
        return steps(inner[1]) if inner else [text]

    root, *path = steps(place)
    return f"{root}[{','.join(path)}]"


def claimed(example, release):
    result, *change = re.split(r"; from 1\.(\d+), ", example.result)
    if change and release >= (1, int(change[0])):
        result = change[1]
    if question_for(example) is not DUMP:
        return result
    captures = [] if result == "nothing" else [c.split("` ", 1) for c in result.split(", ")]
    return [(notation(place.removeprefix("`")), MODES[words]) for place, words in captures]


def seen(example, reply):
    question = question_for(example)
    if reply.crash or reply.timed_out:
        return "crashes or hangs"
    if errors := [e.message for e in reply.errors if question is not VERDICT or e.code in SLIPS]:
        return errors
    if question is DUMP:
        return [(each.place, each.mode) for each in reply.dumps[0].minimum]
    if question is RUN:
        return f"prints {reply.trace}"
    warns = any(each.code == LINT for each in reply.diagnostics)
    return "rejects" if reply.errors else "warns" if warns else "accepts"


def untrue(examples, compiler):
    """Each name whose example rustc does not bear out, with what it does instead."""
    groups, wrong = defaultdict(list), {}
    for name, example in examples:
        question = question_for(example)
        gates = [f"-Zcrate-attr=feature({each})" for each in example.features]
        groups[replace(question, flags=(*question.flags, *gates))].append((name, example))
    for question, group in groups.items():
        replies = Batcher(compiler).ask(question, [(program(e), e.edition) for _, e in group])
        for (name, example), reply in zip(group, replies, strict=True):
            if seen(example, reply) != claimed(example, compiler.toolchain.release):
                wrong[name] = seen(example, reply)
    return wrong


def test_rustc_does_what_every_example_says(compiler):
    examples = [(rule.id, example) for rule in RULES.values() for example in rule.examples]
    assert untrue(examples, compiler) == {}


def test_an_untrue_example_is_noticed_among_true_ones(compiler):
    gated = "fn f(x: (u8, u8)) { let c = || { let _: Option<u8> = try { x.1 }; }; }"
    reborrow = "fn f<'a>(x: (u8, &'a mut u8)) { let c = || *x.1 = 1; }"
    examples = {
        "true": Example("", reborrow, "`*x.1` by `&mut`", 2021, ()),
        "edition": Example("", reborrow, "`*x.1` by `&mut`", 2018, ()),
        "gate": Example("", gated, "accepts", 2021, ("try_blocks",)),
        "no gate": Example("", gated, "rejects", 2021, ()),
        "accepted": Example("S", "x.a;", "rejects", 2021, ()),
        "rejected": Example("S", "x.b; x.b;", "accepts", 2021, ()),
    }
    assert untrue(examples.items(), compiler).keys() == examples.keys() - {"true", "gate"}


@pytest.mark.parametrize("wanted", ["order.assignment", "pattern.binding-mode"])
def test_check_agrees_on_the_examples_of_two_subtle_rules(wanted, toolchain, tmp_path):
    """Which side is named first, and a `&mut` behind a `&`."""
    x, closure, _, edition, _ = RULES[wanted].examples[0]
    source = f"//@ edition: {edition}\nfn f(x: {x}, y: u8) {{ let c = {closure}; }}"
    (tmp_path / "a.rs").write_text(source, encoding="utf-8")
    done = harness("check", "a.rs", "--json", "--toolchain", toolchain.spec, cwd=tmp_path)
    [compared] = json.loads(done.stdout)["closures"]
    assert compared["outcome"] == "agreed"
    assert wanted in compared["rules"]
