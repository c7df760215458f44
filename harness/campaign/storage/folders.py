"""Where a run or a report may go."""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from harness.campaign.storage.history import HISTORY_FILE
from harness.campaign.storage.store import FILE_NAME, Run
from harness.errors import BadInput
from harness.ledger import LEDGER, beside, is_users
from harness.wording import printable

DEFAULT_FOLDER = Path("harness-out")
RUN_REPORTS = ("summary.json", HISTORY_FILE, "junit.xml", "summary.md", "changes.md", "report.html")
_RESERVED_BYTES = 2 * 1024 * 1024


def new_folder(name: str) -> Path:
    """Creating it is what claims it, so two runs never get the same one."""
    try:
        DEFAULT_FOLDER.mkdir(exist_ok=True)
        for number in itertools.count(1):
            folder = DEFAULT_FOLDER / (name if number == 1 else f"{name}-{number}")
            with contextlib.suppress(FileExistsError):
                folder.mkdir()
                break
    except OSError as error:
        raise BadInput(f"cannot write to {DEFAULT_FOLDER} ({error.strerror}); give --out") from None
    return folder


def holds(folder: Path, name: str) -> bool:
    return os.path.exists(folder / name)  # noqa: PTH110 (pathlib raises for a name too long)


def require_free(folder: Path, names: Iterable[str]) -> None:
    """Asked before the work is done, for files that hold a verdict and so must not go stale."""
    for name in names:
        if is_users(folder / name):
            raise BadInput(
                f"{folder / name} would be replaced, but harness did not write it, or it has been "
                "edited; move it away, or give another --out"
            )


def note_kept(kept: Sequence[Path]) -> None:
    if not kept:
        return
    more = f", and so were {len(kept) - 1} more" if len(kept) > 1 else ""
    note = (
        f"note: {kept[0]} is not as harness wrote it, so it was left alone{more}. "
        f"The new version is beside it, as {beside(kept[0]).name}."
    )
    print(printable(note), file=sys.stderr)


def make_way_for_report(folder: Path, run: Run | None) -> None:
    """A report may replace only an earlier one of the same run. With None, the run is new."""
    is_same_run = run is not None and _reports_on(folder, run)
    if is_same_run and not holds(folder, LEDGER):
        # An earlier release wrote these, or a CI artifact lost the ledger. Edits cannot be told.
        for path in (folder / name for name in RUN_REPORTS if holds(folder, name)):
            path.rename(beside(path, "old"))
    require_free(folder, RUN_REPORTS)
    has_report = holds(folder, "summary.json") or holds(folder, "report.html")
    if has_report and not is_same_run and not holds(folder, FILE_NAME):
        raise BadInput(f"{folder} already holds another run's report; give another --out")
    if holds(folder, "findings") and not (folder / "findings").is_dir():
        raise BadInput(
            f"{folder / 'findings'} is not a folder; move it away, or give another --out"
        )


def check_holds_no_run(folder: Path) -> None:
    if holds(folder, FILE_NAME) or holds(folder, "summary.json"):
        raise BadInput(f"{folder} holds a run's reports; give another --out")


def _reports_on(folder: Path, run: Run) -> bool:
    try:
        summary = json.loads((folder / "summary.json").read_bytes())
        same = (summary["started"], summary["seed"]) == (run.started, run.plan.seed)
        return bool(same and summary["cases"] <= run.tally.cases)
    except (OSError, ValueError, KeyError, TypeError):
        return False


@contextlib.contextmanager
def room_for_reports(folder: Path) -> Iterator[None]:
    """Holds some of the disk until the block ends, in a file without a name for a kill to leave."""
    with contextlib.ExitStack() as held:
        try:
            spare = held.enter_context(tempfile.TemporaryFile(dir=folder, buffering=0))
            if spare.write(os.urandom(_RESERVED_BYTES)) < _RESERVED_BYTES:
                held.close()
        except OSError:
            held.close()
        yield
