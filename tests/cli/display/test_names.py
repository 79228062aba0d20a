"""A name in a file is only text, in every kind of output."""

import csv
from pathlib import Path

import pytest

HOSTILE = "=[/red]\x1b[2J\x9b\u202e"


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
        assert next(csv.DictReader(file))["name"] == r"'=[/red]\x1b[2J\x9b\u202etables"
    monkeypatch.setattr("lpcli.cli.display.streams.is_rich_terminal", lambda _: True)
    assert "=[/red]\\x1b[2J" in cli("info odd.mps").out
