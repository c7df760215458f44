import subprocess
import sys
import zipfile

import pytest
import typer

from harness.cli.main import app
from tests.support import ROOT


def test_the_wheel_has_every_data_file_and_does_not_shadow_the_docker_sdk(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    names = set(zipfile.ZipFile(next(tmp_path.glob("*.whl"))).namelist())
    data = {
        path.relative_to(ROOT).as_posix()
        for package in ("generators", "harness", "oracle", "reports")
        for path in (ROOT / package).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    assert data <= names
    assert "oracle/dockerfiles/Dockerfile" in names
    assert not [name for name in names if name.startswith("docker/")]


@pytest.mark.long
def test_the_oldest_dependencies_that_are_allowed_work(toolchain, tmp_path):
    python, uv = tmp_path / "venv/bin/python", [sys.executable, "-m", "uv", "--quiet"]
    subprocess.run([*uv, "venv", "--python", sys.executable, tmp_path / "venv"], check=True)
    oldest = ["--resolution", "lowest-direct", "--requirement", ROOT / "pyproject.toml"]
    subprocess.run([*uv, "pip", "install", "--python", python, *oldest], check=True)

    def status(*words):
        return subprocess.run([python, "-m", "harness", *words], cwd=ROOT).returncode

    assert {status(name, "--help") for name in typer.main.get_command(app).commands} == {0}
    assert (status("--help"), status("reproduce"), status("fuzz", "--count", "x")) == (0, 2, 2)
    quick = "--seed=1", "--count=5", "--checks=captures", "--toolchain", toolchain.spec
    assert status("fuzz", *quick, "--out", tmp_path / "out") == 0
    (tmp_path / "a.rs").write_text("fn f(x: u8) { || x; }")
    assert status("explain", tmp_path / "a.rs") == 0
