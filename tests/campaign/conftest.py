import contextlib

import pytest

from tests.campaign.running import Sandbox


@pytest.fixture
def sandbox(tmp_path):
    with contextlib.closing(Sandbox(tmp_path)) as sandbox:
        yield sandbox
