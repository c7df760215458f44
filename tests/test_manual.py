"""The manual's links, file names, flags and table of folders are true."""

import re
import tomllib
from itertools import groupby
from pathlib import Path

import pytest
import typer.main

from harness.cli.main import app
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
_PATH = re.compile(r"`((?:generators|harness|oracle|reports|tests|docs|\.github)/[\w./-]*)`")


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def section(heading):
    return prose(ROOT / "docs/architecture.md").split(f"\n## {heading}\n")[1].split("\n## ")[0]


def flags_of(command):
    own = {name for param in command.params for name in param.opts if name.startswith("--")}
    return own.union(*map(flags_of, getattr(command, "commands", {}).values()))


def test_every_flag_is_in_the_manual():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    flags = flags_of(typer.main.get_command(app))
    assert {"--baseline", "--from-toolchain"} <= flags
    assert flags - {*re.findall(r"--[a-z-]+", manual)} == set()


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CHANGELOG.md"], ids=lambda page: page.name)
def test_every_link_and_path_leads_somewhere(page):
    text = prose(page).replace("`tests/ui`", "")  # That is rustc's.
    assert [path for path in _PATH.findall(text) if not (ROOT / path).exists()] == []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", text)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_a_failing_program_is_followed_through_twelve_files_and_into_no_folder_twice():
    files = [
        Path(each) for each in re.findall(r"^\d+\. `(.*?)`", section("One failing program"), re.M)
    ]
    assert 2 <= len(files) <= 12
    assert all((ROOT / each).is_file() for each in files)
    folders = [folder for folder, _ in groupby(each.parent for each in files)]
    assert len(folders) == len(set(folders))


def test_the_table_of_folders_is_the_one_that_import_linter_holds():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    layers = settings["tool"]["importlinter"]["contracts"][0]["layers"]
    rows = re.findall(r"^\| (`.*?) \|", section("Folders"), re.M)
    modules = [re.sub(r"`|\.py", "", row).replace("/", ".").replace(",", " |") for row in rows]
    assert modules == layers
