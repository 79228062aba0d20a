import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import lpcli
from lpcli.cli.program import COMMANDS, run
from lpcli.pipeline.catalogue import LINEAR_SOLVERS, METHODS, PIVOT_RULES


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


def test_the_parameters_of_a_search_are_offered_with_it(complete):
    assert "debug=" in complete("solve --integer --set deb")
    assert not complete("solve --set deb").strip()


@pytest.mark.parametrize(
    "line", ["solve bl", "solve blend.mps -o bl", "solve --start bl", "verify blend.mps bl", "batch diet.lp bl"]
)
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
