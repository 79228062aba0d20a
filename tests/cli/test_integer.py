"""`--integer` in each command."""

import csv
import json
import signal
from pathlib import Path

import pytest
from integer_models import ENDLESS, LOTS, ODD, OVERBOOKED, PLANTS, market_split

import lpcli


@pytest.fixture(autouse=True)
def _models(_in_a_copy_of_the_examples):
    models = {"plants": PLANTS, "lots": LOTS, "odd": ODD, "full": OVERBOOKED, "endless": ENDLESS}
    for name, model in {**models, "hard": market_split()}.items():
        lpcli.write(model, f"{name}.lp")
    Path("none.csv").write_text("name,value\n" + "".join(f"x{j},0\n" for j in range(40)))


def facts(text):
    """The lines of the summary, by their first word."""
    return dict(line.split(None, 1) for line in text.split("\n\n")[0].splitlines())


def prose(outcome):
    return " ".join(outcome.out.split())


def test_the_summary_has_the_bound_the_gap_and_the_nodes(cli):
    outcome = cli("solve lots.lp --integer --gap 0")
    summary = facts(outcome.out)
    assert (outcome.code, summary["Objective"], summary["Gap"]) == (0, "20 (maximum)", "0%")
    assert (summary["Bound"], summary["Nodes"].isdigit()) == ("the maximum is at most 20", True)
    assert "integer columns fixed" in outcome.out
    assert not {"Gap", "Nodes"} & facts(cli("solve lots.lp").out).keys()


def test_an_optimum_at_a_wide_gap_says_so(cli):
    assert "(minimum, within the gap)" in cli("solve hard.lp --integer --gap 1 --start none.csv").out
    assert "Integrality costs at most" in prose(cli("explain hard.lp --integer --gap 1 --start none.csv"))


def test_a_limit_tells_what_is_known(cli):
    outcome = cli("solve hard.lp --integer --max-nodes 2 --start none.csv")
    assert (outcome.code, facts(outcome.out)["Bound"]) == (5, "the minimum is at least 1")
    assert "(the best found)" in outcome.out
    assert ", bound 1, gap " in cli("solve hard.lp --integer --max-nodes 2 --start none.csv -q").err
    assert facts(cli("solve hard.lp --integer --time-limit 0").out)["Point"] == "none has been found"


@pytest.mark.parametrize(("sent", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
@pytest.mark.posix
def test_a_signal_leaves_the_best_point_the_bound_and_the_gap(spawn, finish, sent, code):
    process = spawn("solve hard.lp --integer --start none.csv --time-limit 100")
    assert any(line.split()[:2] == ["nodes", "open"] for line in process.stderr)
    assert any(line.split()[2:3] != ["-"] for line in process.stderr)
    process.send_signal(sent)
    outcome = finish(process)
    assert (outcome.code, facts(outcome.out)["Status"]) == (code, "interrupted")
    assert {"Objective", "Bound", "Gap", "Nodes"} <= facts(outcome.out).keys()


def test_the_log_is_strict_json(cli):
    cli("solve odd.lp --integer --log odd.jsonl")
    cli("solve plants.lp --integer --log plants.jsonl")
    lines = (Path("odd.jsonl").read_text() + Path("plants.jsonl").read_text()).splitlines()
    records = [json.loads(line, parse_constant=pytest.fail) for line in lines]
    assert (records[-1]["stage"], records[-1]["objective"]) == ("search", 400)
    assert any(record.get("found") for record in records)


@pytest.mark.parametrize(("model", "text"), [("lots", "best point 20"), ("odd", "infeasible"), ("full", "infeasible")])
def test_the_plot_is_drawn_whatever_the_verdict(cli, model, text):
    pytest.importorskip("matplotlib")
    assert "Presolve is off" not in cli(f"solve {model}.lp --integer --plot gap.svg").err
    assert text in Path("gap.svg").read_text()


@pytest.mark.parametrize("file", ["best.json", "best.csv", "best.sol"])
def test_a_result_is_the_start_of_the_next_solve_which_may_replace_it(cli, file):
    first = cli(f"solve hard.lp --integer --max-nodes 5 --start none.csv -o {file} --write-basis b.bas --json").json
    second = cli(f"solve hard.lp --integer --max-nodes 0 --start {file} -o {file} --json").json
    assert second["objective"] <= first["objective"]
    assert (second["warnings"], Path("b.bas").exists()) == ([], True)


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("solve lots.lp --gap 0.1", "add --integer"),
        ("explain lots.lp --start none.csv", "add --integer"),
        ("batch lots.lp --max-nodes 3", "add --integer"),
        ("solve lots.lp --integer --gap 5", "from 0 to 1"),
        ("solve lots.lp --integer --exact", "exact cannot prove"),
        ("solve lots.lp --integer --tableau", "leave out --integer"),
        ("solve lots.lp --integer --start gone.csv", "gone.csv: cannot be read"),
        ("solve lots.lp --integer --start none.csv", "none.csv:4: the model has no column named 'x2'"),
        ("solve hard.lp --integer --start none.csv --log none.csv", "already reads or writes"),
        ("explain hard.lp --integer --start none.csv --csv none.csv", "already reads or writes"),
    ],
)
def test_what_cannot_be_done_is_refused(cli, line, complaint):
    outcome = cli(line)
    assert (outcome.code, complaint in outcome.err) == (2, True)


def test_an_options_file_asks_for_a_search_unless_it_is_overruled(cli):
    Path("o.toml").write_text("integer = true\ngap = 0.001\nmax-nodes = 99\n[explain]\ninteger = false\n")
    lines = ("solve", "solve --relax", "explain")
    assert [cli(f"{line} lots.lp --options o.toml --json").json["objective"] for line in lines] == [20, 21, 21]
    Path("o.toml").write_text("integer = true\ngap = 2\n")
    assert "o.toml:2: gap" in cli("solve lots.lp --options o.toml").err


def test_verify_checks_the_point_and_says_what_it_cannot(cli):
    cli("solve plants.lp --integer -o r.json")
    checked, unasked = cli("verify plants.lp r.json --integer --gap 0.01"), cli("verify plants.lp r.json")
    assert (checked.code, checked.err, "search cannot be checked" in checked.out) == (0, "", True)
    assert (unasked.code, "add --integer" in unasked.out, "--exact" in unasked.out) == (1, True, False)
    assert cli("verify plants.lp r.json --integer --exact").code == 2


@pytest.mark.parametrize(
    ("model", "code", "sentence"),
    [
        ("plants", 0, "relaxation is 320. Integrality costs 80, which is 25% of that."),
        ("odd", 3, "no rows or bounds conflict until the integer columns must be whole"),
        ("full", 3, "No point satisfies this set of 3 rows"),
        ("endless", 4, "Some multiple of the step keeps the integer columns whole"),
    ],
)
def test_explain_says_why(cli, model, code, sentence):
    outcome = cli(f"explain {model}.lp --integer")
    assert (outcome.code, sentence in prose(outcome)) == (code, True)
    assert "is unique" not in outcome.out


def test_a_batch_reports_its_searches_and_resumes(cli):
    Path("known.csv").write_text("file,status,objective\nplants.lp,optimal,400\nodd.lp,infeasible,\n")
    line = "batch plants.lp odd.lp --jobs 1 --reference known.csv --results r.jsonl --resume"
    assert cli(line).code == 1
    outcome = cli(f"{line} --integer --csv table.csv --junit report.xml")
    assert (outcome.code, outcome.out.split()[:6]) == (0, ["Model", "Status", "Objective", "Gap", "Nodes", "Seconds"])
    plants = next(csv.DictReader(Path("table.csv").read_text().splitlines()))
    assert float(plants["bound"]) == pytest.approx(400)
    assert f"nodes: {plants['nodes']}" in Path("report.xml").read_text()
    assert "2 of 2 results are kept" in cli(f"{line} --integer").err
