"""The conversation on the command line: change, repair, sweep, compare."""

import csv
import json
import runpy
from pathlib import Path

import pytest

import lpcli


@pytest.mark.parametrize(
    ("changes", "objective"),
    [
        ("--rhs lab* +=8", 4050),
        ("--cost * 50%", 2000),
        ("--drop labour --drop chairs", 3500),
        ("--fix chairs 10 --upper chairs +=90 --lower chairs -5", 4000),
        ("--upper chairs 100 --fix chairs 0", 3500),
    ],
)
def test_changes_apply_in_the_order_typed(cli, changes, objective):
    assert cli(f"solve workshop.mps {changes} --json").json["objective"] == objective


def test_every_command_that_reads_a_model_changes_it(cli):
    change = "workshop.mps --rhs labour 288"
    assert "Changed 1 row: rhs labour 288" in cli(f"solve {change} -o result.json").err
    assert (cli(f"verify {change} result.json").code, cli("verify workshop.mps result.json").code) == (0, 1)
    assert cli(f"explain {change} --json").json["objective"] == cli(f"repair {change} --json").json["objective"] == 4050
    assert cli(f"info {change} --drop wood --json").json["ranges"]["rhs"] == [130, 288]
    assert cli(f"convert {change} changed.lp").code == 0
    assert lpcli.solve(lpcli.read("changed.lp")).objective == 4050


def test_a_batch_makes_the_changes_and_does_not_resume_without_them(cli):
    for change in ("", "--rhs labour 288"):
        assert cli(f"batch workshop.mps {change} --results all.jsonl --resume").code == 0
    assert json.loads(Path("all.jsonl").read_text().splitlines()[-1])["objective"] == 4050


def test_the_changes_of_an_options_file_come_first_and_in_its_order(cli):
    Path("o.toml").write_text('fix = {chairs = 0}\nupper = [["chairs", 10]]\n[solve]\nupper = ["chairs", "200%"]\n')
    assert cli("solve workshop.mps --upper chairs +=1 --options o.toml --json").json["values"]["chairs"] == 21


def test_every_new_option_is_a_key_of_an_options_file(cli):
    solve = '[solve]\nthen-maximize = ["shelves"]\nslack = 100\n'
    Path("o.toml").write_text(
        f'{solve}[repair]\nsoften = {{ labour = 2 }}\nkeep = "wood"\n[sweep]\npoints = 2\nrhs = {{ labour = 0 }}\n'
    )
    assert cli("solve workshop.mps --options o.toml --json").json["objectives"] == pytest.approx([3900, 10])
    assert len(cli("sweep workshop.mps --options o.toml --json").json["points"]) == 2
    assert cli("repair workshop.mps --fix tables 40 --fix chairs 45 --options o.toml").code == 3


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve workshop.mps --rhs labor 288", "'labour'"),
        ("solve workshop.mps --rhs labour much", "90%"),
        ("solve workshop.mps --slack 5%", "--then-minimize"),
        ("solve workshop.mps --then-minimize chair", "'chairs'"),
        ("solve workshop.mps --then-minimize chairs --write-basis b.bas", "no basis"),
        ("explain workshop.mps --rows chairs", "though a column does"),
        ("repair overbooked.mps --soften labour -1", "positive"),
        ("repair overbooked.mps -o overbooked.mps", "already reads"),
        ("sweep workshop.mps", "nothing to sweep"),
        ("sweep workshop.mps --rhs labour 0 --plot curve.txt", ".png"),
        ("diff workshop.mps workshop.mps", "not a JSON result"),
    ],
)
def test_a_mistake_is_named(cli, line, cause):
    outcome = cli(f"{line} --json")
    assert (outcome.code, cause in outcome.json["error"]["message"]) == (2, True), outcome.err


def test_further_objectives_go_in_the_order_typed(cli):
    Path("tie.lp").write_text("Maximize\n a + b + c\nSubject To\n cap: a + b + c <= 1\nEnd\n")
    values = cli("solve tie.lp --then-maximize b --then-minimize b --then-maximize c --json").json["values"]
    assert values == {"a": 0, "b": 1, "c": 0}
    assert "1, then 1" in cli("solve tie.lp --then-maximize b").out


def test_the_advice_after_an_infeasible_solve_keeps_the_changes(cli):
    assert "'lpcli explain workshop.mps --fix tables 99'" in cli("solve workshop.mps --fix tables 99").out


def test_repair_writes_the_repaired_model_and_nothing_without_one(cli):
    repaired = cli("repair overbooked.mps --soften labour 1 -o mended.lp --json")
    assert (repaired.code, [change["name"] for change in repaired.json["repair"]["changes"]]) == (0, ["labour"])
    assert cli("solve mended.lp --json").json["objective"] == repaired.json["objective"]
    failed = cli("repair overbooked.mps --keep * -o none.lp")
    assert (failed.code, "not written" in failed.err, Path("none.lp").exists()) == (3, True, False)


def test_sweep_writes_its_points_and_its_plot(cli):
    outcome = cli("sweep workshop.mps --drop paint --lower tables 100 --csv curve.csv --plot curve.svg --json")
    assert [point["status"] for point in outcome.json["points"]] == ["optimal"] * 3 + ["infeasible"]
    lines = list(csv.DictReader(Path("curve.csv").read_text().splitlines()))
    assert [float(line["value"]) for line in lines] == [0, 40, 50, 100]
    assert all(word in Path("curve.svg").read_text() for word in ("tables", "infeasible", "maximum"))
    assert "Beyond tables = 50, the model is infeasible" in cli("sweep workshop.mps --lower tables 100").out.replace(
        "\n", " "
    )


@pytest.mark.parametrize("command", ["repair", "sweep --rhs labour 0 --plot curve.png"])
def test_a_limit_while_reading(cli, command):
    outcome = cli(f"{command} workshop.mps --time-limit 0 --json")
    assert (outcome.code, outcome.json["status"]) == (5, "time_limit")


def test_a_plan_as_a_spreadsheet_saves_it(cli):
    Path("plan.csv").write_text("name;value\ntables;50\nchairs;40,5\n")
    outcome = cli("verify workshop.mps plan.csv")
    assert outcome.code == 1
    assert all(words in outcome.out for words in ("4715", "row wood", "81 above its limit of 400"))
    cli("solve workshop.mps -o best.csv")
    assert cli("verify workshop.mps best.csv --json").json["objective"] == 4000


def test_info_and_the_log_locate_bad_scaling(cli):
    Path("big.lp").write_text("Minimize\n x + open\nSubject To\n need: x >= 1\n link_a: x - 1e11 open <= 0\nEnd\n")
    assert "row link_a, column open" in cli("info big.lp").out
    assert cli("info big.lp --json").json["families"]["matrix"][0] == {
        "name": "link_a",
        "count": 2,
        "least": 1,
        "greatest": 1e11,
    }
    assert ("Badly scaled" in cli("solve big.lp").err, "Badly scaled" in cli("solve diet.lp").err) == (True, False)


@pytest.fixture
def supply():
    lpcli.write(runpy.run_path("supply_chain.py")["supply_chain"](), "supply.lp")
    return "supply.lp"


def test_a_large_conflict_leads_with_its_rarest_family(cli, supply):
    line = f"explain {supply} --rhs co2 50%"
    families = cli(f"{line} --json").json["conflict"]["families"]
    assert [families[0][key] for key in ("name", "kind", "count")] == ["co2", "row", 1]
    screen = cli(line).out.splitlines()[:24]
    assert [text.split()[0] for text in screen if text.startswith(("co2", "demand"))][:3] == ["co2", "demand", "co2"]


def test_a_large_optimum_is_summed_up_and_can_be_narrowed(cli, supply):
    assert "Cork..Lyon, 1..13" in cli(f"explain {supply}").out
    narrowed = cli(f"explain {supply} --rows co2 --csv prices.csv").out
    assert ("co2" in narrowed, "demand" in narrowed, "make" in narrowed) == (True, False, False)
    assert len(Path("prices.csv").read_text().splitlines()) == 2
