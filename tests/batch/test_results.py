from contextlib import closing

import pytest

from lpcli.batch.jobs import Job, lost_record
from lpcli.batch.results import ResultsFile, read_results
from lpcli.core.errors import ReadError, WriteError
from lpcli.core.options import Options

JOBS = [Job(name, Options(), fingerprint=name) for name in ("a.lp", "b.lp")]


def complete(path):
    """How many results were kept."""
    with closing(ResultsFile(str(path), resume=True)) as file:
        kept = file.finished(JOBS)
        for job in JOBS:
            if job not in kept:
                file.append(lost_record(job, "hung", "time_limit"))
    return len(kept)


def test_a_file_cut_at_any_byte_is_resumed(tmp_path):
    path = tmp_path / "r.jsonl"
    complete(path)
    whole = path.read_bytes()
    for size in range(len(whole) + 1):
        path.write_bytes(whole[:size])
        assert complete(path) == whole[: size + 1].count(b"\n")
        assert path.read_bytes() == whole


@pytest.mark.parametrize("text", ["my notes", "a,b\n1,2\n", '{"schema": 2}\n', '{"schema": 1, "file": 3}', "[1]\n"])
def test_a_file_of_another_kind_is_refused_and_left_alone(tmp_path, text):
    path = tmp_path / "r.jsonl"
    path.write_text(text)
    for use in (complete, read_results):
        with pytest.raises(ReadError, match=r"r\.jsonl:1: "):
            use(str(path))
    assert path.read_text() == text


def test_two_batches_cannot_write_one_file(tmp_path):
    path = tmp_path / "r.jsonl"
    with closing(ResultsFile(str(path), resume=False)), pytest.raises(WriteError, match="another batch"):
        complete(path)
