import shlex

import pytest

from harness.suite.writing import shipped_suite, write_suite


@pytest.fixture(scope="session")
def suite():
    return shipped_suite()


@pytest.fixture(scope="session")
def folder(suite, tmp_path_factory):
    write_suite(suite, path := tmp_path_factory.mktemp("suite"))
    return path


@pytest.fixture
def rustc(local_toolchain):
    """A program without symbols is linked sooner."""
    return f"{shlex.quote(local_toolchain.command)} -Cstrip=symbols"
