"""Triggers of the bugs that the check `signatures` meets."""

from __future__ import annotations

import re
from collections.abc import Callable

from msgspec.structs import replace

from generators.grammar.additions.signatures import UNDER, WITHIN, asks_for_lifetimes
from generators.tree.nodes import Signature
from harness.causes.triggers.base import Trigger, has_all


def _trigger(summary: str, defused: Callable[[Signature], Signature], *written: str) -> Trigger:
    """`defused` leaves a signature that lacks the trigger as it is."""
    return Trigger(
        summary,
        lambda trial, _: (own := trial.case.signature) is not None and defused(own) != own,
        lambda trial, _: replace(
            trial.case, signature=defused(trial.case.signature or Signature())
        ),
        has_all(*written),
        checks=("signatures",),
    )


def _long_enough(signature: Signature) -> Signature:
    """What is wrong for another reason than a lifetime stays wrong."""
    if signature.place == "body" or not asks_for_lifetimes(signature):
        return signature
    held = tuple([re.sub(r"'[abxy]\b", "'static", each) for each in signature.held])
    more = ["T: 'static"] * ("T" in held) + ["'b: 'a"] * (signature.outer == UNDER)
    return replace(signature, held=held, bounds=tuple(dict.fromkeys([*signature.bounds, *more])))


def _without_choice_of_bounds(signature: Signature) -> Signature:
    has_choice = signature.use == WITHIN and (len(signature.held) > 1 or signature.outer == UNDER)
    return replace(signature, use="") if has_choice else signature


def _without_pointer(signature: Signature) -> Signature:
    relies = signature.use == WITHIN and signature.given == "pointer"
    return replace(signature, given="dyn") if relies else signature


TRIGGERS = {
    "signature-asks-for-lifetimes": _trigger(
        "a type in a closure's signature that is well formed only if a lifetime is long enough",
        _long_enough,
        r"\bimpl\b[^{]*\bfor &'static\b",
        r"\bfor<'\w+> fn\([^=]*= \|",
    ),
    "signature-implies-several-bounds": _trigger(
        "a body that needs one of several bounds that its signature implies",
        _without_choice_of_bounds,
        r"\bfor<'(\w+)> Fn\w*\([^=;]*&'\1 \(&'\w+ [^,]*, &'",
    ),
    "pointer-signature-implies-bound": _trigger(
        "a closure that is coerced to a `fn` pointer, and needs a bound that its signature implies",
        _without_pointer,
        r"\bfor<'(\w+)> fn\([^=;]*&'\1 &'[^=;]*= \|",
    ),
}
