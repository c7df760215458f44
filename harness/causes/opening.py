"""From a setup to a pipeline, which a worker keeps from one task to the next."""

from __future__ import annotations

import atexit
import threading

from harness.causes.defusing import Causes
from harness.causes.pipeline import Pipeline
from harness.causes.quirks import QUIRKS
from harness.causes.setup import Setup
from harness.engine.tested import CompilerUnderTest
from oracle.compiler import Compiler


def open_pipeline(setup: Setup) -> Pipeline:
    causes = [Causes(each) for each in setup.held or ((),) * len(setup.toolchains)]
    compilers: list[CompilerUnderTest] = []
    for toolchain, own in zip(setup.toolchains[::-1], causes[::-1], strict=True):
        # A compiler that is no older than its baseline must not have lost a change of the language.
        follows = (
            setup.has_baseline and compilers and compilers[0].toolchain.release <= toolchain.release
        )
        quirks = [QUIRKS[name] for name in own.quirks]
        compiler = Compiler(toolchain, setup.timeout)
        followed, is_held = (
            compilers[0] if follows else None,
            setup.has_baseline and bool(compilers),
        )
        tested = CompilerUnderTest(compiler, quirks, own.may_stop, followed, is_held, setup.checks)
        compilers.insert(0, tested)
    return Pipeline(compilers, causes, setup.has_baseline)


_pipelines: dict[int, tuple[Setup, Pipeline]] = {}


def pipeline_for(setup: Setup) -> Pipeline:
    """One for each thread, so that no worker ever holds more than one container a toolchain."""
    thread = threading.get_ident()
    if thread in _pipelines and _pipelines[thread][0] != setup:
        _pipelines.pop(thread)[1].close()
    if thread not in _pipelines:
        _pipelines[thread] = setup, open_pipeline(setup)
    return _pipelines[thread][1]


def close_own_pipeline() -> None:
    if own := _pipelines.get(threading.get_ident()):
        own[1].close()


@atexit.register
def close_pipelines() -> None:
    while _pipelines:
        _pipelines.popitem()[1][1].close()
