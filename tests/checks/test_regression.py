"""The one rule of whether an earlier compiler does better."""

import pytest

from harness.checks.regression import Conduct, is_regression

FINE, OTHER = Conduct("accepts", "a"), Conduct("accepts", "b")
STOPS, REJECTS = Conduct("stops"), Conduct("rejects", "E0382")
REJECTS_VALID = Conduct("rejects", "E0381", "rejects valid code")
ACCEPTS_INVALID = Conduct("accepts", "a", "accepts invalid code")


def captures(*faults):
    return Conduct("accepts", faults, "rejects valid code", frozenset(faults))


@pytest.mark.parametrize(
    ("ours", "reference"),
    [
        (STOPS, FINE),
        (STOPS, REJECTS_VALID),
        (STOPS, ACCEPTS_INVALID),
        (REJECTS_VALID, FINE),
        (ACCEPTS_INVALID, REJECTS),
        (ACCEPTS_INVALID, STOPS),
        (REJECTS, FINE),
        (FINE, REJECTS),
        (OTHER, FINE),
        (captures("x"), FINE),
        (captures("x"), captures("y")),
        (captures("x", "y"), captures("y")),
    ],
)
def test_a_regression(ours, reference):
    assert is_regression(ours, reference)


@pytest.mark.parametrize(
    ("ours", "reference"),
    [
        (FINE, FINE),
        (STOPS, STOPS),
        (REJECTS_VALID, REJECTS),
        (REJECTS, REJECTS_VALID),
        (ACCEPTS_INVALID, FINE),
        (FINE, STOPS),
        (FINE, REJECTS_VALID),
        (REJECTS_VALID, STOPS),
        (OTHER._replace(is_right=True), FINE),
        (captures("x"), REJECTS_VALID),
        (captures("y"), captures("x", "y")),
    ],
)
def test_no_regression(ours, reference):
    assert not is_regression(ours, reference)
