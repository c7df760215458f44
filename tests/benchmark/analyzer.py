"""`make bench-analyzer ANALYZER=PATH`: closures compared a second, with that rust-analyzer."""

import os
import sys
import tempfile

from generators.seeds import Seed
from harness.campaign.options import jobs_of
from oracle.errors import OracleError
from oracle.toolchain import ANALYZER, describe, find_toolchain
from tests.benchmark.running import fuzz_without_shrinking
from tests.support import summary

CASES, SEED, JOBS = int(os.environ.get("BENCH_CASES", 2000)), Seed(1), 2


def main(path):
    try:
        analyzer = find_toolchain(ANALYZER + path)
    except OracleError as error:
        sys.exit(f"error: {error}")
    if hasattr(os, "sched_setaffinity"):  # Its threads would use every core.
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:JOBS])
    print(*describe(analyzer), sep="\n")
    print(f"{CASES:,} cases from {SEED}, {JOBS} workers on {jobs_of(None)} cores", flush=True)
    with tempfile.TemporaryDirectory() as out:
        fixed = ["--seed", SEED, "--count", CASES, "--jobs", JOBS, "--out", out]
        fuzz_without_shrinking([*fixed, "--checks", "captures,ice", "--toolchain", analyzer.spec])
        result = summary(out)
    assert result["cases"] == CASES
    closures, seconds = result["closures"], result["seconds"]
    print(
        f"{closures:,} closures in {seconds:.0f} s; {result['outcomes']['unchecked']:,} unchecked"
    )
    print(f"closures compared a second: {closures / seconds:.1f}   at least 20")


if __name__ == "__main__":
    main(sys.argv[1])
