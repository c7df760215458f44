"""`harness fuzz` as the benchmarks run it."""

import contextlib
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import psutil

from tests.support import COMMAND, ROOT

_INTERRUPTED = (130, -signal.SIGINT)


def fuzz_without_shrinking(args, source=ROOT):
    """Interrupts the run once its cases are done. Gives the peak bytes of its largest process.

    `source` is the checkout whose code is run.
    """
    with tempfile.NamedTemporaryFile() as stderr:
        said, peak = Path(stderr.name), 0
        command = [*COMMAND, "fuzz", *map(str, args)]
        run = psutil.Popen(command, cwd=source, stdout=subprocess.DEVNULL, stderr=stderr)
        while run.poll() is None and b"Shrinking" not in said.read_bytes():
            with contextlib.suppress(psutil.Error):
                peak = max(peak, *[each.memory_info().rss for each in (run, *run.children())])
            time.sleep(0.25)
        if run.poll() is None:
            run.send_signal(signal.SIGINT)
        # A check that applies to few of a search's cases is still worth timing.
        status, text = run.wait(), said.read_text()
        assert status in (0, 1, *_INTERRUPTED) or "Too little was compared" in text, text
        return peak
