"""`harness report`."""

from pathlib import Path
from typing import Annotated

import typer


def report(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="Run folders.")],
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="[default: DIR itself; for several, harness-out/merged]"),
    ] = None,
) -> None:
    """Write the reports of stored runs again, merging several into one."""
    from harness.campaign.fuzzing import DEFAULT_FOLDER
    from harness.campaign.merging import load_run, merge
    from harness.campaign.publishing import publish
    from harness.campaign.store import FILE_NAME, make_folder
    from harness.cli.progress import Lines
    from harness.cli.results import conclude
    from harness.errors import BadInput

    runs = [load_run(folder, Lines().say) for folder in folders]
    alone = len(runs) == 1 and (out is None or runs[0].plan.shard[1] == 1)
    out = out or (folders[0] if alone else DEFAULT_FOLDER / "merged")
    if (out / FILE_NAME).exists() and not (alone and out.samefile(folders[0])):
        raise BadInput(f"{out} holds another run's reports; give another --out")
    run = runs[0] if alone else merge(runs)
    make_folder(out)
    publish(run, out)
    conclude(run, out)
