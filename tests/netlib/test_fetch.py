"""The script runs as a copy beside a small list of its own, against a folder or a loopback server."""

import bz2
import csv
import gzip
import hashlib
import os
import shutil
import socket
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

from lpcli.formats.reading import read

NETLIB = Path(__file__).resolve().parents[2] / "netlib"
MODELS = {"a.mps": b"first\r\n", "b.mps": b"second\n", "c.mps": b"third\n"}
SERVED = {
    "/o/r/1/a.mps.gz": gzip.compress(MODELS["a.mps"]),
    "/o/r/1/mps/other-b.mps.bz2": bz2.compress(MODELS["b.mps"]),
    "/o/s/2/C.SIF": MODELS["c.mps"],
}


@pytest.fixture
def home(tmp_path):
    folder = tmp_path / "netlib"
    folder.mkdir()
    shutil.copy(NETLIB / "fetch.py", folder)
    pairs = zip(MODELS.items(), SERVED, strict=True)
    rows = [f"{name},{hashlib.sha256(content).hexdigest()},{path[1:]}\n" for (name, content), path in pairs]
    (folder / "models.csv").write_text("file,sha256,source\n" + "".join(rows))
    return folder


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        if self.path not in self.server.files:
            self.send_error(404)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(self.server.files[self.path]) + self.server.withheld))
        self.end_headers()
        self.wfile.write(self.server.files[self.path])

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files, server.requests, server.withheld = dict(SERVED), [], 0
        server.url = f"http://127.0.0.1:{server.server_port}"
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        yield server
        server.shutdown()
        thread.join()


def run(home, option, origin):
    command = [sys.executable, "-S", home / "fetch.py", option, origin]
    done = subprocess.run(command, capture_output=True, text=True, env={**os.environ, "no_proxy": "127.0.0.1"})
    assert "Traceback" not in done.stderr
    return done


def written(home):
    return {path.name: path.read_bytes() for path in home.iterdir() if path.name not in ("fetch.py", "models.csv")}


def test_downloads_only_what_is_missing_or_wrong(home, server):
    assert run(home, "--base-url", server.url).returncode == 0
    assert written(home) == MODELS
    server.requests.clear()
    (home / "c.mps").write_bytes(b"spoilt")
    assert run(home, "--base-url", server.url).returncode == 0
    assert server.requests == ["/o/s/2/C.SIF"]
    assert written(home) == MODELS


@pytest.mark.parametrize(
    ("content", "cause"),
    [(gzip.compress(b"other", mtime=0), "checksum"), (b"<html>", "damaged archive"), (None, "404")],
)
def test_a_bad_download_is_not_written_and_the_rest_are(home, server, content, cause):
    del server.files["/o/r/1/a.mps.gz"]
    if content:
        server.files["/o/r/1/a.mps.gz"] = content
    done = run(home, "--base-url", server.url)
    assert done.returncode == 1
    assert cause in done.stderr
    assert sorted(written(home)) == ["b.mps", "c.mps"]


def test_a_download_that_breaks_off_leaves_nothing(home, server):
    server.withheld = 5
    assert "broke off" in run(home, "--base-url", server.url).stderr
    assert written(home) == {}


def test_an_unreachable_server_is_reported_once(home):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        done = run(home, "--base-url", f"http://127.0.0.1:{deaf.getsockname()[1]}")
    assert done.returncode == 1
    assert done.stderr.count("--from FOLDER") == 1


def test_copies_from_a_folder_under_any_of_the_names(home, tmp_path):
    (tmp_path / "a.mps").write_bytes(MODELS["a.mps"])
    (tmp_path / "b.mps.gz").write_bytes(gzip.compress(MODELS["b.mps"]))
    assert "c.mps: not in" in run(home, "--from", tmp_path).stderr
    (tmp_path / "C.SIF").write_bytes(MODELS["c.mps"])
    assert run(home, "--from", tmp_path).returncode == 0
    assert written(home) == MODELS


def test_a_missing_folder_is_a_usage_error(home):
    assert run(home, "--from", home / "absent").returncode == 2


@pytest.mark.parametrize(("collection", "folder", "count"), [("netlib", ".", 98), ("infeasible", "infeasible", 29)])
def test_the_list_describes_the_public_models(plain_public_model, collection, folder, count):
    rows = list(csv.DictReader((NETLIB / folder / "models.csv").read_text().splitlines()))
    assert len({row["file"] for row in rows}) == count
    for row in rows:
        path = plain_public_model(row["file"].removesuffix(".mps"), collection)
        model = read(path)
        assert hashlib.sha256(path.read_bytes()).hexdigest() == row["sha256"]
        assert [model.rows, model.columns, model.nonzeros] == [int(row[k]) for k in ("rows", "columns", "nonzeros")]


def test_fetches_into_another_folder_by_its_own_list(home, server, tmp_path):
    other = tmp_path / "hard"
    other.mkdir()
    (other / "models.csv").write_text("".join((home / "models.csv").read_text().splitlines(keepends=True)[:2]))
    assert run(home, f"--into={other}", f"--base-url={server.url}").returncode == 0
    assert (written(other), written(home)) == ({"a.mps": MODELS["a.mps"]}, {})


@pytest.mark.parametrize(("collection", "name"), [("large", "aa01"), ("large", "ots-1951"), ("hard", "world")])
def test_the_benchmark_lists_have_the_checksums_of_the_public_files(home, public_model, collection, name):
    header, *rows = (NETLIB.parent / "benchmarks/models" / collection / "models.csv").read_text().splitlines()
    (home / "models.csv").write_text("\n".join([header, *(row for row in rows if row.startswith(f"{name}.mps,"))]))
    assert run(home, "--from", public_model(name, collection).parent).returncode == 0
    assert list(written(home)) == [f"{name}.mps"]
