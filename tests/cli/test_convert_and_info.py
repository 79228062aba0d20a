import csv
import os
from pathlib import Path

import pytest

import lpcli

HOSTILE = "=[/red]\x1b[2J\x9b\u202e"


@pytest.mark.parametrize("options", ["", "--dual", "--presolved", "--standard-form", "--presolved --dual"])
@pytest.mark.parametrize("out", ["out.lp", "out.mps.gz", "out.mps --fixed"])
def test_a_converted_model_has_the_same_optimum(cli, out, options):
    assert cli(f"convert transport.mps {out} {options}").code == 0
    assert cli(f"solve {out.split()[0]} -q").out == cli("solve transport.mps -q").out


def test_convert_writes_to_standard_output(cli):
    assert cli("convert workshop.mps - --to lp").out.endswith("\nEnd\n")
    assert "add --to" in cli("convert workshop.mps -").err


@pytest.mark.parametrize("out", ["blend.mps", "./blend.mps", "soft.mps", "hard.mps"])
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


@pytest.mark.parametrize("command", ["solve blend.mps", "info blend.mps", "convert blend.mps out.lp"])
def test_format_overrides_the_content(cli, command):
    assert [cli(f"{command} --format {format}").code for format in ("mps", "lp")] == [0, 2]


def test_info_counts_kinds_and_warns_of_scaling(cli):
    inf = float("inf")
    lpcli.write(
        lpcli.Model([0, 0, 0], [[1e-6, 1e6, 1], [0, 0, 2]], [1, -inf], [2, 8], [0, -inf, 1], [inf, inf, 1]), "m.mps"
    )
    facts = cli("info m.mps --json").json
    assert facts["rows"] == {"equality": 0, "lower": 0, "upper": 1, "ranged": 1, "free": 0, "crossed": 0}
    assert facts["columns"] == {"fixed": 1, "lower": 1, "upper": 0, "boxed": 0, "free": 1, "crossed": 0}
    assert facts["ranges"] == {"matrix": [1e-6, 1e6], "costs": None, "rhs": [1, 8], "bounds": [1, 1]}
    assert facts["presolve"]["columns"] < 3
    shown = cli("info m.mps")
    assert "1 bounded above, 1 ranged" in shown.out
    assert "matrix entries run from 1e-06 to 1e+06" in shown.err


@pytest.fixture
def hostile_model():
    text = Path("workshop.mps").read_text()
    for name in ("workshop", "tables", "wood", "profit"):
        text = text.replace(name, HOSTILE + name)
    Path("odd.mps").write_text(text, encoding="utf-8")
    Path("bad.mps").write_text(text.replace(" L ", " Q "), encoding="utf-8")


@pytest.mark.usefixtures("hostile_model")
@pytest.mark.parametrize("file", ["odd.mps", "bad.mps", "\x1b[2J.mps"])
@pytest.mark.parametrize(
    "command",
    [
        *("solve {} -v", "solve {} --tableau", "solve {} --json", "solve blend.mps --read-basis {}"),
        *("info {}", "info {} --json", "convert {} \x1b.lp", "convert {} - --to mps", "convert {} - --to lp --dual"),
    ],
)
def test_no_command_lets_a_name_reach_the_terminal_raw(cli, command, file):
    shown = cli(command.format(file))
    assert shown.out + shown.err
    assert (shown.out + shown.err).replace("\n", "").isprintable()


@pytest.mark.usefixtures("hostile_model")
def test_names_are_text_in_json_csv_and_rich(cli, monkeypatch):
    assert cli("info odd.mps --json").json["model"]["name"] == f"{HOSTILE}workshop"
    cli("solve odd.mps -o out.csv")
    with open("out.csv", encoding="utf-8", newline="") as file:
        assert next(csv.DictReader(file))["name"] == f"'{HOSTILE}tables"
    monkeypatch.setattr("lpcli.cli.display.streams.is_rich_terminal", lambda _: True)
    assert "=[/red]\\x1b[2J" in cli("info odd.mps").out
