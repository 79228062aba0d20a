"""The results file: one JSON record per line, appended as each job finishes."""

import json
import os
from collections.abc import Iterable
from types import NoneType

from lpcli.batch.jobs import ERROR, OF_A_SEARCH, Job, Record
from lpcli.core.errors import ReadError, WriteError
from lpcli.core.result import SCHEMA
from lpcli.system.devices import is_stream, open_stream
from lpcli.system.files import read_bytes, write_whole, writing_to

LINE_START = b'{"schema"'
NUMBER = (int, float, NoneType)
KINDS: dict[str, type | tuple[type, ...]] = {
    **dict.fromkeys(("file", "label", "status"), str),
    **dict.fromkeys(("objective", "iterations"), NUMBER),
    "seconds": dict,
}


class ResultsFile:
    """Open for one batch alone. While that runs the file only grows, so an end at any moment tears one line at most.

    A stream is only added to. A file behind it is read if the batch is to resume, and keeps its superseded lines.
    """

    def __init__(self, path: str, resume: bool) -> None:
        self._path = path
        self._records: list[Record] = []
        with writing_to(self._path):
            self._is_stream = is_stream(path)
            if self._is_stream:
                self._file = open_stream(path, buffering=0)
            else:
                self._file = open(path, "ab", buffering=0)  # noqa: SIM115
        try:
            if not self._is_stream or (resume and os.path.isfile(path)):
                self._take_over(resume)
        except BaseException:
            self.close()
            raise

    def finished(self, jobs: Iterable[Job]) -> dict[Job, Record]:
        """The jobs that need not be done again. One that ended in an error is: the cause may have passed."""
        stored = {(_key(record), record.get("fingerprint")): record for record in _latest(self._records)}
        found = ((job, stored.get(((os.path.abspath(job.path), job.label), job.fingerprint))) for job in jobs)
        return {job: record for job, record in found if job.fingerprint and record and record["status"] != ERROR}

    def append(self, record: Record) -> None:
        self._write(_line(record))
        self._records.append(record)

    def drop_superseded(self) -> None:
        """Leave one line for each model and label, once the last job has ended."""
        latest = _latest(self._records)
        if len(latest) < len(self._records) and not self._is_stream:
            write_whole(self._path, b"".join(map(_line, latest)))

    def close(self) -> None:
        with writing_to(self._path):
            self._file.close()

    def _take_over(self, resume: bool) -> None:
        import fcntl  # here, since Windows lacks it and must still show the help

        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise WriteError(f"{self._path}: cannot be written: another batch is writing it") from None
        except OSError:
            pass  # a file system without locks
        if not resume and os.path.getsize(self._path):
            raise WriteError(f"{self._path}: exists already: pass --resume to go on with it, or remove it")
        content = read_bytes(self._path)
        whole = _without_torn_line(content)
        self._records = _parse(self._path, whole)
        with writing_to(self._path):
            self._file.truncate(len(whole))
            self._file.seek(len(whole))
        if whole and not whole.endswith(b"\n"):
            self._write(b"\n")

    def _write(self, content: bytes) -> None:
        with writing_to(self._path):
            while content:
                content = content[self._file.write(content) :]


def read_results(path: str) -> list[Record]:
    """The latest record of each model and label."""
    return _latest(_parse(path, read_bytes(path)))


def _line(record: Record) -> bytes:
    return json.dumps(record, allow_nan=False).encode() + b"\n"


def _key(record: Record) -> tuple[str, str]:
    return os.path.abspath(record["file"]), record["label"]


def _latest(records: Iterable[Record]) -> list[Record]:
    return list({_key(record): record for record in records}.values())


def _without_torn_line(content: bytes) -> bytes:
    """Only what can be the beginning of a record is cut off, so that a file of another kind comes to no harm."""
    lines, newline, last = content.rpartition(b"\n")
    is_torn = LINE_START.startswith(last[: len(LINE_START)]) and _decoded(last) is None
    return lines + newline if is_torn else content


def _parse(path: str, content: bytes) -> list[Record]:
    return [_record(path, number, line) for number, line in enumerate(content.split(b"\n"), 1) if line.strip()]


def _record(path: str, number: int, line: bytes) -> Record:
    record = _decoded(line)
    if not isinstance(record, dict) or "schema" not in record:
        raise ReadError(path, number, "this is not a result of lpcli batch, or it is cut off")
    if record["schema"] != SCHEMA:
        raise ReadError(path, number, f"the result has schema {record['schema']!r}, but this lpcli reads {SCHEMA}")
    for name, kind in KINDS.items():
        if name not in record or not isinstance(record[name], kind):
            raise ReadError(path, number, f"the result has no valid {name!r}")
    for name in OF_A_SEARCH:
        if not isinstance(record.get(name), NUMBER):
            raise ReadError(path, number, f"the result has no valid {name!r}")
    if not isinstance(record["seconds"].get("solve"), NUMBER):
        raise ReadError(path, number, "the result has no valid 'seconds'")
    return record


def _decoded(line: bytes) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None
