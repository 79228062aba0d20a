"""Help, and suggestions for a mistyped name."""

import re

import click
import pytest

from lpcli.cli.help import EXAMPLES
from lpcli.cli.program import COMMANDS, program


@pytest.mark.parametrize("name", COMMANDS)
def test_help_shows_every_option_once_within_80_columns(cli, monkeypatch, name):
    monkeypatch.setenv("COLUMNS", "80")
    lines = cli(f"{name} --help").out.splitlines()
    entries = [line for line in lines if re.match(r"  -\S+( \S+){0,4}(  |$)", line)]
    listed = [word.rstrip(",") for line in entries for word in line.split("  ")[1].split()]
    options = [
        each for each in program.get_command(click.Context(program), name).params if isinstance(each, click.Option)
    ]
    assert [flag for option in options for flag in option.opts if listed.count(flag) != 1] == []
    assert max(map(len, lines)) <= 80
    assert lines[-1].startswith(f"  lpcli {name}")


@pytest.mark.parametrize("name", COMMANDS)
def test_the_examples_in_the_help_work(cli, name):
    for example in EXAMPLES[name]:
        outcome = cli(example.removeprefix("lpcli").replace("examples/", ""))
        assert outcome.code == (3 if "infeasible" in example else 0), outcome.err


@pytest.mark.parametrize(
    ("line", "suggestion"),
    [
        ("slove blend.mps", "Did you mean 'solve'"),
        ("blend.mps", "Did you mean 'lpcli solve blend.mps'"),
        ("solve blend.mps --methd pc", "--method"),
        ("solve blend.mps --method simplx", "did you mean 'simplex'"),
        ("explain blend.mps --pivot danzig", "did you mean 'dantzig'"),
        ("batch blend.mps --linsolve choll", "did you mean 'chol'"),
        ("solve blend.mps --method ellipsoid --set cut=deep", "did you mean 'cuts'"),
    ],
)
def test_a_mistyped_name_gets_a_suggestion(cli, line, suggestion):
    outcome = cli(line)
    assert outcome.code == 2
    assert suggestion in outcome.err
