"""The run folder. Each batch is saved in one transaction, so a kill loses none and repeats none."""

from __future__ import annotations

import contextlib
import errno
import sqlite3
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Final, Self

import msgspec
from filelock import FileLock, Timeout

from harness.campaign.plan import Plan
from harness.campaign.storage.tally import Tally
from harness.errors import BadInput, HarnessFault
from harness.judge.causes.entries import Entry, entry_named
from harness.judge.known_files import shipped
from harness.judge.migrations import upgraded, upgraded_sighting
from harness.judge.triage.findings import Finding, Sighting
from harness.options import Options
from oracle.toolchain import Toolchain

FORMAT: Final = 2
FILE_NAME = "run.sqlite"
# The columns `cause` and `size` hold a sighting's bucket and its rank.
_SCHEMA = f"""
BEGIN;
CREATE TABLE run (record BLOB NOT NULL);
CREATE TABLE batches (batch INTEGER PRIMARY KEY);
CREATE TABLE sightings (cause TEXT, size INTEGER, seed TEXT, seconds REAL, record BLOB);
CREATE INDEX by_cause ON sightings (cause, size, seed);
PRAGMA user_version = {FORMAT};
COMMIT;
"""


class Night(msgspec.Struct, frozen=True):
    """One run of a series, as the picture of the last nights needs it."""

    started: str
    version: str
    status: int
    cases: int
    new: int
    still: int
    known: int
    gone: int


class Run(msgspec.Struct):
    """All that a report needs. `ending` is empty while the run is going, or if it was killed."""

    plan: Plan
    toolchains: tuple[Toolchain, ...]
    harness: str
    started: str
    notes: list[str] = []
    seconds: float = 0.0
    tally: Tally = msgspec.field(default_factory=Tally)
    findings: list[Finding] = []
    fixed: list[str] = []
    ending: str = ""
    known: tuple[Entry, ...] = ()
    """The entries from `--known`, so that resuming does not need their files."""
    baseline: Toolchain | None = None
    """The reference: that of `--baseline` or, with `previous`, the night before's."""
    changes: list[Finding] = []
    """The ways in which captures differ from the baseline's."""
    previous: str = ""
    """The folder from `--previous`."""
    nights: list[Night] = []
    """The runs before this one, oldest first."""
    gone: list[Finding] = []
    corpus: str = ""
    """The folder from `--corpus`."""
    database: str = ""
    """The folder from `--database`."""
    changed: list[str] = []
    """A line for each reproducer of a known cause that fails in another way."""
    held_against: str | None = None
    """The version that known failures were tried on as well; empty if none, None if unknown."""
    options: Options = Options()
    """Those that it was started with, to which `--resume` holds its own."""

    @property
    def compilers(self) -> tuple[Toolchain, ...]:
        return (*self.toolchains, *filter(None, [self.baseline]))

    def showing(self, finding: Finding) -> tuple[Toolchain, ...]:
        """The compilers that show it. A baseline may have the spec of the one under test."""
        if finding.change:
            return {
                "fixed": self.compilers[-1:],
                "shared": (self.toolchains[0], self.compilers[-1]),
            }.get(finding.change, self.toolchains[:1])
        by_spec = {each.spec: each for each in self.toolchains}
        return tuple(by_spec[spec] for spec in finding.counts.toolchains)


class BatchResult(msgspec.Struct, frozen=True):
    batch: int
    tally: Tally
    sightings: list[Sighting]
    examples: dict[str, str] = {}
    """By pair of rules, seeds for the example database."""


def _id_today(name: str) -> str:
    """A cause's id may have become an alias."""
    entry = entry_named(shipped(), name) if name else None
    return entry.id if entry else name


def make_folder(folder: Path, flag: str = "--out") -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise HarnessFault(f"the disk of {folder} is full; free some space") from None
        raise BadInput(
            f"cannot write to {folder} ({error.strerror}); give another {flag}"
        ) from None


class Store:
    """Holds the folder's lock while it is open, unless it is `shared` and only read."""

    def __init__(self, folder: Path, *, shared: bool = False) -> None:
        self.folder = folder
        self._shared = shared
        self._cleanup = contextlib.ExitStack()

    def __enter__(self) -> Self:
        if not self._shared:
            make_folder(self.folder)
            lock = self.folder / ".lock"
            # Taking a lock empties its file.
            if lock.exists() and lock.stat().st_size:
                raise BadInput(f"{lock} is not harness's; give another --out")
            try:
                self._cleanup.enter_context(FileLock(lock, blocking=False))
            except Timeout:
                raise BadInput(f"another run is using {self.folder}; give another --out") from None
        with self._guarded():
            self._db = sqlite3.connect(self.folder / FILE_NAME)
            self._cleanup.callback(self._db.close)
            version = self._db.execute("PRAGMA user_version").fetchone()[0]
            if version > FORMAT:
                raise BadInput(
                    f"{self.folder} is in format {version}, unknown here; upgrade harness"
                )
            if version == 0 and not self._shared:
                if self._db.execute("SELECT name FROM sqlite_master").fetchone():
                    raise BadInput(f"{self.folder / FILE_NAME} is not a run; give another --out")
                self._db.executescript(_SCHEMA)
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def load(self) -> Run | None:
        with self._guarded():
            row = self._db.execute("SELECT record FROM run").fetchone()
            return row and msgspec.convert(
                upgraded(msgspec.json.decode(row[0])), Run, str_keys=True
            )

    def save(self, run: Run, result: BatchResult | None = None) -> None:
        with self._guarded(), self._db:
            self._db.execute("DELETE FROM run")
            self._db.execute(f"PRAGMA user_version = {FORMAT}")
            self._db.execute("INSERT INTO run VALUES (?)", (msgspec.json.encode(run),))
            if result is not None:
                self._db.execute("INSERT INTO batches VALUES (?)", (result.batch,))
                rows = [
                    (each.bucket, each.rank, each.seed, run.seconds, msgspec.json.encode(each))
                    for each in result.sightings
                ]
                self._db.executemany("INSERT INTO sightings VALUES (?, ?, ?, ?, ?)", rows)

    def has(self, batch: int) -> bool:
        with self._guarded():
            found = self._db.execute("SELECT 1 FROM batches WHERE batch = ?", (batch,))
            return found.fetchone() is not None

    def last_batch(self) -> int:
        """-1 if there is none."""
        with self._guarded():
            return int(self._db.execute("SELECT ifnull(max(batch), -1) FROM batches").fetchone()[0])

    def count_sightings(self) -> int:
        with self._guarded():
            return int(self._db.execute("SELECT count(*) FROM sightings").fetchone()[0])

    def buckets(self) -> list[Iterator[tuple[Sighting, float]]]:
        with self._guarded():
            rows = self._db.execute("SELECT DISTINCT cause FROM sightings").fetchall()
        return [self._sightings(bucket) for (bucket,) in rows]

    def _sightings(self, bucket: str) -> Iterator[tuple[Sighting, float]]:
        """By rank, each with the second of the run at which it was saved."""
        query = "SELECT record, seconds FROM sightings WHERE cause = ? ORDER BY size, seed, rowid"
        with self._guarded():
            for record, seconds in self._db.execute(query, (bucket,)):
                stored = upgraded_sighting(msgspec.json.decode(record), _id_today)
                yield msgspec.convert(stored, Sighting), seconds

    @contextlib.contextmanager
    def _guarded(self) -> Iterator[None]:
        path = self.folder / FILE_NAME
        try:
            yield
        except sqlite3.OperationalError as error:
            if "no such" in str(error):
                raise BadInput(f"{path} is not a run of harness ({error})") from None
            raise HarnessFault(
                f"cannot use {path} ({error}); free some space, then go on with --resume"
            ) from None
        except (sqlite3.DatabaseError, msgspec.DecodeError) as error:
            raise BadInput(f"{path} is damaged ({error}); start a run in another folder") from None
