"""`fuzz`'s options from a YAML file."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any, get_args

from msgspec.structs import fields, replace

from harness.campaign.options import check_values
from harness.errors import BadInput
from harness.options import Names, Options
from harness.yamlfiles import Document
from oracle.toolchain import ANALYZER


def load_config(path: Path) -> Options:
    """Relative paths start at the file's folder, so that it means the same from anywhere."""
    document = Document(path, Options)
    options = document.value
    if problem := _problem(options):
        raise document.error(_first_with(problem, document), problem)
    moved = {
        field.name: _from_folder(path.absolute().parent, getattr(options, field.name), mark)
        for field in fields(Options)
        for mark in get_args(field.type)
        if isinstance(mark, Names)
    }
    return replace(options, **moved)


def _problem(options: Options) -> str | None:
    try:
        check_values(options)
    except BadInput as error:
        return str(error)
    return None


def _first_with(problem: str, document: Document[Options]) -> str:
    """The place of the key at which the file, read from the top, first has this problem."""
    given = {}
    for key in document.keys:
        given[key] = getattr(document.value, key)
        if _problem(Options(**given)) == problem:
            break
    return f"$.{key}"


def _from_folder(folder: Path, value: Any, names: Names) -> Any:
    if isinstance(value, list):
        return [_from_folder(folder, text, names) for text in value]
    if not value:
        return value
    if names is Names.COMPILER and (os.sep not in value or value.startswith("docker:")):
        return value
    prefix = ANALYZER if names is Names.COMPILER and value.startswith(ANALYZER) else ""
    path = os.path.expanduser(value.removeprefix(prefix))  # noqa: PTH111 (never raises)
    return f"{prefix}{folder / path}"
