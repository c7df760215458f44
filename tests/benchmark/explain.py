"""`make bench-explain`: the CPU time of `explain` on programs that grow in one way each."""

import os
import subprocess

from tests.large_programs import SHAPES, doubling, many_closures
from tests.support import COMMAND, ROOT


def cpu_seconds(text):
    before = os.times()
    command = [*COMMAND, "explain", "-"]
    subprocess.run(command, input=text.encode(), cwd=ROOT, stdout=subprocess.DEVNULL, check=True)
    return sum(os.times()[2:4]) - sum(before[2:4])


def row(what, small, large):
    few, many = cpu_seconds(small), cpu_seconds(large)
    print(f"{what:44}{few:6.2f} s{many:8.2f} s{many / few:7.1f}x", flush=True)


def main():
    for nested, place in ((False, "function"), (True, "closure")):
        small, large = many_closures(100, nested), many_closures(1000, nested)
        row(f"100 and 1,000 closures in a {place}", small, large)
    for shape in SHAPES:
        row(f"4 and 40 levels: {shape}", doubling(shape, 4), doubling(shape, 40))


if __name__ == "__main__":
    main()
