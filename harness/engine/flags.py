"""Which stored flags may be passed on. A report may come from anyone, and a flag can run code."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable

from generators.scenes.parts import OTHER_LANGUAGE, SAME_LANGUAGE
from harness.engine.traces import BUILD_FLAGS
from harness.reader.directives import is_harmless

_OWN = re.compile(r"--emit=(metadata|mir|obj|link)|--crate-type=lib|--cap-lints=(allow|warn)")
_OF_CHECKS = {
    *BUILD_FLAGS,
    *(flag for flags in (SAME_LANGUAGE | OTHER_LANGUAGE).values() for flag in flags),
}


def odd_flags(flags: Iterable[str], confirmed: Container[str] = ()) -> list[str]:
    """Those that no check passes, that do more than change how rustc compiles, and that the user
    has not given.
    """
    usual = (each for each in flags if each not in _OF_CHECKS and not _OWN.fullmatch(each))
    return [each for each in usual if not is_harmless(each) and each not in confirmed]
