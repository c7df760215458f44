import subprocess
import sys
import zipfile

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
