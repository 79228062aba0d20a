import errno
import os

import pytest

from lpcli.core.errors import WriteError
from lpcli.system.files import check_writable, write_whole


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.json"
    path.write_bytes(b"old")
    return path


@pytest.mark.posix
def test_replaces_a_file_and_keeps_its_permissions(old):
    old.chmod(0o640)
    write_whole(str(old), b"new")
    assert (old.read_bytes(), old.stat().st_mode & 0o777) == (b"new", 0o640)
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.posix
def test_writes_through_a_link(old):
    link = old.with_name("link.json")
    link.symlink_to(old)
    write_whole(str(link), b"new")
    assert link.is_symlink()
    assert old.read_bytes() == b"new"


@pytest.mark.posix
def test_writes_into_a_named_pipe(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        check_writable(str(pipe))
        write_whole(str(pipe), b"new")
        assert reader.read() == b"new"


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(errno.ENOSPC, "No space left"), WriteError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_write_that_is_cut_short_leaves_the_old_file_and_no_draft(old, monkeypatch, fault, raised):
    def fail(_descriptor):
        raise fault

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_whole(str(old), b"new")
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


def test_the_check_creates_nothing(tmp_path):
    check_writable(str(tmp_path / "new.json"), [str(tmp_path / "model.mps")])
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "cause"),
    [(".", "it is a folder"), ("absent/new.json", "does not exist"), ("old.json/new.json", "does not exist")],
)
def test_refuses_a_path_that_cannot_be_a_file(old, name, cause):
    with pytest.raises(WriteError, match=cause):
        check_writable(str(old.parent / name))


@pytest.mark.parametrize("make_link", [os.link, pytest.param(os.symlink, marks=pytest.mark.posix)])
def test_refuses_a_file_in_use_under_another_name(old, make_link):
    make_link(old, alias := old.with_name("alias.json"))
    with pytest.raises(WriteError, match="already reads or writes"):
        check_writable(str(alias), [str(old)])


@pytest.mark.skipif(hasattr(os, "geteuid") and os.geteuid() == 0, reason="root may write any file")
def test_refuses_a_read_only_file(old):
    old.chmod(0o444)
    with pytest.raises(WriteError, match="Permission denied"):
        check_writable(str(old))
