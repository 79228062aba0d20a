"""Help, suggestions and shell completion."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

import lpcli
from lpcli.cli.help import EXAMPLES
from lpcli.cli.program import COMMANDS, program, run
from lpcli.pipeline.catalogue import LINEAR_SOLVERS, METHODS, PIVOT_RULES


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


@pytest.fixture
def complete(monkeypatch, capfd):
    def ask(line, shell="bash"):
        words = f"lpcli {line}".split(" ")
        monkeypatch.setenv("_LPCLI_COMPLETE", f"{shell}_complete")
        monkeypatch.setenv("COMP_WORDS", " ".join(words))
        monkeypatch.setenv("COMP_CWORD", words[-1] if shell == "fish" else str(len(words) - 1))
        with pytest.raises(SystemExit, match="0"):
            run([])
        return capfd.readouterr().out

    return ask


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("", COMMANDS),
        ("solve --pl", ["--plot"]),
        ("solve --method ", METHODS),
        ("batch --linsolve ", LINEAR_SOLVERS),
        ("explain blend.mps --pivot ", PIVOT_RULES),
        ("solve --method ellipsoid --set ", ["cuts=deep", "cuts=central", "radius=auto"]),
        ("batch --method pc --method ellipsoid --set cu", ["cuts=deep", "cuts=central"]),
        ("solve --set cu", ["cuts=deep", "cuts=central"]),
    ],
)
def test_names_are_completed(complete, line, offered):
    assert complete(line).split() == [f"plain,{word}" for word in offered]


@pytest.mark.parametrize("line", ["solve bl", "solve blend.mps -o bl", "verify blend.mps bl", "batch diet.lp bl"])
def test_paths_are_left_to_the_shell(complete, line):
    assert complete(line).split() == ["file,bl"]


@pytest.mark.parametrize("shell", ["zsh", "fish"])
def test_the_other_shells_get_descriptions_too(complete, shell):
    offered = complete("solve --method kar", shell)
    assert "karmarkar" in offered
    assert "projective method" in offered


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("bash"), reason="needs bash 4.4 or later")
def test_the_line_for_bash_works_in_bash():
    Path("lpcli").write_text(f'#!/bin/sh\nexec "{sys.executable}" -m lpcli "$@"\n')
    Path("lpcli").chmod(0o755)
    script = """eval "$(_LPCLI_COMPLETE=bash_source lpcli)"
        COMP_WORDS=(lpcli solve --method kar) COMP_CWORD=3; _lpcli_completion lpcli; echo "${COMPREPLY[@]}" """
    paths = {"PATH": f"{Path.cwd()}:{os.environ['PATH']}", "PYTHONPATH": str(Path(lpcli.__file__).parents[1])}
    assert subprocess.check_output(["bash", "-c", script], env=os.environ | paths, text=True) == "karmarkar\n"
