"""Nothing that harness prints is a command to GitHub's runner."""

import json
import re

import pytest

from tests.support import UNSHRUNK, fuzz, harness
from tests.tampering import crashing

ODD = "x\n::error::one\n \N{NO-BREAK SPACE}::Add-Mask::two\r::warning file=a::three ##[error]four"


def commands_in(done):
    return re.findall(r"^\s*::.*|##\[", done.stdout + done.stderr, re.MULTILINE)


def test_a_compilers_message_is_none(wrapper, tmp_path):
    faulty = crashing(wrapper, "'fn f' in source", ODD)
    done, _ = fuzz(tmp_path, faulty, "--checks=ice", UNSHRUNK, count=1)
    (tmp_path / "a.rs").write_text("fn f() { || 1; }")
    checked = harness("check", tmp_path / "a.rs", "--toolchain", faulty)
    assert (done.returncode, checked.returncode) == (1, 1)
    assert commands_in(done) == commands_in(checked) == []


@pytest.mark.parametrize("command", ["check", "explain", "report", "fuzz --known", "doctor"])
def test_a_files_name_is_none(command, tmp_path):
    (tmp_path / f"{ODD}.rs").write_text("fn f(x: u8) { || x +; }")
    done = harness(*command.split(), f"{ODD}.rs", cwd=tmp_path)
    assert "four" in done.stdout + done.stderr and commands_in(done) == []


def test_json_keeps_its_meaning(tmp_path):
    (tmp_path / f"{ODD}.rs").write_text("fn f(x: u8) { || x + 1; }")
    done = harness("check", f"{ODD}.rs", "--json", cwd=tmp_path)
    assert commands_in(done) == [] and f"{ODD}.rs" in json.loads(done.stdout).values()
