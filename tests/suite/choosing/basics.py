"""The programs with no closure that a run starts with, from basics.yaml."""

from pathlib import Path

import yaml

from harness.suite.index import Basic, Rejected, Runs
from tests.suite.choosing.candidates import with_items
from tests.suite.choosing.marking import formatted


def basics():
    """Their entries in the index, and their sources by name."""
    entries, sources = [], {}
    listed = yaml.safe_load(Path(__file__).with_name("basics.yaml").read_text(encoding="utf-8"))
    main = "fn main() { unsafe { exit(test() as i32) } }"
    codes = [with_items(f"{basic['code']} {main}", "stdout" in basic) for basic in listed.values()]
    for (name, basic), text in zip(listed.items(), formatted(codes), strict=True):
        source = sources[name] = f"// A compiler that fails this lacks {basic['lacks']}.\n{text}"
        marked = [at for at, line in enumerate(source.splitlines(), 1) if "//~" in line]
        if marked:
            expected = Rejected(marked[0], marked[0], marked[0])
        else:
            expected = Runs(basic["exit_code"], basic.get("stdout", ""))
        is_vital = basic.get("is_vital", False)
        entries.append(Basic(name, f"basics/{name}.rs", basic["lacks"], expected, is_vital))
    return tuple(entries), sources
