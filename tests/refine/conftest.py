import pytest

from lpcli.core.records import Observer


@pytest.fixture
def notes(monkeypatch):
    """The notes of the log, as they come."""
    noted = []
    monkeypatch.setattr(Observer, "note", lambda _self, text: noted.append(text))
    return noted
