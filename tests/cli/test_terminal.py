"""Output at 80 columns, and the sentence about releases."""

import shlex

from harness.checks.verdicts import Row
from harness.cli.printing.terminal import show_command, show_rows
from reports.history import releases_sentence


def test_a_long_command_is_broken_so_that_a_shell_reads_the_same_words(monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", "80")
    words = ["harness", "reproduce", "g5-default-123456789012", "--toolchain", "a b/" * 9 + "rustc"]
    words += ["--checks", "runtime", "--rustc-flag=-Zpolonius=next"]
    show_command(words, 6)
    said = capsys.readouterr().out
    assert max(map(len, said.splitlines())) <= 80 < len(shlex.join(words))
    assert shlex.split(said.replace("\\\n", "")) == words


def test_a_wide_table_wraps_within_its_columns(monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", "80")
    show_rows([Row("left " * 20, "right " * 20)])
    heading, *lines = capsys.readouterr().out.splitlines()
    at = heading.index("rustc")
    assert max(map(len, lines)) <= 80
    assert " ".join(line[4:at] for line in lines).split() == ["left"] * 20
    assert " ".join(line[at:] for line in lines).split() == ["right"] * 20


def test_releases_with_one_answer_make_one_range():
    answers = {"1.63.0": "unsure", "1.80.1": "present", "1.85.0": "present", "1.90.0": "present"}
    tried = [(f"rustc {number} (abc 2020-01-01)", answer) for number, answer in answers.items()]
    tried.append(("rustc 1.97.0-nightly (e50aa6fba 2026-05-19)", "absent"))
    assert releases_sentence(dict(tried)) == (
        "Of 5 compilers tried, it cannot be told on 1.63.0; shows on 1.80.1 to 1.90.0; "
        "does not show on 1.97.0-nightly (2026-05-19)."
    )
