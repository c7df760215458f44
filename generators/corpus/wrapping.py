"""A program with one part of it put in a closure that is called on the spot."""

from __future__ import annotations

import base64
import re
import zlib
from collections.abc import Collection

import msgspec

from generators.corpus.sites import Kind, Site
from generators.seeds import BadSeed

_PREFIX = "c1-"
_LARGEST = 16 * 1024 * 1024
# Simplest first. `{}` is the closure's result type, if it is written, and its body.
FORMS = {
    "plain": "(|| {})()",
    "move": "(move || {})()",
    "nested": "(|| (|| {})())()",
    "use": "(use || {})()",
    "async block": "(async {})",
    "async closure": "((async || {})())",
    "async move closure": "((async move || {})())",
}
# The form of a program that has no closure put in. All of it is then the `body`.
AS_WRITTEN = ""
# These leave the program's own variables where they are, so it must behave as before.
BORROWING = ("plain", "nested", "async block", "async closure")
_WAIT = """
fn harness_wait<F: ::core::future::Future>(future: F) -> F::Output {
    use ::core::task::{Context, Poll::Ready, Waker};
    let (mut future, mut context) = (::core::pin::pin!(future), Context::from_waker(Waker::noop()));
    loop { if let Ready(value) = future.as_mut().poll(&mut context) { return value } }
}
"""


class Wrapped(msgspec.Struct, frozen=True, omit_defaults=True):
    """`before + body + after` is the program as it was. `origin` names its file.

    A seed is this, compressed, so fields may only be added, and the text of a form never changes.
    """

    before: str
    body: str
    after: str
    kind: Kind
    form: str
    edition: int
    flags: tuple[str, ...] = ()
    in_async: bool = False
    result: str = ""
    may_diverge: bool = False
    runs: bool = False
    origin: str = ""

    @property
    def original(self) -> str:
        return self._head(False) + self.before + self.body + self.after

    @property
    def source(self) -> str:
        opening, closing = self._around()
        helper = _WAIT if "async" in self.form and not self.in_async else ""
        return f"{self._head(True)}{self.before}{opening}{self.body}{closing}{self.after}{helper}"

    def is_in_body(self, line: int, column: int) -> bool:
        start = self._head(True) + self.before + self._around()[0]
        first, last = (
            (t.count("\n") + 1, len(t) - t.rfind("\n")) for t in (start, start + self.body)
        )
        return first <= (line, column) < last

    def lines(self) -> range:
        """Those of `source` that the closure is on."""
        first = (self._head(True) + self.before).count("\n") + 1
        return range(first, first + self.body.count("\n") + 1)

    def _head(self, wrapped: bool) -> str:
        """On one line in both, so that `line!()` gives the same."""
        if self.form == AS_WRITTEN:
            return ""
        head = f"//@ edition: {self.edition}\n"
        if wrapped and self.form == "use" and "ergonomic_clones" not in self.before:
            head += "#![feature(ergonomic_clones)] "
        return head

    def _around(self) -> tuple[str, str]:
        if self.form == AS_WRITTEN:
            return "", ""
        result = f"-> {self.result} " if self.result and self.form != "async block" else ""
        opening, closing = FORMS[self.form].split("{}")
        if "async" in self.form and self.in_async:
            closing += ".await"
        elif "async" in self.form:
            opening = f"crate::harness_wait{opening}"
        if self.kind == "statements":
            closing += ";"
        return f"{opening}{result}{{ ", f" }}{closing}"


def as_written(text: str, edition: int, flags: tuple[str, ...], origin: str) -> Wrapped:
    return Wrapped("", text, "", "tail", AS_WRITTEN, edition, flags, origin=origin)


def forms_for(site: Site, data: bytes, edition: int, usable: Collection[str]) -> list[str]:
    leaves = site.kind == "tail" and re.search(rb"\breturn\b|\?", data[site.start : site.end])
    return [
        form
        for form in usable
        if (edition > 2015 if "async" in form else not site.awaits)
        if not (leaves and form == "async block")
    ]


def seed_of(wrapped: Wrapped) -> str:
    """It holds the whole program, so that it needs no corpus."""
    packed = zlib.compress(msgspec.json.encode(wrapped), 9)
    return _PREFIX + base64.urlsafe_b64encode(packed).decode().rstrip("=")


def is_corpus_seed(text: str) -> bool:
    return text.startswith(_PREFIX)


def wrapped_of(seed: str) -> Wrapped:
    try:
        packed = base64.urlsafe_b64decode(seed.strip().removeprefix(_PREFIX) + "==")
        wrapped = msgspec.json.decode(
            zlib.decompressobj().decompress(packed, _LARGEST), type=Wrapped
        )
    except (ValueError, zlib.error, msgspec.DecodeError):
        raise BadSeed("this seed of a corpus is damaged or cut short; copy all of it") from None
    if wrapped.form not in (*FORMS, AS_WRITTEN):
        raise BadSeed(f"this seed has the form {wrapped.form!r}, unknown here; upgrade harness")
    return wrapped
