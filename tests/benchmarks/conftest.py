"""The harness is not installed. Its folder goes last on the path, so that lpcli stays the build under test."""

import shutil
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT))


@pytest.fixture
def folder(tmp_path):
    """Two examples, of which the second has a reference that is wrong."""
    shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True)
    rows = ["blend.mps,optimal,24.25,3,12", "transport.mps,optimal,391,5,11", "bad.mps,error,,,"]
    (tmp_path / "expected.csv").write_text("\n".join(["file,status,objective,rows,nonzeros", *rows]))
    return tmp_path
