"""`harness report`."""

from pathlib import Path
from typing import Annotated

import typer


def report(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="Run folders.")],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="[default: DIR itself; for several, a new one in harness-out]"
        ),
    ] = None,
) -> None:
    """Write the reports of stored runs again, merging several into one."""
    from harness.campaign.merging import load_run, merge
    from harness.campaign.output.publishing import publish
    from harness.campaign.storage.folders import check_report_fits, holds_report, new_folder
    from harness.campaign.storage.store import make_folder
    from harness.cli.printing.progress import Lines
    from harness.cli.printing.results import conclude

    say = Lines().say
    runs = [load_run(folder, say) for folder in folders]
    in_place = len(runs) == 1 and (out is None or out.resolve() == folders[0].resolve())
    whole = len(runs) == 1 and runs[0].plan.shard[1] == 1
    run = runs[0] if in_place or whole else merge(runs)
    out = folders[0] if in_place else out or new_folder("merged")
    if not in_place:
        check_report_fits(out, run)
        if holds_report(out):
            say(f"Replacing the earlier report of this run in {out}.")
    make_folder(out)
    publish(run, out)
    conclude(run, out)
