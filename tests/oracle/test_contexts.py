"""Docker contexts, against a mock engine on 127.0.0.1 that speaks only TLS."""

import hashlib
import http.server
import json
import shutil
import ssl
import subprocess
import sys
import threading

import certifi
import pytest

from oracle.containers import engine
from oracle.errors import OracleError


class Engine(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        who = "known" if self.connection.getpeercert() else "anonymous"
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps({"ApiVersion": "1.44", "Version": who}).encode())


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    command = (
        "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -days 1 "
        "-subj /CN=mock -addext subjectAltName=IP:127.0.0.1"
    )
    subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    shutil.copy(folder / "cert.pem", folder / "ca.pem")
    return folder


@pytest.fixture(scope="module")
def host(keys):
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH, cafile=keys / "ca.pem")
    tls.load_cert_chain(keys / "cert.pem", keys / "key.pem")
    tls.verify_mode = ssl.CERT_OPTIONAL
    with http.server.HTTPServer(("127.0.0.1", 0), Engine) as server:
        server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"tcp://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture
def use_context(keys, tmp_path, monkeypatch):
    monkeypatch.setenv("DOCKER_CONFIG", str(tmp_path))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", certifi.where())
    for name in ("DOCKER_HOST", "DOCKER_CONTEXT"):
        monkeypatch.delenv(name, raising=False)

    def use_context(host, files="", **settings):
        key = hashlib.sha256(b"mock").hexdigest()
        meta, tls = tmp_path / "contexts/meta" / key, tmp_path / "contexts/tls" / key / "docker"
        meta.mkdir(parents=True)
        tls.mkdir(parents=True)
        endpoints = {"docker": {"Host": host, **settings}}
        (meta / "meta.json").write_text(json.dumps({"Name": "mock", "Endpoints": endpoints}))
        (tmp_path / "config.json").write_text('{"currentContext": "mock"}')
        for name in files.split():
            shutil.copy(keys / f"{name}.pem", tls)

    return use_context


@pytest.mark.filterwarnings("ignore:Unverified HTTPS")
@pytest.mark.parametrize(
    ("files", "skip", "who"),
    [("ca cert key", False, "known"), ("ca", False, "anonymous"), ("cert key", True, "known")],
)
def test_a_context_keeps_its_tls_settings(files, skip, who, use_context, host):
    use_context(host, files, SkipTLSVerify=skip)
    assert engine.version() == who


def test_an_engine_that_is_not_trusted_is_refused_with_the_cause(use_context, host):
    use_context(host, "cert key")
    with pytest.raises(OracleError, match="certificate verify failed"):
        engine.connect()


def test_a_missing_context_is_not_taken_for_the_default(use_context, monkeypatch):
    monkeypatch.setenv("DOCKER_CONTEXT", "gone")
    with pytest.raises(OracleError, match="Docker context 'gone'"):
        engine.connect()


def test_ssh_names_what_it_needs(use_context, host, monkeypatch):
    monkeypatch.setitem(sys.modules, "paramiko", None)
    use_context(host.replace("tcp", "ssh"))
    with pytest.raises(OracleError, match="pip install paramiko"):
        engine.connect()
