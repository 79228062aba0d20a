"""`lpcli solve --plot`."""

import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

pytest.importorskip("matplotlib")


def texts(path):
    return {element.text for element in ElementTree.parse(path).findall(".//{*}text")}


def test_names_stay_text(cli):
    Path("odd.mps").write_text(
        "NAME a\x1bb\nROWS\n N $c_$\n E $\\frac$\nCOLUMNS\n 木 $c_$ 1 $\\frac$ 1\n y $\\frac$ 2\n"
        "RHS\n b $\\frac$ 4\nBOUNDS\n UP b y 1.5\nENDATA\n",
        encoding="utf-8",
    )
    outcome = cli("solve odd.mps --plot odd.svg")
    assert outcome.code == 0
    assert "Presolve is off" in outcome.err
    assert {"$\\frac$", "木", "min $c_$", "y ≤ 1.5", "optimum (1, 1.5)", "feasible region"} <= texts("odd.svg")


@pytest.mark.parametrize(
    ("arguments", "code", "shown"),
    [
        ("infeasible.lp --method hsd", 3, {"first", "demand", "no feasible point: hatches mark what is cut off"}),
        ("unbounded.lp", 4, {"feasible region (unbounded)", "ray that improves without end"}),
        ("polygon.lp --method ellipsoid --max-iter 40", 5, {"ellipsoids and their centres"}),
        ("transport.mps --method pc --crossover", 0, {"pc", "crossover", "gap", "primal residual", "dual residual"}),
    ],
)
def test_each_kind_of_solve_is_drawn(cli, arguments, code, shown):
    assert cli(f"solve {arguments} --plot p.svg").code == code
    assert shown <= texts("p.svg")


def test_a_model_that_presolve_settles_has_a_picture_too(cli):
    Path("one.lp").write_text("Minimize\n x\nSubject To\n x >= 1\nEnd\n")
    assert cli("solve one.lp --plot p.PDF").code == 0
    assert Path("p.PDF").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [("p.jpg", ".png, .svg, .pdf"), ("absent/p.png", "folder does not exist"), ("p.png --log p.png", "already")],
)
def test_a_bad_path_is_refused_before_the_model_is_read(cli, arguments, cause):
    outcome = cli(f"solve absent.lp --plot {arguments}")
    assert outcome.code == 2
    assert cause in outcome.err


def test_a_missing_extra_gets_the_install_command_before_the_solve(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    outcome = cli("solve polygon.lp --plot p.png")
    assert (outcome.code, outcome.out) == (2, "")
    assert "pip install 'lpcli[plot]'" in outcome.err


def test_a_run_that_ends_while_reading_leaves_the_picture_alone(cli):
    Path("p.png").write_text("earlier")
    outcome = cli("solve blend.mps --time-limit 0 --plot p.png")
    assert (outcome.code, Path("p.png").read_text()) == (5, "earlier")
    assert "p.png was not written" in outcome.err


@pytest.mark.parametrize(
    ("arguments", "marks"),
    [("polygon.lp", 2), ("polygon.lp --pivot dantzig", 0), ("transport.mps --pivot dantzig --no-presolve", 1)],
)
def test_phase_one_is_marked_on_the_path_and_on_the_curves(cli, arguments, marks):
    cli(f"solve {arguments} --plot p.svg")
    assert [element.text for element in ElementTree.parse("p.svg").findall(".//{*}text")].count("phase 1") == marks
