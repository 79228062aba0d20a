"""Each example runs by the command that it suggests, and has the answer that examples/README.md gives."""

import json
import re
import runpy
from pathlib import Path

import pytest

from lpcli import read, solve
from lpcli.cli.program import run

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
README = (EXAMPLES / "README.md").read_text("utf-8")
ANSWERS = dict(re.findall(r"^\| `(\S+)` \| (\S+) \|", README, re.MULTILINE))
INTEGER_PROGRAMS = re.findall(r"^\| `(\S+)` \| ([\d.]+) \| ([\d.]+) \|", README, re.MULTILINE)


def test_the_readme_lists_every_model():
    assert set(ANSWERS) == {path.name for path in EXAMPLES.iterdir() if path.suffix in (".lp", ".mps")}


@pytest.mark.parametrize(("name", "answer"), ANSWERS.items())
def test_the_suggested_command_gives_the_known_answer(name, answer, tmp_path, monkeypatch):
    monkeypatch.chdir(EXAMPLES.parent)
    command = f"solve examples/{name}"
    if name.endswith(".lp"):
        [command] = re.findall(rf"Try: lpcli ({command}.*)", (EXAMPLES / name).read_text("utf-8"))
    run([*command.split(), "-o", str(tmp_path / "result.json")])
    result = json.loads((tmp_path / "result.json").read_text("utf-8"))
    if answer.isalpha():
        assert result["status"] == answer
    else:
        assert (result["status"], result["objective"]) == ("optimal", pytest.approx(float(answer), rel=1e-7))


def test_the_readme_gives_both_optima_of_every_integer_program():
    assert {name for name, *_ in INTEGER_PROGRAMS} == {name for name in ANSWERS if read(EXAMPLES / name).integer.any()}


@pytest.mark.parametrize(("name", "relaxed", "whole"), INTEGER_PROGRAMS)
def test_an_integer_program_and_its_relaxation_have_the_known_optima(name, relaxed, whole, tmp_path):
    for option, answer in (("--relax", relaxed), ("--integer", whole)):
        run(["solve", str(EXAMPLES / name), option, "-o", str(tmp_path / "result.json")])
        result = json.loads((tmp_path / "result.json").read_text("utf-8"))
        assert (result["status"], result["objective"]) == ("optimal", pytest.approx(float(answer)))


def test_the_relaxation_opens_a_part_of_every_depot_and_the_best_plan_leaves_one_shut():
    model = read(EXAMPLES / "depots.lp")
    assert all(0 < part < 1 for part in solve(model, relax=True).x[model.integer])
    assert sorted(solve(model, integer=True).x[model.integer]) == [0, 1, 1]


@pytest.mark.parametrize(
    ("name", "part", "values"),
    [
        ("polygon", "x", [3, 2]),
        ("duality", "x", [1 / 2, 5 / 4]),
        ("duality", "duals", [5 / 16, 0, 1 / 4]),
        ("vertex-cover", "x", [1 / 2] * 5),
        ("independent-set", "x", [1 / 2] * 6),
        ("assignment", "x", [0, 1, 0, 1, 0, 0, 0, 0, 1]),
    ],
)
def test_the_solution_is_as_the_comment_says(name, part, values):
    assert getattr(solve(read(EXAMPLES / f"{name}.lp")), part) == pytest.approx(values, abs=1e-9)


def test_dantzigs_rule_visits_every_corner_of_the_cube():
    assert solve(read(EXAMPLES / "klee-minty.lp"), pivot="dantzig", presolve=False, scale=False).iterations == 15


def test_the_oracle_example_agrees_with_smiths_rule(capsys):
    runpy.run_path(str(EXAMPLES / "scheduling_oracle.py"))
    verdict, _, found, known = capsys.readouterr().out.splitlines()
    assert verdict.startswith("optimal")
    assert float(found.split()[-1]) == pytest.approx(float(known.split()[-1]), rel=1e-6)


def test_column_generation_finds_the_optimum_over_all_patterns(capsys):
    runpy.run_path(str(EXAMPLES / "cutting_stock.py"))
    assert capsys.readouterr().out.splitlines()[-1] == f"rolls in all: {ANSWERS['cutting-stock.lp']}"


def test_benders_decomposition_agrees_with_the_whole_model(capsys):
    runpy.run_path(str(EXAMPLES / "benders.py"))
    first, *_, found, known = capsys.readouterr().out.splitlines()
    assert first.endswith("inf")
    assert float(found.split()[-1]) == pytest.approx(float(known.split()[-1]), rel=1e-8)


@pytest.mark.parametrize(("rule", "cycles"), [("dantzig", True), ("bland", False), ("lexicographic", False)])
def test_the_cycling_example_cycles_by_dantzigs_rule(rule, cycles, capsys):
    run(["solve", str(EXAMPLES / "cycling.lp"), "--pivot", rule, "--tableau"])
    assert capsys.readouterr().out.count("the basis of tableau 1 again") == (5 if cycles else 0)
