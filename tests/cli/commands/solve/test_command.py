import gzip
import json
import os
from pathlib import Path

import pytest

from lpcli.cli import exit_codes
from lpcli.core.status import Status

needs_full_disk = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")


@pytest.mark.parametrize(
    ("name", "best"), [("workshop", 4000), ("blend", 24.25), ("transport", 390), ("knapsack", 100)]
)
def test_each_example_has_the_optimum_that_its_readme_gives(cli, name, best):
    outcome = cli(f"solve {name}.mps --json")
    assert (outcome.code, outcome.json["status"], outcome.json["file"]) == (0, "optimal", f"{name}.mps")
    assert outcome.json["objective"] == pytest.approx(best)
    assert f"| `{name}.mps` | {best} |" in Path("README.md").read_text()


def test_the_result_goes_to_standard_output_and_the_log_to_standard_error(cli):
    outcome = cli("solve workshop.mps")
    lines = {line.split()[0]: line.split()[1:] for line in outcome.out.splitlines() if line}
    assert lines["Status"] == ["optimal"]
    assert list(map(float, lines["labour"])) == pytest.approx([280, 6.25], rel=1e-5)
    assert "workshop: 3 rows, 3 columns, 9 nonzeros" in outcome.err
    assert outcome.err.count("p.resid") == 1
    assert "\x1b" not in outcome.out + outcome.err


def test_quiet_prints_only_status_and_objective(cli):
    outcome = cli("solve workshop.mps -q")
    status, objective = outcome.out.split()
    assert (status, float(objective), outcome.err) == ("optimal", pytest.approx(4000), "")


def test_verbose_adds_the_stages(cli):
    assert "Seconds" in cli("solve workshop.mps -v").out
    assert "Seconds" not in cli("solve workshop.mps").out


def test_a_warning_survives_quiet_and_only_relax_silences_it(cli):
    assert cli("solve knapsack.mps -q").err.startswith("warning: ")
    assert "Warning" in cli("solve knapsack.mps").out
    assert cli("solve knapsack.mps -q --relax").err == ""


@pytest.mark.parametrize("linsolve", ["chol", "ldl", "lu"])
def test_a_named_method_and_linear_solver_are_the_ones_that_run(cli, linsolve):
    result = cli(f"solve blend.mps --json --method predictor-corrector --linsolve {linsolve} --threads 1").json
    assert (result["status"], result["method"], result["linsolve"]) == ("optimal", "pc", linsolve)


def test_presolve_and_scaling_can_be_turned_off(cli):
    result = cli("solve blend.mps --json --no-presolve --no-scale --seed 3").json
    assert result["objective"] == pytest.approx(24.25)
    assert "presolve" not in [stage["name"] for stage in result["stages"]]


def test_the_sense_can_be_overridden(cli):
    result = cli("solve workshop.mps --json --minimize").json
    assert (result["model"]["sense"], result["objective"]) == ("min", pytest.approx(0, abs=1e-6))


def test_a_loose_tolerance_saves_iterations(cli):
    line = "solve blend.mps --json --method pc"
    assert cli(f"{line} --tol 0.1").json["iterations"] < cli(line).json["iterations"]


def test_an_iteration_limit_reports_the_best_point(cli):
    outcome = cli("solve blend.mps --json --max-iter 1")
    assert (outcome.code, outcome.json["status"], outcome.json["iterations"]) == (5, "iteration_limit", 1)
    assert list(outcome.json["values"]) == ["maize", "oats", "soy", "bran"]
    assert "not an optimum" in cli("solve blend.mps --max-iter 1").out


def test_a_limit_reached_while_reading_gives_the_usual_keys_with_nulls(cli):
    outcome = cli("solve blend.mps --json --time-limit 0")
    assert (outcome.code, outcome.json["status"]) == (5, "time_limit")
    assert outcome.json.keys() == cli("solve blend.mps --json").json.keys()
    assert [outcome.json[key] for key in ("model", "objective", "values")] == [None] * 3
    assert "time_limit" in cli("solve blend.mps --time-limit 0 -v").out


def test_every_status_has_an_exit_code():
    assert set(exit_codes.BY_STATUS) == set(Status)


def test_reads_a_compressed_file(cli):
    Path("packed").write_bytes(gzip.compress(Path("blend.mps").read_bytes()))
    assert cli("solve packed --json").json["objective"] == pytest.approx(24.25)


def test_the_output_file_holds_what_json_prints(cli):
    assert cli("solve blend.mps --json -o out.JSON").json == json.loads(Path("out.JSON").read_text())


def test_the_log_has_a_line_for_each_iteration_even_when_quiet(cli):
    result = cli("solve blend.mps --json -q --method pc --log run.jsonl").json
    records = [json.loads(line) for line in Path("run.jsonl").read_text().splitlines()]
    assert [record["iteration"] for record in records] == list(range(result["iterations"] + 1))
    assert records[-1]["mu"] < records[0]["mu"]


@needs_full_disk
@pytest.mark.parametrize("option", ["-o", "--log"])
@pytest.mark.posix
def test_a_full_disk_is_an_error_that_does_not_lose_the_result(cli, option):
    Path("full.json").symlink_to("/dev/full")
    outcome = cli(f"solve blend.mps -q {option} full.json")
    assert (outcome.code, outcome.out.split()[0]) == (2, "optimal")
    assert outcome.err == "error: full.json: cannot be written: No space left on device\n"


def test_names_cannot_command_the_terminal(cli):
    Path("odd.mps").write_text(Path("workshop.mps").read_text().replace("tables", "t\x1b[2Js"))
    assert "t\\x1b[2Js" in cli("solve odd.mps").out
    assert "t\x1b[2Js" in cli("solve odd.mps --json").json["values"]


@pytest.mark.parametrize("quiet", ["", "-q"])
def test_a_stopped_solve_says_what_it_knows(cli, quiet):
    line = "solve workshop.mps --method primal-simplex --pivot bland --no-presolve --max-iter 1"
    fields, outcome = cli(f"{line} --json").json, cli(f"{line} {quiet}")
    assert fields["feasible"] is True
    assert fields["objective"] < 4000 <= fields["bound"]
    told = outcome.err if quiet else outcome.out
    assert f"the maximum is at most {fields['bound']:.10g}" in told
    assert ("feasible" in told, "not feasible" in told) == (True, False)
    assert not quiet or len(outcome.out.split()) == 2


def test_an_optimum_without_its_vertex_is_not_called_no_optimum(cli, public_model):
    line = f"solve {public_model('ship04s')} --method pc --crossover"
    interior = cli(f"{line} --json").json["stages"][1]["iterations"]
    out = cli(f"{line} --max-iter {interior + 1}").out
    assert "(minimum, but with no basis)" in out
    assert "not an optimum" not in out
