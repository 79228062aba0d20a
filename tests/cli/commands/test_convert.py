import os
from pathlib import Path

import pytest


@pytest.mark.parametrize("options", ["", "--dual", "--presolved", "--standard-form", "--presolved --dual"])
@pytest.mark.parametrize("out", ["out.lp", "out.mps.gz", "out.mps --fixed"])
def test_a_converted_model_has_the_same_optimum(cli, out, options):
    assert cli(f"convert transport.mps {out} {options}").code == 0
    assert cli(f"solve {out.split()[0]} -q").out == cli("solve transport.mps -q").out


def test_convert_writes_to_standard_output(cli):
    assert cli("convert workshop.mps - --to lp").out.endswith("\nEnd\n")
    assert "add --to" in cli("convert workshop.mps -").err


@pytest.mark.parametrize("out", ["blend.mps", "./blend.mps", "soft.mps", "hard.mps"])
@pytest.mark.posix
def test_convert_never_writes_over_its_input(cli, out):
    before = Path("blend.mps").read_bytes()
    os.symlink("blend.mps", "soft.mps")
    os.link("blend.mps", "hard.mps")
    assert cli(f"convert blend.mps {out} --dual").code == 2
    assert Path("blend.mps").read_bytes() == before


@pytest.mark.parametrize(("out", "cause"), [("none/out.lp", "folder does not exist"), ("out.txt", "must end in")])
def test_a_bad_output_is_reported_before_the_input_is_read(cli, out, cause):
    assert cause in cli(f"convert missing.mps {out}").err


def test_a_failed_write_leaves_the_old_file(cli, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    Path("out.lp").write_text("old")
    before = set(os.listdir())
    monkeypatch.setattr(os, "fsync", full_disk)
    assert "No space left" in cli("convert blend.mps out.lp").err
    assert (Path("out.lp").read_text(), set(os.listdir())) == ("old", before)


def test_standard_output_gets_the_text_of_the_file(cli, monkeypatch):
    monkeypatch.setattr("lpcli.formats.sink.LINES_PER_PIECE", 2)
    assert cli("convert blend.mps out.lp").code == 0
    assert cli("convert blend.mps - --to lp").out == Path("out.lp").read_text()
