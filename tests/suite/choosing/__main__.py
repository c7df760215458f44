"""Writes harness/suite/chosen.yaml: `python -m tests.suite.choosing`. It needs rustfmt."""

import sys

import msgspec
import yaml

from harness.suite.writing import CHOSEN
from tests.suite.choosing.search import search


class _Dumper(yaml.SafeDumper):
    def represent_str(self, text):
        style = "|" if text.startswith("//") else '"' if "\n" in text else None
        return self.represent_scalar("tag:yaml.org,2002:str", text, style)


_Dumper.add_representer(str, _Dumper.represent_str)

suite = search()
data = msgspec.json.decode(msgspec.json.encode(suite))
text = yaml.dump(data, Dumper=_Dumper, sort_keys=False, default_flow_style=None, width=200)
CHOSEN.write_text(f"# Written by `python -m tests.suite.choosing`.\n{text}", encoding="utf-8")
print(f"{len(suite.index.tests)} tests")
if alive := [each for each in suite.index.mutants if not (each.fails or each.reason)]:
    names = "".join(f"\n  {each.rule}: {each.change}" for each in alive)
    sys.exit(f"Add a subject or a reason to subjects.yaml for:{names}")
