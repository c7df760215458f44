"""`harness report`."""

from pathlib import Path
from typing import Annotated

import typer

from harness.cli import options as shared


def report(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="Run folders.")],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="[default: DIR itself; for several, a new one in harness-out]"
        ),
    ] = None,
    known: shared.Known = None,
    previous: shared.Previous = None,
    previous_toolchain: shared.PreviousToolchain = None,
    bisect_releases: shared.BisectReleases = None,
) -> None:
    """Write the reports of stored runs again, merging several into one."""
    from harness.campaign.output.publishing import publish
    from harness.campaign.resuming import own_known
    from harness.campaign.reviewing.merging import load_run, merge
    from harness.campaign.reviewing.review import read_review, review
    from harness.campaign.storage.folders import check_report_fits, holds_report, new_folder
    from harness.campaign.storage.store import make_folder
    from harness.cli.printing.progress import Lines
    from harness.cli.printing.results import conclude
    from harness.errors import BadInput

    say = Lines().say
    more_known = own_known(known or ())
    asked = read_review(previous, previous_toolchain, bisect_releases)
    runs = [load_run(folder, say) for folder in folders]
    in_place = len(runs) == 1 and (out is None or out.resolve() == folders[0].resolve())
    whole = len(runs) == 1 and runs[0].plan.shard[1] == 1
    run = runs[0] if in_place or whole else merge(runs)
    out = folders[0] if in_place else out or new_folder("merged")
    if not in_place:
        check_report_fits(out, run)
        if holds_report(out):
            say(f"Replacing the earlier report of this run in {out}.")
    if previous and run.baseline:
        raise BadInput("this run was held against a baseline; leave --previous out")
    make_folder(out)
    review(run, asked, more_known)
    publish(run, out)
    conclude(run, out)
