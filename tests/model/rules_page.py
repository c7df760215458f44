"""Writes docs/rules.md: `python -m tests.model.rules_page`."""

from inspect import cleandoc
from pathlib import Path

from jinja2 import StrictUndefined, Template

from harness.model.catalogue import RULES
from harness.model.examples import ITEMS
from tests.support import ROOT

PAGE = ROOT / "docs/rules.md"
_TEMPLATE = Path(__file__).with_name("rules.md.j2")


def _source(source):
    part = source.part.removeprefix("type.closure.")
    return f"{source.document}: " + (f"[{part}]({source.link})" if source.link else part)


def _setting(example):
    notes = [f"edition {example.edition}"] * (example.edition != 2021)
    notes += [f"`#![feature({name})]`" for name in example.features]
    return f" ({', '.join(notes)})" if notes else ""


def _row(rule):
    shown = [
        f"`x: {each.x}`<br>`{each.code}`{_setting(each)}" if each.x else "Below"
        for each in rule.examples
    ]
    cells = (
        f"`{rule.id}`<br>{rule.summary}",
        "<br><br>".join(shown),
        "<br><br>".join(each.result for each in rule.examples),
        "<br>".join(map(_source, rule.sources)),
    )
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _table(*groups):
    """The rules whose ids start with these words, and then their whole examples."""
    rules = [rule for group in groups for rule in RULES.values() if rule.id.startswith(f"{group}.")]
    whole = [
        f"\n`{rule.id}`{_setting(each)}:\n\n```rust\n{cleandoc(each.code)}\n```"
        for rule in rules
        for each in rule.examples
        if not each.x
    ]
    head = "| Rule | Example | Result | Source |\n|---|---|---|---|"
    return "\n".join([head, *map(_row, rules), *whole])


def page():
    text = _TEMPLATE.read_text(encoding="utf-8")
    template = Template(text, undefined=StrictUndefined, keep_trailing_newline=True)
    return template.render(table=_table, items=ITEMS)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
