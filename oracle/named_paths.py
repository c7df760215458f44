"""The paths that a source file may read or write, guessed from its text. Most will not exist."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

SOURCE_SUFFIXES = (".rs", ".c", ".cc", ".cpp", ".h", ".hpp", ".proto")
# Every stretch between two quotes, since a stray quote would put pairs out of step.
_QUOTED = re.compile(r'"([^"\n\0]{1,1024}+)(?=")')
_MODULE = re.compile(r"\bmod\s+(?:r#)?(\w+)\s*[;{]")
# As in `{root}/../a`, `$ROOT/../a` and `-I../a`; and as in `a/{name}.c` and `a/*.c`.
_VARIABLE_START = re.compile(r"^(?:\$?\{\w*\}|\$\w+|-[IL])?/*")
_VARIABLE_END = re.compile(r"(?:^|/)[^/{*]*[{*].*")
_GOES_UP = re.compile(r'\.(?:parent|ancestors|pop)\(\)|"[./]*\.\./?"')
_LEVELS_WITHOUT_A_REPOSITORY = 2


def named_in(file: Path, package: Path) -> Iterator[Path]:
    """`package` is the folder of the package that the file is built for."""
    text = os.fsdecode(file.read_bytes())
    is_outside = not file.is_relative_to(package)
    if is_outside:
        for module in _MODULE.findall(text):
            yield from (file.with_name(f"{module}.rs"), file.with_name(module))
    finds_files = file.name == "build.rs" or "CARGO_MANIFEST_DIR" in text or "cargo:" in text
    above = _folders_above(package) if finds_files and _GOES_UP.search(text) else []
    for string in sorted(set(_QUOTED.findall(text))):
        if not (is_outside or above or "../" in string):
            continue
        path = _VARIABLE_END.sub("", _VARIABLE_START.sub("", string))
        if path.strip("./"):
            yield from (folder / path for folder in (file.parent, package, *above))
        elif above and ".." in path:
            # Such as `make -C ..`. In other code, two dots are seldom a path.
            yield package / path


def _folders_above(package: Path) -> list[Path]:
    """Up to the top of its repository."""
    for levels, folder in enumerate((package, *package.parents)):
        if os.path.lexists(folder / ".git"):
            return list(package.parents[:levels])
    return list(package.parents[:-1][:_LEVELS_WITHOUT_A_REPOSITORY])
