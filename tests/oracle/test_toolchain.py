"""Specs, the default order, and the line that each mistake gets."""

import pickle
import secrets
import shlex
import subprocess

import pytest

from oracle import toolchain as toolchains
from oracle.compiler import Compiler
from oracle.errors import BadToolchain, OracleError
from oracle.health import check_dump
from oracle.toolchain import describe, find_toolchain, image_hint, local_toolchains


@pytest.fixture
def no_engine(monkeypatch, tmp_path) -> None:
    monkeypatch.setenv("DOCKER_HOST", f"unix://{tmp_path}/none")


@pytest.fixture
def no_rust(monkeypatch, tmp_path) -> None:
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("CARGO_HOME", str(tmp_path))


def test_a_toolchain_can_be_sent_described_and_typed(local_toolchain) -> None:
    assert pickle.loads(pickle.dumps(local_toolchain)) == local_toolchain
    assert local_toolchain.version.startswith("rustc {}.{}.{}".format(*local_toolchain.release))
    [which], [advice] = describe(local_toolchain), image_hint(local_toolchain)
    assert local_toolchain.version in which and "harness image build" in advice
    typed = subprocess.check_output([*local_toolchain.shell_words, "-V"], text=True)
    assert typed.strip() == local_toolchain.version


def test_a_relative_path_with_spaces_and_quotes(local_toolchain, tmp_path, monkeypatch) -> None:
    script = tmp_path / 'it\'s "my" rustc'
    script.write_text(f'#!/bin/sh\nexec {shlex.quote(local_toolchain.command)} "$@"\n')
    script.chmod(0o755)
    monkeypatch.chdir(tmp_path)
    found = find_toolchain(f"./{script.name}")
    assert found.shell_words == (str(script),)
    with Compiler(found, 120) as compiler:
        check_dump(compiler)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("", "not a toolchain"),
        ("docker:", "not a toolchain"),
        ("a\nb", "not a toolchain"),
        ("no-such-name", "rustup toolchain install no-such-name"),
        ("x" * 300, "no toolchain is named"),
        ("/no/such/rustc", "there is no rustc at"),
        ("/", "is a folder"),
    ],
)
def test_a_wrong_spec(spec: str, message: str) -> None:
    with pytest.raises(BadToolchain, match=message):
        find_toolchain(spec)


@pytest.mark.parametrize(
    ("text", "mode", "message"),
    [
        ("", 0o644, "chmod"),
        ("#!/no/such/shell\n", 0o755, "cannot run"),
        ("#!/bin/sh\necho gcc 12\n", 0o755, "not a working rustc .*gcc 12"),
    ],
)
def test_a_file_that_is_no_rustc(tmp_path, text: str, mode: int, message: str) -> None:
    (tmp_path / "rustc").write_text(text)
    (tmp_path / "rustc").chmod(mode)
    with pytest.raises(BadToolchain, match=message):
        find_toolchain(str(tmp_path / "rustc"))


def test_a_missing_image(docker_engine) -> None:
    with pytest.raises(BadToolchain, match=r"has no image .*harness image build"):
        find_toolchain(f"docker:harness-test:{secrets.token_hex(8)}")
    with pytest.raises(BadToolchain, match=r"not an image name|has no image"):
        find_toolchain("docker:Not A Name")


def test_an_image_without_an_engine(no_engine) -> None:
    with pytest.raises(OracleError, match=r"no Docker engine answers .*start Docker"):
        find_toolchain("docker:anything")


def test_the_oracle_image_comes_first(docker_image, monkeypatch) -> None:
    monkeypatch.setattr(toolchains, "ORACLE_IMAGE", docker_image)
    assert find_toolchain(None).spec == f"docker:{docker_image}"


def test_a_local_compiler_comes_next(local_toolchain, no_engine) -> None:
    assert find_toolchain(None) == next(local_toolchains())


def test_the_official_image_comes_last(docker_image, no_rust, monkeypatch) -> None:
    monkeypatch.setattr(toolchains, "ORACLE_IMAGE", f"harness-test:{secrets.token_hex(8)}")
    monkeypatch.setattr(toolchains, "OFFICIAL_IMAGE", docker_image)
    assert find_toolchain(None).spec == f"docker:{docker_image}"


def test_with_nothing_it_says_what_to_install(no_rust, no_engine) -> None:
    with pytest.raises(OracleError, match="no rustc and no Docker engine; install Rust"):
        find_toolchain(None)
