from itertools import product

from lpcli.batch.jobs import fingerprint
from lpcli.batch.selection import make_jobs, share_cores
from lpcli.core.options import Options


def test_jobs_times_threads_never_exceeds_the_cores():
    for cores, tasks, jobs, threads in product((1, 2, 7), (0, 1, 50), (None, 1, 3, 99), (None, 1, 2, 99)):
        workers, each = share_cores(cores, tasks, jobs, threads)
        assert 1 <= workers * each <= cores
    assert share_cores(8, 50, None, None) == (8, 1)
    assert share_cores(8, 50, None, 4) == share_cores(8, 2, None, None) == share_cores(8, 50, 2, None) == (2, 4)


def test_the_fingerprint_follows_content_and_options_but_not_threads(tmp_path):
    def mark(content, memory_limit=None, **options):
        (tmp_path / "m.lp").write_text(content)
        return make_jobs([str(tmp_path / "m.lp")], [Options(**options)], None, memory_limit)[0].fingerprint

    assert len({mark("a"), mark("b"), mark("a", tol=1e-6), mark("a", 1 << 30)}) == 4
    assert mark("a") == mark("a", threads=2) != mark("a", exact=True)


def test_a_stored_fingerprint_matches_until_the_version_changes(monkeypatch):
    """`--resume` trusts what the same version has stored, and solves again what another has."""
    stored = "8fcbfe47314afe9c2ee3c6abb74211735ef63891d9958bd3ee0c61c5592cd1c7"
    assert fingerprint("digest", Options(), None) != stored
    monkeypatch.setattr("lpcli.batch.jobs.VERSION", "0.1.0")
    assert fingerprint("digest", Options(), None) == stored
