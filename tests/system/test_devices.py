"""Outputs that stand for a stream. Every descriptor here is the test's own, and the folder of devices is a mock."""

import os
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from lpcli.adapters.bridge import log_streams
from lpcli.core.errors import WriteError
from lpcli.system.files import check_writable, write_whole

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the names of descriptors are Linux's")


@pytest.fixture
def redirected(tmp_path):
    """A file that is open as after `>`, with a line in it."""
    with open(tmp_path / "out", "wb", buffering=0) as file:
        file.write(b"earlier\n")
        yield file


@pytest.fixture
def mock_devices(tmp_path, monkeypatch):
    (folder := tmp_path.resolve() / "dev").mkdir()
    monkeypatch.setattr("lpcli.system.devices.DEVICES", f"{folder}/")
    return folder


@pytest.mark.parametrize("folder", ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd", "/dev//fd/../fd"])
@pytest.mark.parametrize("is_linked", [False, True])
def test_a_descriptor_is_written_where_it_stands(redirected, tmp_path, folder, is_linked):
    path = f"{folder}/{redirected.fileno()}"
    if is_linked:
        (tmp_path / "first").symlink_to(path)
        os.symlink("first", path := str(tmp_path / "second"))
    check_writable(path, [path])
    write_whole(path, b"ours\n")
    redirected.write(b"later\n")
    assert (tmp_path / "out").read_bytes() == b"earlier\nours\nlater\n"


def test_the_descriptor_of_another_process_is_added_to(redirected, tmp_path):
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=redirected) as other:
        write_whole(f"/proc/{other.pid}/fd/1", b"ours\n")
    assert (tmp_path / "out").read_bytes() == b"earlier\nours\n"


def test_the_log_of_an_adapter_is_added_to(redirected, tmp_path):
    with log_streams(None, f"/dev/fd/{redirected.fileno()}") as (log,):
        log.write("ours\n")
    assert (tmp_path / "out").read_bytes() == b"earlier\nours\n"


def test_what_was_printed_before_comes_first(redirected, tmp_path, monkeypatch):
    with open(redirected.fileno(), "w", closefd=False) as printed, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", printed)
        print("printed")
        write_whole(f"/dev/fd/{redirected.fileno()}", b"ours\n")
    assert (tmp_path / "out").read_bytes() == b"earlier\nprinted\nours\n"


@pytest.mark.parametrize("waits", [True, False])
def test_a_pipe_is_written_as_in_a_process_substitution(tmp_path, waits):
    content = bytes(1_000_000)  # more than a pipe holds
    with open(tmp_path / "out", "wb") as out, subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=out) as reader:
        os.set_blocking(reader.stdin.fileno(), waits)
        write_whole(f"/dev/fd/{reader.stdin.fileno()}", content)
    assert (tmp_path / "out").read_bytes() == content


def test_a_socket_is_written_as_under_a_service_manager():
    ours, theirs = socket.socketpair()
    with ours, theirs:
        write_whole(f"/dev/fd/{ours.fileno()}", b"ours")
        assert theirs.recv(10) == b"ours"


def test_a_descriptor_that_is_only_read_or_is_closed_is_refused(redirected, tmp_path):
    with open(tmp_path / "out", "rb") as file:
        path = f"/dev/fd/{file.fileno()}"
        with pytest.raises(WriteError, match="Bad file descriptor"):
            write_whole(path, b"ours")
    with pytest.raises(WriteError, match="not open for writing"):
        check_writable(path)
    assert (tmp_path / "out").read_bytes() == b"earlier\n"


def test_a_descriptor_of_a_file_in_use_is_refused(redirected, tmp_path):
    names = f"/dev/fd/{redirected.fileno()}", str(tmp_path / "out")
    for path, other in (names, names[::-1]):
        with pytest.raises(WriteError, match="already reads or writes"):
            check_writable(path, [other])


def test_nothing_is_created_among_the_devices(mock_devices):
    with pytest.raises(WriteError, match="no such device"):
        check_writable(str(mock_devices / "stdot"))
    with pytest.raises(WriteError, match="No such file"):
        write_whole(str(mock_devices / "stdot"), b"ours")
    assert not list(mock_devices.iterdir())


def test_a_file_among_the_devices_is_added_to(mock_devices):
    (path := mock_devices / "termination-log").write_bytes(b"earlier\n")
    write_whole(str(path), b"ours\n")
    assert path.read_bytes() == b"earlier\nours\n"


@pytest.mark.skipif(not os.access("/dev/shm", os.W_OK), reason="needs shared memory")
def test_a_file_in_shared_memory_is_an_ordinary_one():
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        for content in (b"old", b"new"):
            check_writable(f"{folder}/result.json")
            write_whole(f"{folder}/result.json", content)
        assert Path(folder, "result.json").read_bytes() == b"new"
