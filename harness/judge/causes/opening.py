"""From a setup to a pipeline, which a worker keeps from one task to the next."""

from __future__ import annotations

import atexit
import threading

from harness.engine.tested import CompilerUnderTest
from harness.judge.causes.fitting import Causes
from harness.judge.causes.pipeline import Pipeline
from harness.judge.causes.setup import Setup
from harness.judge.causes.stable import Stable
from harness.model.quirks import QUIRKS
from oracle.compiler import Compiler


def open_pipeline(setup: Setup) -> Pipeline:
    causes = [Causes(each) for each in setup.held or ((),) * len(setup.toolchains)]

    def opened(at: int, reference: CompilerUnderTest | None = None) -> CompilerUnderTest:
        toolchain, quirks = setup.toolchains[at], [QUIRKS[name] for name in causes[at].quirks]
        # A compiler that is no older than its reference must not have lost a language change.
        follows = (
            reference if reference and reference.toolchain.release <= toolchain.release else None
        )
        compiler = Compiler(toolchain, setup.timeout)
        return CompilerUnderTest(compiler, quirks, follows, bool(reference), setup.checks)

    others = [*map(opened, range(1, len(causes)))]
    first = opened(0, others[-1] if setup.has_baseline else None)
    stable = None
    if setup.stable is not None:
        stable = Stable(CompilerUnderTest(Compiler(setup.stable, setup.timeout)))
    return Pipeline([first, *others], causes, setup.has_baseline, stable)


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
