"""The headers of a file that was written for compiletest, as the rustc dev guide has them."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterator
from typing import NamedTuple

# Until 2024 they were written without the `@`.
_DIRECTIVE = re.compile(
    r"^[ \t]*//(?P<new>@)?[ \t]*+(?:\[(?P<only>[\w, -]+)\])?[ \t]*(?P<name>[a-z][\w-]*)"
    r"(?:[ \t]*:(?P<value>.*)|.*)",
    re.M,
)
# Without the `@`, only its form tells one from an ordinary comment.
_OLD = re.compile(
    r"(?:edition\s*:\s*\d{4}|revisions\s*:[\w\s-]+|compile-flags\s*:\s*-.*"
    r"|aux-(?:build|crate)\s*:\s*\S+\.rs|(?:run|check)-pass)\s*"
)
# The names of the others have a hyphen, which `//@author` has not.
_ONE_WORD = ("edition", "revisions", "incremental", "reference")
_ANNOTATION = re.compile(r"//~[|^v?]*\s*(?:ERROR|WARN|NOTE|HELP|SUGGESTION)")
_WITH_VALUE = (
    "--cfg",
    "--edition",
    "--crate-type",
    "--emit",
    "--cap-lints",
    *[f"-{c}" for c in "ACDFLlWZ"],
)
# Each only changes what rustc itself does with the file. None names a program or a library.
_HARMLESS = re.compile(
    r"--test|-O|--cfg=.*|-[ADFW](?!help$)[\w:-]+"
    r"|-C(?:opt-level|debug-assertions|overflow-checks|panic)(?:=\w+)?"
    r"|-Z(?:next-solver|polonius|mir-opt-level|validate-mir|lint-mir|inline-mir|verbose-internals"
    r"|mir-enable-passes|deduplicate-diagnostics|precise-enum-drop-elaboration|threads)(?:=[\w,+-]+)?"
    r"|-Zcrate-attr=feature\([\w, ]+\)"
)
SUITE_EDITION = 2015


class Directives(NamedTuple):
    """For one revision. `crates` has each auxiliary file, after its name if one is given."""

    revision: str
    edition: str
    flags: tuple[str, ...]
    left_out: tuple[str, ...]
    crates: tuple[tuple[str, str], ...]
    expects_errors: bool

    @property
    def cfg(self) -> list[str]:
        names = [each.removeprefix("--cfg=") for each in self.flags if each.startswith("--cfg=")]
        return [*names, "test"] if "--test" in self.flags else names


def is_of_a_suite(text: str) -> bool:
    """An edition alone says nothing, as harness writes that header too."""
    return bool(_ANNOTATION.search(text)) or any(e["name"] != "edition" for e in _found(text))


def is_harmless(flag: str) -> bool:
    return _HARMLESS.fullmatch(flag) is not None


def directives_of(text: str) -> list[Directives]:
    found = list(_found(text))
    return [_of_revision(text, found, each) for each in revisions_of(text) or [""]]


def revisions_of(text: str) -> list[str]:
    lists = (each["value"] or "" for each in _found(text) if each["name"] == "revisions")
    return list(dict.fromkeys(" ".join(lists).split()))


def _found(text: str) -> Iterator[re.Match[str]]:
    return (each for each in _DIRECTIVE.finditer(text) if _is_directive(each, text))


def _is_directive(line: re.Match[str], text: str) -> bool:
    name = line["name"]
    if line["new"]:
        return "-" in name or name in _ONE_WORD
    if not _OLD.fullmatch(text, line.start("name"), line.end()):
        return False
    # "revisions: see the log" has the form too, but nothing asks for those.
    names = "|".join(map(re.escape, (line["value"] or "").split()))
    asked = rf"(?://@?\s*\[|\bcfg(?:_attr|!)?\()[\w(, -]{{0,200}}?\b(?:{names})\b"
    return name != "revisions" or bool(re.search(asked, text))


def _of_revision(text: str, found: list[re.Match[str]], revision: str) -> Directives:
    edition, words, crates, left_out, fails = "", [], [], [], False
    for each in found:
        if each["only"] and revision not in re.split(r"[, ]+", each["only"]):
            continue
        name, value = each["name"], (each["value"] or "").strip()
        if name == "edition" and value:
            # Of a range of editions, compiletest takes the first.
            edition = value.partition("..")[0].split()[0] if value[0] != "." else ""
        elif name == "compile-flags":
            words += _split(value)
        elif name in ("aux-build", "aux-crate"):
            given, _, path = value.rpartition("=")
            crates.append((given.rpartition(":")[2].strip(), path.strip()))
        elif name in ("proc-macro", "aux-bin", "aux-codegen-backend"):
            left_out.append(f"{name}: {value}")
        fails = fails or name in ("check-fail", "build-fail", "known-bug", "should-ice")
    given_flags = list(_joined(words))
    for flag in given_flags:
        if flag.startswith("--edition="):
            edition = flag.partition("=")[2]
    flags, unfit = _sorted_out(given_flags, revision)
    left_out += unfit
    marks = re.findall(r"//(?:\[([\w, -]+)\])?~[|^v?]*\s*ERROR", text)
    fails = fails or any(not only or revision in re.split(r"[, ]+", only) for only in marks)
    return Directives(revision, edition, tuple(flags), tuple(left_out), tuple(crates), fails)


def _sorted_out(given: list[str], revision: str) -> tuple[list[str], list[str]]:
    """The flags to pass on, and those that are refused. Harness sets the rest itself."""
    flags = [f"--cfg={revision.replace('-', '_')}"] if revision else []
    refused = []
    for flag in given:
        # rustc refuses a second `--test`.
        if flag.startswith("--edition=") or (flag == "--test" and flag in flags):
            continue
        if is_harmless(flag):
            flags.append(flag)
        elif not flag.startswith(("--crate-type", "--emit", "--cap-lints")):
            refused.append(flag)
    return flags, refused


def _split(text: str) -> list[str]:
    """Only single quotes group words, so that `--cfg feature="x"` keeps its own."""
    lexer = shlex.shlex(text, posix=True)
    lexer.whitespace_split, lexer.quotes, lexer.commenters, lexer.escape = True, "'", "", ""
    try:
        return list(lexer)
    except ValueError:
        return text.split()


def _joined(words: list[str]) -> Iterator[str]:
    """Each option with its value, as one word."""
    rest = iter(words)
    for word in rest:
        glue = "=" if word.startswith("--") else ""
        yield f"{word}{glue}{next(rest, '')}" if word in (*_WITH_VALUE, "--extern") else word
