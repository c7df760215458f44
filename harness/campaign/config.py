"""`fuzz`'s options from a YAML file."""

from __future__ import annotations

import os
from pathlib import Path

from msgspec.structs import replace

from harness import yamlfiles
from harness.campaign.options import Options, check_values


def load_config(path: Path) -> Options:
    """Relative paths start at the file's folder, so that it means the same from anywhere."""
    options = yamlfiles.load(path, Options, check_values)

    def resolved(text: str) -> str:
        return str(path.absolute().parent / os.path.expanduser(text))  # noqa: PTH111 (never raises)

    def spec(text: str) -> str:
        return resolved(text) if os.sep in text and not text.startswith("docker:") else text

    return replace(
        options,
        out=options.out and resolved(options.out),
        known=options.known and [*map(resolved, options.known)],
        like=options.like and [each and resolved(each) for each in options.like],
        baseline=options.baseline and spec(options.baseline),
        corpus=options.corpus and resolved(options.corpus),
        database=options.database and resolved(options.database),
        previous=options.previous and resolved(options.previous),
        previous_toolchain=options.previous_toolchain and spec(options.previous_toolchain),
        stable=options.stable and spec(options.stable),
        bisect_releases=options.bisect_releases and [*map(spec, options.bisect_releases)],
        toolchain=options.toolchain and [*map(spec, options.toolchain)],
    )
