"""`make bench`: the product beside a baseline, a release and the limit, in one run.

`make bench-all-checks` is only the comparison of `--checks all` with the previous release.
"""

import contextlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
import uuid
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

from msgspec.structs import replace

from generators.program import FOREIGN_CRATE, batch, foreign_crate, unit_of
from generators.seeds import Seed
from harness.campaign.batch import run_batch
from harness.campaign.options import jobs_of, make_plan
from harness.checks.captures import DUMP
from harness.checks.running import run_checks
from harness.judge.causes.entries import within_reach
from harness.judge.holding import find_holding
from harness.judge.known_files import load_known
from harness.judge.pipeline import Setup, close_pipelines, pipeline_for
from harness.options import Options
from harness.sources.generated import Trial
from oracle.containers import engine
from oracle.errors import OracleError
from oracle.images.building import build_from_toolchain
from oracle.toolchain import find_toolchain
from tests.benchmark.running import fuzz_without_shrinking
from tests.support import COMMAND, ROOT, summary

CASES = int(os.environ.get("BENCH_CASES", 20_000))
# The baseline is slow, so it gets every Nth of the same cases.
SAMPLE = 25
CORES = jobs_of(None)
TOOLCHAIN = find_toolchain(os.environ.get("BENCH_TOOLCHAIN", "nightly"))
SEED = Seed(1)
# The release to compare with, and a seed of its own grammar, which draws by the same odds.
RELEASE, ITS_SEED = "7054c59", "g4-default-1"
ALL_CHECKS_CASES = int(os.environ.get("BENCH_ALL_CHECKS_CASES", 1500))
SETUP = Setup((TOOLCHAIN,), 60.0)


def seed_for(source):
    return SEED if source == ROOT else ITS_SEED


def fuzz(count, *args, spec=TOOLCHAIN.spec, source=ROOT):
    """Seconds spent fuzzing, and the peak memory of the largest Python process, in MB."""
    with tempfile.TemporaryDirectory() as out:
        fixed = ["--seed", seed_for(source), "--count", count, "--toolchain", spec, "--out", out]
        fixed += [] if "--checks" in args else ["--checks", "captures,ice"]
        peak = fuzz_without_shrinking([*fixed, *args], source)
        assert summary(out)["cases"] == count
        return summary(out)["seconds"], peak / 1e6


@contextlib.contextmanager
def checked_out(commit):
    with tempfile.TemporaryDirectory() as folder:
        packed = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=packed, check=True)
        yield folder


def whole_command(source, *args):
    """Its summary, its seconds, and the CPU seconds of all its processes."""
    args = ("--seed", seed_for(source), *args)
    with tempfile.TemporaryDirectory() as out:
        command = [*COMMAND, "fuzz", *map(str, args), "--toolchain", TOOLCHAIN.spec, "--out", out]
        before, began = os.times(), time.monotonic()
        done = subprocess.run(command, cwd=source, capture_output=True, text=True)
        seconds, after = time.monotonic() - began, os.times()
        assert done.returncode in (0, 1), done.stderr
        return summary(out), seconds, sum(after[2:4]) - sum(before[2:4])


def all_checks():
    with checked_out(RELEASE) as folder:
        for each in (folder, ROOT):  # Neither may have byte code yet.
            whole_command(each, "--count", 1)
        (old, old_whole, old_cpu), (new, new_whole, new_cpu) = (
            whole_command(each, "--checks", "all", "--count", ALL_CHECKS_CASES)
            for each in (folder, ROOT)
        )
    print(f"All checks, {ALL_CHECKS_CASES:,} cases, beside {RELEASE}")
    for what, theirs, ours in (
        ("fuzzing", old["seconds"], new["seconds"]),
        ("whole command", old_whole, new_whole),
        ("whole command, CPU", old_cpu, new_cpu),
    ):
        row(f"{what}: speed, from {theirs:.0f} s to {ours:.0f} s", f"{theirs / ours:.2f}x")


def beside_release(count):
    """In turns, since a machine's speed drifts: the release's seconds and memory, then ours."""
    with checked_out(RELEASE) as folder:
        fuzz(100, source=folder)  # It has no byte code yet.
        runs = [fuzz(count, source=each) for each in (folder, ROOT, ROOT, folder)]
    return [(a[0] + b[0], max(a[1], b[1])) for a, b in ((runs[0], runs[3]), runs[1:3])]


def one_process_a_case(numbers):
    [tested] = pipeline_for(SETUP).asking(alone=True).compilers
    for number in numbers:
        run_checks([Trial(replace(SEED, number=number).case())], ["captures"], tested)
    close_pipelines()


def baseline(first):
    numbers = range(first, CASES + 1, 2 * SAMPLE)
    began = time.monotonic()
    with ProcessPoolExecutor(CORES) as pool:
        list(pool.map(one_process_a_case, [numbers[at::CORES] for at in range(CORES)]))
    return (time.monotonic() - began) * CASES / len(numbers)


def limit():
    """rustc alone on the product's batches, already rendered, with its output thrown away."""
    plan = make_plan(Options(seed=str(SEED), count=CASES, checks=["captures"]), [TOOLCHAIN])
    with tempfile.TemporaryDirectory() as folder:

        def rustc(*args):
            environment = {**os.environ, "RUSTC_BOOTSTRAP": "1"}
            command = [TOOLCHAIN.command, *args]
            subprocess.run(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL)

        Path(folder, "other.rs").write_text(foreign_crate())
        rustc("other.rs", "--crate-type=lib")
        shared = ["--cfg=foreign", f"--extern={FOREIGN_CRATE}=libother.rlib", *DUMP.flags]
        shared += ["--error-format=json", "--json=diagnostic-short", "--diagnostic-width=140"]
        calls = []
        for number in plan.batches():
            cases = [seed.case() for seed in plan.seeds(number)]
            for edition in {case.edition for case in cases}:
                units = [unit_of(case) for case in cases if case.edition == edition]
                Path(folder, name := f"b{number}_{edition}.rs").write_text(
                    batch(units, DUMP.style).text
                )
                calls.append([name, f"--edition={edition}", *shared])
        began = time.monotonic()
        with ThreadPoolExecutor(CORES) as pool:
            list(pool.map(lambda call: rustc(*call), calls))
        return time.monotonic() - began


def share_inside_rustc():
    plan = make_plan(Options(seed=str(SEED), count=CASES, checks=["captures,ice"]), [TOOLCHAIN])
    setup = find_holding(SETUP, within_reach(load_known(), ())).setup
    began = time.process_time()
    run_batch(setup, plan, 0)
    inside = pipeline_for(setup).compilers[0].compiler.cpu_seconds
    return inside / (inside + time.process_time() - began)


def in_docker(count):
    tag = f"harness-bench:{uuid.uuid4().hex}"
    build_from_toolchain(TOOLCHAIN, tag)
    try:
        return fuzz(count, spec=f"docker:{tag}")[0]
    finally:
        with engine.connect() as api:
            api.remove_image(tag, force=True)


def latency(*args):
    def once():
        began = time.monotonic()
        subprocess.run([*COMMAND, *args], capture_output=True, check=True)
        return time.monotonic() - began

    return statistics.median(once() for _ in range(7))


def row(what, figure, target=""):
    print(f"{what:52}{figure:>12}   {target}", flush=True)


def main():
    print(f"{TOOLCHAIN.version}, Python {sys.version.split()[0]}, {CORES} cores, {CASES:,} cases")
    before = baseline(1)
    captures, memory = fuzz(CASES, "--checks", "captures")
    alone = (before + baseline(1 + SAMPLE)) / 2
    row("captures: cases a second", f"{CASES / captures:,.0f}")
    row("captures: speed over one process a case", f"{alone / captures:.1f}x", "at least 18x")
    row("captures: speed over rustc alone", f"{limit() / captures:.2f}x")
    tenth, least = fuzz(CASES // 10, "--checks", "captures")
    row("ten times the cases: time", f"{captures / tenth:.1f}x", "at most 11x")
    row("ten times the cases: memory", f"{memory / least:.2f}x", "at most 1.2x")
    row("largest process", f"{memory:.0f} MB", "under 300 MB")
    count = CASES // 4
    theirs, ours = beside_release(count)
    row("captures,ice: cases a second", f"{2 * count / ours[0]:,.0f}")
    row("captures,ice: speed over the release", f"{theirs[0] / ours[0]:.2f}x")
    row("captures,ice: memory over the release", f"{ours[1] / theirs[1]:.2f}x")
    row("captures,ice: CPU time inside rustc", f"{share_inside_rustc():.0%}", "at least 50%")
    two = fuzz(count, "--jobs", 2)[0]
    row("captures,ice: cases a second, two workers", f"{count / two:,.0f}")
    row(
        "captures,ice: two workers over one",
        f"{fuzz(count, '--jobs', 1)[0] / two:.2f}x",
        "at least 1.8x",
    )
    try:
        local = two if CORES == 2 else fuzz(count)[0]
        row(
            "captures,ice: time in Docker over local",
            f"{in_docker(count) / local:.2f}x",
            "at most 1.15x",
        )
    except OracleError as error:
        row("captures,ice: time in Docker over local", "not run", str(error))
    row(
        "reproduce",
        f"{latency('reproduce', '7', '--toolchain', TOOLCHAIN.spec):.2f} s",
        "within 1 s",
    )
    row("--help", f"{latency('--help'):.2f} s", "within 0.3 s")
    all_checks()


if __name__ == "__main__":
    all_checks() if sys.argv[1:] == ["all-checks"] else main()
