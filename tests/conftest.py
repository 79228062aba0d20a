"""Fixtures for the whole suite."""

import gzip
import os
import signal
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
# Where `make netlib` and its kin put the collection of that name.
FETCHED = {
    "netlib": ROOT / "netlib",
    "infeasible": ROOT / "netlib" / "infeasible",
    "large": ROOT / "benchmarks" / "models" / "large",
    "hard": ROOT / "benchmarks" / "models" / "hard",
    "integer": ROOT / "benchmarks" / "models" / "integer",
}
SHARED_DATA = ROOT.parent / "shared" / "data"

# `benchmarks` is not installed. The repository goes last on the path, so that lpcli stays the build under test.
sys.path.append(str(ROOT))


def pytest_configure():
    """A shell's background job ignores Ctrl-C, and so would every process that a test starts and interrupts."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_runtest_setup(item):
    if item.get_closest_marker("posix") and os.name != "posix":
        pytest.skip("it needs the signals, links or devices of POSIX")


def is_fetchable(name, collection):
    return collection in FETCHED and f"\n{name}.mps," in (FETCHED[collection] / "models.csv").read_text()


@pytest.fixture
def public_model():
    """The path of a public model, as in `public_model("afiro")`. It may be compressed. Without it the test skips."""

    def locate(name, collection="netlib"):
        for folder in filter(None, (FETCHED.get(collection), SHARED_DATA / collection)):
            if found := sorted(folder.glob(f"{name}.*")):
                return found[0]
        if is_fetchable(name, collection):
            pytest.skip(f"run `make {collection}` to fetch the model")
        pytest.skip(f"{name} has no public address, and is not in ../shared/data/{collection}")

    return locate


@pytest.fixture
def plain_public_model(public_model, tmp_path):
    """Like `public_model`, but never compressed."""

    def unpack(name, collection="netlib"):
        path = public_model(name, collection)
        if path.suffix != ".gz":
            return path
        (tmp_path / path.stem).write_bytes(gzip.decompress(path.read_bytes()))
        return tmp_path / path.stem

    return unpack
