import signal
import time

import pytest

from harness.campaign.interrupts import Interrupts


def test_a_signal_waits_until_it_is_allowed():
    with Interrupts() as interrupts:
        signal.raise_signal(signal.SIGTERM)
        with pytest.raises(KeyboardInterrupt), interrupts.allowed():
            pytest.fail("the signal was lost")


def test_a_signal_in_a_destructor_is_not_lost():
    class Signalling:
        def __del__(self):
            signal.raise_signal(signal.SIGINT)

    with Interrupts() as interrupts, pytest.raises(KeyboardInterrupt), interrupts.allowed():
        Signalling()
        time.sleep(60)
