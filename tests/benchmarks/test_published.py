import pytest

from benchmarks import published
from benchmarks.instances import select


def test_the_first_step_on_ship04s_has_the_published_condition_numbers(public_model, capsys):
    published.main([str(public_model("ship04s").parent), "--only", "share2b"])
    assert "fails" not in capsys.readouterr().out.splitlines()[2].split("|")[2]
    [instance] = select(public_model("ship04s").parent, ["ship04s"])
    first = published.condition_table([instance], 60, is_whole=False).splitlines()[2]
    assert first.startswith("| ship04s, 1 | 7.1e3 (7.1e3) | 1.5e5 (1.5e5) |")


def test_an_unknown_model_is_named(folder):
    with pytest.raises(SystemExit, match="stranger"):
        published.main([str(folder), "--only", "stranger"])
