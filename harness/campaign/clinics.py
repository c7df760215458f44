"""A worker's compilers, which live as long as it does."""

from __future__ import annotations

import atexit
import threading

from harness.triage.clinic import Clinic, Setup

_clinics: dict[int, tuple[Setup, Clinic]] = {}


def clinic_for(setup: Setup) -> Clinic:
    """One for each thread, so that no worker ever holds more than one container a toolchain."""
    thread = threading.get_ident()
    if thread in _clinics and _clinics[thread][0] != setup:
        _clinics.pop(thread)[1].close()
    if thread not in _clinics:
        _clinics[thread] = setup, Clinic(setup)
    return _clinics[thread][1]


@atexit.register
def close_clinics() -> None:
    while _clinics:
        _clinics.popitem()[1][1].close()
