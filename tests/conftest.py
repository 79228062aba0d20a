"""Fixtures for the whole suite."""

import signal
from pathlib import Path

import pytest

PUBLIC_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def pytest_configure():
    """A shell's background job ignores Ctrl-C, and so would every process that a test starts and interrupts."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def public_model():
    """The path of a public model, as in `public_model("afiro")`. The test is skipped where the data is absent."""

    def locate(name, collection="netlib"):
        found = sorted((PUBLIC_DATA / collection).glob(f"{name}.*"))
        if not found:
            pytest.skip(f"the public model {collection}/{name} is not in ../shared/data")
        return found[0]

    return locate
