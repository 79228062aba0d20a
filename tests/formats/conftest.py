import pytest

from lpcli.formats.reading import read


@pytest.fixture
def read_bytes(tmp_path):
    def read_bytes(content, format=None):
        (tmp_path / "model").write_bytes(content)
        return read(tmp_path / "model", format)

    return read_bytes
