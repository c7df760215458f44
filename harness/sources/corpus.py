"""A folder of other people's programs, and the cases that are made from them."""

from __future__ import annotations

import hashlib
import os
import random
import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import msgspec

from generators.corpus.sites import Site, sites_in
from generators.corpus.wrapping import BORROWING, FORMS, Wrapped, as_written, forms_for
from harness.errors import BadInput
from harness.reader.directives import SUITE_EDITION, directives_of
from harness.reader.source import CALL_LIKE, MOST_BYTES, syntax_of
from harness.sources.files import EDITIONS
from harness.sources.folders import walk_folder
from harness.sources.text import Text

# This many cases in a row come from one program, which is then compiled as it is only once.
_IN_A_ROW = 8
_ASYNC_SINCE = (1, 85, 0)
_MOST_NOTES = 10
# A program that can see when a value is dropped, or where code is, may rightly notice a closure.
_INTROSPECTS = ("Drop", "_count", "Weak", "type_name", "Location", "column!", "acktrace", ":p}")
_MACRO = re.compile(r"(\w+)!\s*[(\[{]")


class Sample(msgspec.Struct, frozen=True):
    """One revision of a file, with its modules."""

    name: str
    text: str
    edition: int
    flags: tuple[str, ...]


class Settings(NamedTuple):
    seed: int
    forms: tuple[str, ...]
    runs: bool


class Drawn(NamedTuple):
    """A case before a worker has made it. `number` cases of its sample come before it."""

    sample: Sample
    number: int
    settings: Settings

    def program(self) -> Text | None:
        """None once every way to put a closure in has been taken. With no way, it is as written."""
        sample, settings = self.sample, self.settings
        if self.number < len(ways := _ways(sample, settings.forms, settings.seed)):
            return Text(_wrapped(sample, *ways[self.number], settings.runs))
        whole = as_written(sample.text, sample.edition, sample.flags, sample.name)
        return None if self.number else Text(whole)


class Corpus(NamedTuple):
    samples: list[Sample]
    notes: list[str]

    @property
    def digest(self) -> str:
        return hashlib.sha256(msgspec.json.encode(self.samples)).hexdigest()[:16]

    def drawn(self, numbers: Iterable[int], settings: Settings) -> list[Drawn]:
        """`numbers` count the run's cases from 0."""
        order = list(range(len(self.samples)))
        random.Random(settings.seed).shuffle(order)
        cases = []
        for number in numbers:
            turn, within = divmod(number, _IN_A_ROW)
            passes, at = divmod(turn, len(order))
            cases.append(Drawn(self.samples[order[at]], passes * _IN_A_ROW + within, settings))
        return cases


def load_corpus(folder: Path, edition: int | None) -> Corpus:
    if not folder.is_dir():
        raise BadInput(f"--corpus {folder} is not a folder; give one that has Rust files")
    found, samples, unfit = walk_folder(folder, into_packages=True), [], 0
    default = str(edition or (SUITE_EDITION if found.is_suite else 2021))
    for crate in found.crates:
        path = crate.stretches[0].path
        for each in directives_of(crate.files[path]):
            name = os.path.relpath(path, folder) + f"#{each.revision}" * bool(each.revision)
            fits = (each.edition or default) in EDITIONS and len(crate.text) <= MOST_BYTES // 2
            if fits and not (each.expects_errors or each.crates):
                # Only the first line may start with `#!`, and only harness's own header counts.
                text = re.sub(r"\A#!(?!\s*\[).*|^[ \t]*//@.*", "", crate.text, flags=re.M)
                samples.append(Sample(name, text, int(each.edition or default), each.flags))
            else:
                unfit += 1
    notes = [f"Left out: {why}." for _, why in found.problems[:_MOST_NOTES]]
    counts = {
        "more paths that cannot be read": len(found.problems) - len(notes),
        "files that are not Rust": found.other_files,
        "programs that expect errors, need another crate or are too large": unfit,
    }
    notes += [f"Left out, {what}: {count:,}." for what, count in counts.items() if count]
    if not samples:
        raise BadInput(" ".join([f"--corpus {folder} has no Rust program to use.", *notes]))
    return Corpus(samples, notes)


def usable_forms(oldest: tuple[int, int, int], has_use: bool) -> tuple[str, ...]:
    has_async = oldest >= _ASYNC_SINCE
    return tuple(f for f in FORMS if (has_async or "async" not in f) and (has_use or f != "use"))


def has_own_macro(text: str) -> bool:
    return bool(set(_MACRO.findall(text)) - CALL_LIKE - {"matches"})


def _wrapped(sample: Sample, site: Site, form: str, runs: bool) -> Wrapped:
    data = sample.text.encode()
    # A variable that is declared in the closure is dropped at its end.
    same = form in BORROWING and not (site.binds and site.kind == "statements")
    quiet = "fn main" in sample.text and not any(word in sample.text for word in _INTROSPECTS)
    hides_jump = site.kind != "tail" and has_own_macro(data[site.start : site.end].decode())
    before, body, after = data[: site.start], data[site.start : site.end], data[site.end :]
    return Wrapped(
        before.decode(), body.decode(), after.decode(), site.kind, form, sample.edition,
        sample.flags, site.in_async, site.result, site.may_diverge,
        runs and same and quiet and not hides_jump, sample.name,
    )  # fmt: skip


@lru_cache(maxsize=4)
def _ways(sample: Sample, forms: tuple[str, ...], seed: int) -> list[tuple[Site, str]]:
    data = sample.text.encode()
    sites = sites_in(data, syntax_of(data))
    ways = [(site, form) for site in sites for form in forms_for(site, data, sample.edition, forms)]
    random.Random(f"{seed} {sample.name}").shuffle(ways)
    return ways
