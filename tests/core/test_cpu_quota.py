"""The CPU quota of a container, in mock folders."""

import os

import pytest

from lpcli.core import cpu_quota
from lpcli.core.options import Options, available_cores

HOST = 64


@pytest.fixture
def container(tmp_path, monkeypatch):
    def enter(memberships, files):
        for name, text in {"memberships": memberships, **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n")

    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(HOST), raising=False)
    monkeypatch.setattr(cpu_quota, "MEMBERSHIPS", str(tmp_path / "memberships"))
    monkeypatch.setattr(cpu_quota, "HIERARCHIES", str(tmp_path))
    cpu_quota.cores_in_quota.cache_clear()
    yield enter
    cpu_quota.cores_in_quota.cache_clear()


def version_1(folder, quota):
    return {f"{folder}/cpu.cfs_quota_us": quota, f"{folder}/cpu.cfs_period_us": 100_000}


@pytest.mark.parametrize(
    ("memberships", "files", "cores"),
    [
        ("0::/", {"cpu.max": "200000 100000"}, 2),
        ("0::/", {"cpu.max": "250000 100000"}, 3),
        ("0::/", {"cpu.max": "1000 100000"}, 1),
        ("0::/", {"cpu.max": "99900000 100000"}, HOST),
        ("0::/", {"cpu.max": "max 100000"}, HOST),
        ("0::/pod/job", {"pod/cpu.max": "300000 100000", "pod/job/cpu.max": "max 100000"}, 3),
        ("0::/pod/job", {"pod/cpu.max": "300000 100000", "pod/job/cpu.max": "100000 50000"}, 2),
        ("0::/pod/job", {"pod/job/cpu.max": "max 100000", "pod/other/cpu.max": "100000 100000"}, HOST),
        ("0::/../other", {"cpu.max": "100000 100000"}, HOST),
        ("3:cpuset:/\n2:cpu,cpuacct:/pod/job\n0::/", version_1("cpu,cpuacct/pod/job", 400_000), 4),
        ("2:cpuacct,cpu:/docker/abc", version_1("cpu", 200_000), 2),
        ("2:cpu:/docker/abc/job", version_1("cpu", 800_000) | version_1("cpu/job", 500_000), 5),
        ("2:cpu:/", version_1("cpu", -1), HOST),
        ("0::/", {"cpu.max": "100000 0"}, HOST),
        ("nonsense", {"cpu.max": "nonsense"}, HOST),
    ],
)
def test_the_least_quota_above_the_process_counts(container, memberships, files, cores):
    container(memberships, files)
    assert (available_cores(), Options().thread_count) == (cores, cores)


def test_a_system_without_control_groups_has_no_quota(container):
    assert available_cores() == HOST


def test_the_quota_is_read_once(container):
    container("0::/", {"cpu.max": "200000 100000"})
    assert available_cores() == 2
    container("0::/", {"cpu.max": "max 100000"})
    assert available_cores() == 2
