"""`harness fuzz`."""

import inspect
from pathlib import Path
from typing import Annotated, Any

import typer

from harness.options import Options, overridden


def fuzz(
    config: Annotated[
        Path | None, typer.Option(metavar="FILE", help="These options in YAML; flags win.")
    ] = None,
    **flags: Any,
) -> None:
    """Generate closures, and compare rustc with the model."""
    from harness.campaign import fuzzing
    from harness.campaign.config import load_config
    from harness.cli.printing.progress import progress
    from harness.cli.printing.results import conclude
    from reports.publish import publish

    options = Options(**flags)
    if config is not None:
        options = overridden(load_config(config), options)
    with progress() as observer:
        finished, folder = fuzzing.fuzz(options, observer, publish)
    conclude(finished, folder)


# Typer reads a command's flags from its signature.
fuzz.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
    [*inspect.signature(Options).parameters.values(), inspect.signature(fuzz).parameters["config"]]
)
