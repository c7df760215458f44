"""`harness report`."""

from pathlib import Path
from typing import Annotated

import typer

from harness import options as shared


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
    stable: shared.Stable = None,
    shrink_time: shared.ShrinkTime = None,
) -> None:
    """Write the reports of stored runs again, merging several into one."""
    from harness.campaign.options import shrink_seconds
    from harness.campaign.reviewing.merging import load_run, merge
    from harness.campaign.reviewing.review import give_reference, read_review, review
    from harness.campaign.storage.folders import holds, make_way_for_report, new_folder
    from harness.campaign.storage.store import FILE_NAME, Store, make_folder
    from harness.cli.printing.progress import Lines
    from harness.cli.printing.results import conclude
    from harness.errors import BadInput
    from harness.judge.known_files import read_entries
    from reports.publish import publish

    say, seconds = Lines().say, shrink_seconds(shrink_time)
    more_known = read_entries(known or ())
    asked = read_review(previous, previous_toolchain, bisect_releases, stable)
    runs = [load_run(folder, say, seconds) for folder in folders]
    in_place = len(runs) == 1 and (out is None or out.resolve() == folders[0].resolve())
    whole = len(runs) == 1 and runs[0].plan.shard[1] == 1
    is_single = in_place or whole
    run = runs[0] if is_single else merge(runs)
    if previous and run.baseline and not run.previous:
        raise BadInput("this run was held against a baseline; leave --previous out")
    out = folders[0] if in_place else out or new_folder("merged")
    if not in_place and holds(out, FILE_NAME):
        raise BadInput(f"{out} holds another run; give another --out")
    make_folder(out)
    make_way_for_report(out, run)
    if not in_place and holds(out, "summary.json"):
        say(f"Replacing the earlier report of this run in {out}.")
    for folder, each in zip(folders, runs, strict=True) if previous else ():
        each.previous = previous or ""
        with Store(folder, shared=True) as store:
            give_reference(each, store, asked, seconds, say)
    run = run if is_single else merge(runs)
    # A run that was killed has not yet been held against its own entries.
    review(run, asked, more_known, accepts=run.ending == "interrupted")
    publish(run, out)
    conclude(run, out)
