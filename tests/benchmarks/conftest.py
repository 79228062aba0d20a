import shutil
from pathlib import Path

import pytest

from benchmarks.highs import release_threads

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def free_highs():
    """HiGHS keeps the number of threads of its first solve, which other tests must neither impose nor inherit."""
    release_threads()
    yield
    release_threads()


@pytest.fixture
def folder(tmp_path):
    """Two examples, of which the second has a reference that is wrong."""
    shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True)
    rows = ["blend.mps,optimal,24.25,3,12", "transport.mps,optimal,391,5,11", "bad.mps,error,,,"]
    (tmp_path / "expected.csv").write_text("\n".join(["file,status,objective,rows,nonzeros", *rows]))
    return tmp_path
