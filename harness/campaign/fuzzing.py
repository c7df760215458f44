"""A run from start to end: fuzz, triage and report."""

from __future__ import annotations

import contextlib
import datetime
import importlib.util
import math
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from pathlib import Path
from typing import Protocol

from msgspec.structs import replace

from generators.gates import named_by
from generators.profiles import MIXED, SOUNDNESS
from generators.soundness.recipes import RECIPES
from generators.table import UNSTABLE_PARTS, missing_at
from harness import __version__
from harness.campaign.aiming.targets import aimed_at, read_tests, with_profile_for
from harness.campaign.batch import run_batch, run_corpus_batch
from harness.campaign.interrupts import Interrupts
from harness.campaign.options import (
    check_values,
    jobs_of,
    make_plan,
    shrink_seconds,
    with_patch_defaults,
)
from harness.campaign.plan import Plan
from harness.campaign.resuming import resumed
from harness.campaign.reviewing.review import (
    Review,
    give_reference,
    read_review,
    reference_for,
    review,
    stable_of,
    usable_stable,
)
from harness.campaign.storage.folders import (
    DEFAULT_FOLDER,
    holds,
    make_way_for_report,
    new_folder,
    room_for_reports,
)
from harness.campaign.storage.store import FILE_NAME, BatchResult, Run, Store, make_folder
from harness.campaign.triaging import Triage, budget_for
from harness.campaign.verdict import SAME_COMPILER
from harness.campaign.workers.pool import LocalPool, Pool
from harness.checks.text.wrapped import CORPUS
from harness.engine.probing import lacking
from harness.errors import BadInput, HarnessFault, as_a_bug
from harness.judge.known_files import read_entries
from harness.judge.pipeline import Setup
from harness.judge.triage.findings import Sighting
from harness.judge.triage.grouping import Budget
from harness.options import Options
from harness.sources.corpus import Corpus, Settings, load_corpus, usable_forms
from oracle.errors import OracleError, one_line
from oracle.flags import find_toolchains, with_flags
from oracle.toolchain import (
    Toolchain,
    describe,
    find_toolchain,
    image_hint,
    is_same_compiler,
)

_LARGEST_CORPUS_BATCH = 200
# A CI system kills a cancelled job some seconds after it asks it to stop.
_GRACE_SECONDS = 4.0
_LONGEST_SEED = 60
_FAULTS = (OracleError, HarnessFault, OSError)


class Observer(Protocol):
    def say(self, line: str) -> None: ...

    def advance(self, run: Run) -> None: ...

    def shrinking(self, done: int, failures: int) -> None: ...


def fuzz(
    options: Options, observer: Observer, publish: Callable[[Run, Path], None]
) -> tuple[Run, Path]:
    """Whatever ends the run, what was done by then is saved and reported."""
    check_values(options)
    if options.scheduler is not None and importlib.util.find_spec("distributed") is None:
        raise BadInput("--scheduler needs Dask; run `pip install 'dask[distributed]'`")
    if options.baseline_flag and options.baseline is None and not options.resume:
        raise BadInput("--baseline-flag needs --baseline, the compiler to pass it to")
    asked = read_review(
        options.previous, options.previous_toolchain, options.bisect_releases, options.stable
    )
    is_first_run = not (options.toolchain or options.out or DEFAULT_FOLDER.exists())
    with _opened(options, asked, observer) as (run, store), Interrupts() as interrupts:
        if run.previous and asked.previous is None:
            asked = read_review(
                run.previous, options.previous_toolchain, options.bisect_releases, options.stable
            )
        if options.database:
            run.database = str(Path(options.database).absolute())
        if options.previous:
            run.previous = str(Path(options.previous).absolute())
        lines = [line for each in run.toolchains for line in describe(each)]
        lines += (
            describe(run.baseline, "Reference" if run.previous else "Baseline")
            if run.baseline
            else []
        )
        lines += image_hint(run.toolchains[0]) if is_first_run else []
        if run.baseline and not run.previous and is_same_compiler(run.toolchains[0], run.baseline):
            lines.append(SAME_COMPILER)
        for line in lines + run.notes:
            observer.say(line)
        store.save(run)
        run = _Campaign(run, store, options, observer).carry_out(interrupts, asked)
        # A resumed run may have been started without its reference.
        give_reference(run, store, asked, shrink_seconds(options.shrink_time), observer.say)
        review(run, asked, accepts=bool(run.known))
        try:
            store.save(run)
        except HarnessFault as fault:
            run.ending = run.ending if run.ending.startswith("failed") else f"failed: {fault}"
        publish(run, store.folder)
    return run, store.folder


@contextlib.contextmanager
def _opened(options: Options, asked: Review, observer: Observer) -> Iterator[tuple[Run, Store]]:
    """Bad options are refused before any folder is made."""
    if options.resume and not options.out:
        raise BadInput("--resume needs --out, the folder of the run to go on with")
    folder = Path(options.out) if options.out else None
    used = folder is not None and holds(folder, FILE_NAME)
    if folder is not None and not used:
        make_way_for_report(folder, None)
    fresh = None if used else _new_run(options, asked)
    folder = folder or new_folder(f"{datetime.datetime.now(datetime.UTC):%Y%m%d-%H%M%S}")
    with Store(folder) as store:
        if (stored := store.load()) is None:
            if options.resume:
                observer.say(f"{folder} holds no run to resume, so one starts now.")
            yield fresh or _new_run(options, asked), store
        elif options.resume:
            run = resumed(stored, options)
            make_way_for_report(folder, stored)
            observer.say(f"Resuming after {run.tally.cases:,} cases.")
            yield run, store
        else:
            raise BadInput(f"{folder} already holds a run; add --resume, or give another --out")


def _new_run(options: Options, asked: Review) -> Run:
    tests = read_tests(options)
    options = with_profile_for(tests, options)
    options = with_patch_defaults(options)
    toolchains = find_toolchains(options.toolchain, options.rustc_flag)
    baseline, notes = _reference(options, asked, toolchains)
    compilers = (*toolchains, *filter(None, [baseline]))
    plan = make_plan(options, compilers)
    _check_fit(options, plan, compilers)
    if plan.profile == "unstable" or options.corpus is not None:
        lacks = lacking(compilers, plan.timeout, UNSTABLE_PARTS)
        plan = replace(plan, without=plan.without | lacks)
    elif plan.profile in (SOUNDNESS, MIXED):
        lacks = lacking(compilers, plan.timeout, RECIPES.unstable_parts())
        plan = replace(plan, without=plan.without | lacks)
    started = datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds")
    known = read_entries(options.known or ())
    run = Run(plan, toolchains, __version__, started, notes, known=known, baseline=baseline)
    run.options = options
    if options.corpus is not None:
        corpus = _corpus(options.corpus, plan)
        size = min(plan.batch_size, _LARGEST_CORPUS_BATCH)
        run.plan = replace(
            plan, checks=(CORPUS,), corpus=corpus.digest, runs=bool(options.run), batch_size=size
        )
        run.corpus, run.notes = str(Path(options.corpus).absolute()), [*notes, *corpus.notes]
        return run
    run.notes += _notes_on_cases(options, plan)
    if tests:
        # The baseline's errors, so that the cases stay the same while a patch is mended.
        run.plan, notes = aimed_at(tests, plan, compilers[-1])
        run.notes += notes
    return run


def _check_fit(options: Options, plan: Plan, compilers: Sequence[Toolchain]) -> None:
    """Refuses the options that do not go with this plan, or with these compilers."""
    if options.database and plan.engine != "hypothesis":
        raise BadInput("--database is for --engine hypothesis")
    if options.database:
        make_folder(Path(options.database), "--database")
    if options.run and options.corpus is None:
        raise BadInput("--run is for --corpus; generated cases are run by `--checks runtime`")
    if options.run and any(each.runner != "docker" for each in compilers):
        raise BadInput("--run runs other people's programs, so give --toolchain docker:IMAGE")


def _notes_on_cases(options: Options, plan: Plan) -> list[str]:
    notes = []
    if options.baseline is not None and plan.profile != MIXED and options.profile is None:
        notes.append(
            f"The seed is of the profile {plan.profile}. For all profiles, add --profile mixed."
        )
    if plan.level is not None:
        missing = missing_at(plan.level)
        notes.append(f"Left out, as too new: {', '.join(missing)}.")
    if plan.without:
        notes.append(f"Unstable features left out: {', '.join(named_by(plan.without))}.")
    return notes


def _reference(
    options: Options, asked: Review, toolchains: Sequence[Toolchain]
) -> tuple[Toolchain | None, list[str]]:
    """Without last night's compiler the run ends as failed, but stable keeps it of use."""
    if options.baseline is not None:
        return with_flags(find_toolchain(options.baseline), options.baseline_flag or ()), []
    if asked.previous is None:
        return None, []
    reference, notes = reference_for(asked, toolchains)
    if reference is None:
        notes.append(
            "The previous night's compiler is not here; name it with --previous-toolchain."
        )
        reference = usable_stable(toolchains[0], asked.stable, runs_corpus=bool(options.run))
    return reference, notes


def _corpus(folder: str, plan: Plan) -> Corpus:
    return _loaded(str(Path(folder).absolute()), next(iter(plan.editions), None))


@lru_cache(maxsize=1)
def _loaded(folder: str, edition: int | None) -> Corpus:
    return load_corpus(Path(folder), edition)


def _unwritable(run: Run, store: Store) -> str:
    return (
        f"The example database {run.database or store.folder / 'examples'} cannot be written, so "
        "the search goes on without keeping its examples. Delete it, or give another --database."
    )


class _Campaign:
    def __init__(self, run: Run, store: Store, options: Options, observer: Observer) -> None:
        self._run, self._store, self._options, self._observer = run, store, options, observer
        self._triage, self._announced = Triage(run, store.buckets), set[str]()
        self._corpus = _corpus(run.corpus, run.plan) if run.corpus else None
        if self._corpus is not None and self._corpus.digest != run.plan.corpus:
            raise BadInput(
                f"the programs in {run.corpus} have changed; start a run in another --out"
            )

    def carry_out(self, interrupts: Interrupts, asked: Review) -> Run:
        with room_for_reports(self._store.folder), contextlib.ExitStack() as cleanup:
            try:
                with interrupts.allowed():
                    self._work(cleanup, asked)
                self._run.ending = "finished"
                return self._run
            except KeyboardInterrupt:
                ending = "interrupted"
            except _FAULTS as fault:
                ending = f"failed: {fault}"
            except BadInput:
                raise
            except Exception as error:
                ending = f"failed: {as_a_bug(error)}"
        if ending == "interrupted":
            self._observer.say("Interrupted: writing the report. Go on later with --resume.")
            self._gather_evidence(interrupts)
        # The totals in memory may include a batch that was never saved.
        run = self._store.load() or self._run
        self._triage.conclude(run)
        run.ending = ending
        return run

    def _work(self, cleanup: contextlib.ExitStack, asked: Review) -> None:
        run, observer = self._run, self._observer
        pool = self._pool(Setup(run.compilers, run.plan.timeout))
        cleanup.callback(pool.close)
        # A cluster's workers may not have this machine's stable.
        stable = None if self._options.scheduler else stable_of(run, asked.stable)
        bare = Setup(run.toolchains, run.plan.timeout, run.baseline, stable)
        setup = self._triage.prepare(run, bare, pool.results)
        self._store.save(run)
        self._announce(each.sighting for each in self._triage.from_reproducers)
        self._fuzz(setup, pool)
        if failures := self._store.count_sightings():
            observer.say("Shrinking and grouping the failing cases.")
            observer.shrinking(0, failures)
        budget = budget_for(run, shrink_seconds(with_patch_defaults(self._options).shrink_time))
        self._triage.group(pool.results, budget, lambda done: observer.shrinking(done, failures))
        self._triage.conclude(run)

    def _pool(self, setup: Setup) -> Pool:
        if self._options.scheduler is None:
            return LocalPool(jobs_of(self._options.jobs))
        from harness.campaign.workers.cluster import DaskPool

        return DaskPool(self._options.scheduler, setup, self._observer.say)

    def _fuzz(self, setup: Setup, pool: Pool) -> None:
        run, store = self._run, self._store
        plan, began = run.plan, time.monotonic() - run.seconds
        oldest = min(each.release for each in run.toolchains)
        examples, forms = None, usable_forms(oldest, "use closures" not in named_by(plan.without))
        if plan.engine == "hypothesis":
            # Hypothesis is slow to import.
            from harness.campaign.searching import run_searched_batch
            from harness.campaign.storage.examples import Examples

            examples = Examples(Path(run.database or store.folder / "examples"), plan)

        def tasks() -> Iterator[Callable[[], BatchResult]]:
            for batch in self._batches_left(began):
                if examples is not None:
                    seen = run.tally.pairs | run.tally.figures
                    yield partial(run_searched_batch, setup, plan, batch, examples.seeds, seen)
                elif self._corpus is None:
                    yield partial(run_batch, setup, plan, batch)
                else:
                    numbers = (seed.number - plan.seed for seed in plan.seeds(batch))
                    drawn = self._corpus.drawn(numbers, Settings(plan.seed, forms, plan.runs))
                    yield partial(run_corpus_batch, setup, plan, batch, drawn)

        for result in pool.results(tasks()):
            run.tally.add(result.tally)
            run.seconds = time.monotonic() - began
            if examples is not None:
                examples.add(result.examples, run.tally.pairs | run.tally.figures)
                if examples.is_lost and (note := _unwritable(run, store)) not in run.notes:
                    run.notes.append(note)
                    self._observer.say(note)
            store.save(run, result)
            self._announce(result.sightings)
            self._observer.advance(run)

    def _batches_left(self, began: float) -> Iterator[int]:
        plan, last_saved = self._run.plan, self._store.last_batch()
        for batch in plan.batches():
            # Gaps that a kill left are filled even if the time is up.
            if batch > last_saved and time.monotonic() - began >= (plan.seconds or math.inf):
                return
            if batch > last_saved or not self._store.has(batch):
                yield batch

    def _announce(self, sightings: Iterable[Sighting]) -> None:
        """A contributor need not wait for the end to learn that the patch is wrong."""
        for each in sightings:
            if (
                each.change == "introduced"
                and each.basis.against != "captures"
                and each.bucket not in self._announced
            ):
                self._announced.add(each.bucket)
                where = (
                    f"{each.check}, in {each.seed}"
                    if len(each.seed) < _LONGEST_SEED
                    else each.check
                )
                self._observer.say(f"Introduced: {one_line(each.known or each.symptom)} ({where})")

    def _gather_evidence(self, interrupts: Interrupts) -> None:
        """Briefly, and without shrinking. Another signal cuts it short."""
        with (
            contextlib.closing(LocalPool(jobs_of(self._options.jobs))) as pool,
            contextlib.suppress(KeyboardInterrupt, *_FAULTS),
            interrupts.allowed(_GRACE_SECONDS),
        ):
            self._triage.group(pool.results, Budget(0, 0))
