import pytest

import lpcli

TEXT = """NAME small
ROWS
 N cost
 G a
 L b
 E c
COLUMNS
 x cost 1 a 1
 x c 1
 M 'MARKER' 'INTORG'
 y cost 2 b 3
 M 'MARKER' 'INTEND'
RHS
 R a 1 b 9
 R c 2
BOUNDS
 UP B y 4
 FR B x
ENDATA
"""


@pytest.mark.filterwarnings("ignore:the matrix subclass:PendingDeprecationWarning")
def test_the_model_is_the_one_that_lpcli_reads(tmp_path):
    path = tmp_path / "small.mps"
    path.write_text(TEXT)
    model = lpcli.Model.from_pysmps(pytest.importorskip("pysmps.smps_loader").load_mps(str(path)))
    lpcli.write(model, tmp_path / "theirs.mps")
    lpcli.write(lpcli.read(path), tmp_path / "ours.mps")
    assert (tmp_path / "theirs.mps").read_text() == (tmp_path / "ours.mps").read_text()
    assert "RANGES" in model.warnings[0]


@pytest.mark.parametrize("given", [None, "plan.mps", [1] * 12])
def test_anything_else_is_refused(given):
    with pytest.raises(lpcli.ModelError, match="load_mps"):
        lpcli.Model.from_pysmps(given)
