import asyncio
import gzip
import hashlib
import re
import shutil
import socket
import ssl
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPSConnection
from importlib import import_module
from pathlib import Path

import psutil
import pytest
from starlette.requests import Request

from apsp_viz.errors import InputError
from apsp_viz.player.bundle import component_script
from apsp_viz.ui.core.player import PLAYER_SCRIPT
from apsp_viz.ui.server import _tls_files

CERTIFICATE, KEY = "STREAMLIT_SERVER_SSL_CERT_FILE", "STREAMLIT_SERVER_SSL_KEY_FILE"


@pytest.fixture(scope="module")
def fetch(tmp_path_factory):
    """From a server with a certificate, under the path /course, which must leave no process behind."""
    if not shutil.which("openssl"):
        pytest.skip("openssl is not installed")
    folder = tmp_path_factory.mktemp("tls")
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem"
    subprocess.run(make.split(), cwd=folder, check=True, capture_output=True)
    trust = ssl.create_default_context(cafile=folder / "cert.pem")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]

    def fetched(path, accepted="identity"):
        with closing(HTTPSConnection("localhost", port, context=trust, timeout=60)) as connection:
            connection.request("GET", f"/course{path}", headers={"Accept-Encoding": accepted})
            response = connection.getresponse()
            assert response.status == 200
            return response.getheader("Content-Encoding"), response.read()

    with pytest.MonkeyPatch.context() as patch:
        for name, value in {
            CERTIFICATE: "cert.pem",
            KEY: "key.pem",
            "STREAMLIT_SERVER_BASE_URL_PATH": "course",
            "PYTHONPATH": Path(__file__).parents[2],
        }.items():
            patch.setenv(name, str(value))
        command = [sys.executable, "-m", "apsp_viz", "serve", "--port", str(port), "--no-browser"]
        server = psutil.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True)
    with server:
        try:
            assert f"https://localhost:{port}/course/ " in server.stderr.readline()
            while True:
                try:
                    fetched("/_stcore/health")
                    break
                except ConnectionRefusedError:
                    assert server.poll() is None
                    time.sleep(0.1)
            yield fetched
        finally:
            server.terminate()
        server.communicate(timeout=60)  # Its workers hold the pipe open for as long as they live.


def test_the_front_end_comes_over_tls_and_compressed_for_those_who_take_it(fetch):
    script = re.search(r'src="\.(/static/js/[^"]+)"', fetch("/Explore")[1].decode())[1]
    (plain_encoding, plain), (encoding, packed) = fetch(script), fetch(script, "br, gzip;q=0.5")
    assert (plain_encoding, encoding) == (None, "gzip")
    assert gzip.decompress(packed) == plain
    assert len(packed) < len(plain) / 2
    assert fetch(script, "gzip;q=0, identity") == (None, plain)


def test_the_players_script_is_a_file_under_the_base_path(fetch):
    script = component_script(PLAYER_SCRIPT).encode()
    assert fetch(f"/scripts/{hashlib.sha256(script).hexdigest()[:16]}.js") == (None, script)


def test_half_set_or_broken_tls_is_refused(tmp_path, monkeypatch):
    monkeypatch.setenv(CERTIFICATE, "cert.pem")
    with pytest.raises(InputError, match="set both"):
        _tls_files(tmp_path)
    monkeypatch.setenv(KEY, "cert.pem")
    with pytest.raises(InputError, match="no such file"):
        _tls_files(tmp_path)
    (tmp_path / "cert.pem").write_text("words")
    with pytest.raises(InputError, match="no pair in PEM form"):
        _tls_files(tmp_path)


def test_a_large_upload_is_not_written_to_disk(monkeypatch):
    import_module("apsp_viz.ui.core.shell")
    monkeypatch.setattr("tempfile.TemporaryFile", lambda *args, **options: pytest.fail("it went to disk"))
    content = b"A B 1\n" * 1_000_000
    body = (
        b'--x\r\nContent-Disposition: form-data; name="f"; filename="g"\r\n\r\n' + content + b"\r\n--x--\r\n"
    )

    async def receive():
        return {"type": "http.request", "body": body}

    async def uploaded():
        scope = {"type": "http", "headers": [(b"content-type", b"multipart/form-data; boundary=x")]}
        async with Request(scope, receive).form() as form:
            return await form["f"].read()

    with ThreadPoolExecutor(1) as thread:  # Playwright may have a loop running in this one.
        assert thread.submit(asyncio.run, uploaded()).result() == content
