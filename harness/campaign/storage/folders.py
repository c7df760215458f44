"""Where a run or a merged report may go."""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness.campaign.storage.store import FILE_NAME, Run
from harness.errors import BadInput

DEFAULT_FOLDER = Path("harness-out")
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


def holds_report(folder: Path) -> bool:
    return holds(folder, "summary.json") or holds(folder, "report.html")


def check_report_fits(folder: Path, run: Run) -> None:
    """A report may replace only an earlier one of the same run."""
    if holds(folder, FILE_NAME) or (holds_report(folder) and not _reports_on(folder, run)):
        raise BadInput(f"{folder} holds another run's reports; give another --out")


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
