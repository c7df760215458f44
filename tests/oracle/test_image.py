"""Building images, and the two commands that belong to the oracle."""

import io
import os
import re
import secrets
import tarfile

import pytest
import typer
from typer.testing import CliRunner

from harness.cli import image
from harness.cli.doctor import doctor
from oracle.compiler import Compiler
from oracle.containers import engine
from oracle.errors import BadToolchain, OracleError
from oracle.health import check_valgrind, valgrind_state
from oracle.images.building import build_official
from oracle.images.rootfs import RootFilesystem

app = typer.Typer()
app.add_typer(image.app, name="image")
app.command()(doctor)


@pytest.fixture
def tag(docker_engine):
    name = f"harness-test:{secrets.token_hex(8)}"
    yield name
    if engine.has_image(name):
        docker_engine.remove_image(name)


def test_the_dockerfile_builds_on_a_pinned_base(docker_image, tag) -> None:
    result = CliRunner().invoke(app, ["image", "build", "--base", docker_image, "--tag", tag])
    assert result.exit_code == 0, result.exception
    assert f"--toolchain docker:{tag}" in result.stdout
    assert "valgrind: works" in result.output
    assert engine.has_image(tag)


def test_an_image_that_fails_its_check_is_not_tagged(docker_image, tag, monkeypatch) -> None:
    def fail(compiler) -> None:
        raise OracleError("no linker")

    monkeypatch.setattr("oracle.images.building.check_link", fail)
    with pytest.raises(OracleError, match="discarded: no linker"):
        build_official(tag, base=docker_image)
    assert not engine.has_image(tag)


@pytest.mark.parametrize("name", ["", "Upper", "a b", "a:b:c"])
def test_a_bad_tag_is_refused_before_any_work(name: str) -> None:
    with pytest.raises(BadToolchain, match="not an image tag"):
        build_official(name)


def test_a_pin_does_not_go_with_a_local_toolchain() -> None:
    arguments = ["image", "build", "--from-toolchain", "stable", "--nightly", "2026-05-20"]
    assert CliRunner().invoke(app, arguments).exit_code == 2


def test_packed_files_keep_their_links_and_become_readable(tmp_path) -> None:
    (tmp_path / "real").mkdir(mode=0o700)
    (tmp_path / "real" / "lib.so.1").write_text("code")
    (tmp_path / "real" / "lib.so.1").chmod(0o600)
    (tmp_path / "real" / "lib.so").symlink_to("../real/lib.so.1")
    (tmp_path / "alias").symlink_to(tmp_path / "real")
    files = RootFilesystem()
    real = files.copy(tmp_path / "alias" / "lib.so")
    with tarfile.open(fileobj=io.BytesIO(b"".join(files.archive()))) as archive:
        assert archive.extractfile(str(real)[1:]).read() == b"code"
        links = {member.linkname for member in archive if member.issym()}
        assert links >= {"../real/lib.so.1", str(tmp_path / "real")}
        assert all(member.mode & 0o004 for member in archive)


def test_doctor_tries_the_compiler(toolchain) -> None:
    result = CliRunner().invoke(app, ["doctor", "--toolchain", toolchain.spec])
    assert result.exit_code == 0, result.exception
    assert toolchain.version in result.stdout
    assert "Capture dump: works" in result.stdout and "Link and run: works" in result.stdout
    assert "valgrind:     works" in result.stdout


@pytest.mark.parametrize(
    ("script", "said"),
    [
        (
            "echo 'cannot start' >&2; exit 1",
            r"misses a read .*cannot start.*harmless",
        ),
        ("echo '==1== Invalid read' >&2; exit 97", "reports errors in harmless code"),
    ],
)
def test_a_faulty_valgrind_is_named(script, said, local_toolchain, tmp_path, monkeypatch) -> None:
    (tmp_path / "valgrind").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "valgrind").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    with Compiler(local_toolchain, 60) as compiler, pytest.raises(OracleError, match=said):
        check_valgrind(compiler)


def test_without_valgrind_it_is_said_what_is_lost(local_toolchain, tmp_path, monkeypatch) -> None:
    (tmp_path / "sh").symlink_to("/bin/sh")
    monkeypatch.setenv("PATH", str(tmp_path))
    with Compiler(local_toolchain, 60) as compiler:
        assert re.fullmatch("none on PATH; .* may pass as harmless", valgrind_state(compiler))


def test_doctor_fails_on_a_silent_compiler(wrapper) -> None:
    silent = wrapper("def before(): sys.exit(0)")
    result = CliRunner().invoke(app, ["doctor", "--toolchain", str(silent)])
    assert isinstance(result.exception, OracleError)
    assert "does not dump" in str(result.exception)
