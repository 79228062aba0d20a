"""`--values` and `-o -`."""

import csv
import io
import os
from pathlib import Path

import pytest

import lpcli
from lpcli.cli.display.summary import HOW_TO_SEE_VALUES, SMALL_MODEL


@pytest.fixture(autouse=True)
def _large_model(_in_a_copy_of_the_examples):
    """Too large to show. Only x1 and x2 are nonzero at its optimum."""
    costs = [1, -1, -1] + [1] * SMALL_MODEL
    lpcli.write(lpcli.Model(costs, column_upper=[1, 123456789.5, 2] + [1] * SMALL_MODEL), "large.lp")


def words(text):
    return [line.split() for line in text.splitlines()]


def test_only_a_point_that_is_not_shown_gets_the_hint(cli):
    assert cli("solve large.lp").out.splitlines()[-1] == HOW_TO_SEE_VALUES
    for arguments in ("workshop.mps", "large.lp --values", "large.lp -q", "large.lp --time-limit 0", "large.lp -o -"):
        outcome = cli(f"solve {arguments}")
        assert "--values" not in outcome.out + outcome.err


def test_values_lists_the_nonzeros_whatever_the_size(cli):
    assert words(cli("solve large.lp --values").out)[-3:] == [["Column", "Value"], ["x1", "123456789.5"], ["x2", "2"]]
    assert words(cli("solve workshop.mps --values").out)[-2:] == [["tables", "40"], ["chairs", "40"]]


def test_quiet_values_follow_the_line_of_the_result(cli):
    outcome = cli("solve workshop.mps -q --values")
    assert (words(outcome.out), outcome.err) == ([["optimal", "4000"], ["tables", "40"], ["chairs", "40"]], "")


def test_values_says_when_there_are_none(cli):
    assert "no values" in cli("solve infeasible.lp --values").out
    assert "Every value is 0" in cli("solve workshop.mps --minimize --values").out
    assert cli("solve infeasible.lp --values -q").out == "infeasible\n"


def test_values_leaves_the_json_alone(cli):
    assert cli("solve workshop.mps --values --json").json["values"] == {"tables": 40, "chairs": 40, "shelves": 0}


@pytest.mark.parametrize("options", ["", "-q", "-v", "--values", "--tableau"])
def test_standard_output_gets_the_csv_and_nothing_else(cli, options):
    cli(f"solve workshop.mps {options} -o result.csv")
    assert cli(f"solve workshop.mps {options} -o -").out.encode() == Path("result.csv").read_bytes()
    assert not Path("-").exists()


def test_beside_the_csv_the_summary_and_tableaux_go_to_standard_error(cli):
    err = cli("solve workshop.mps --tableau -o -").err
    assert "Final tableau" in err
    assert ["Objective", "4000", "(maximum)"] in words(err)
    assert cli("solve workshop.mps -q -o -").err == ""


def test_the_csv_of_a_result_without_a_point_has_its_status(cli):
    outcome = cli("solve infeasible.lp -o -")
    lines = csv.DictReader(io.StringIO(outcome.out))
    assert (outcome.code, {(line["value"], line["status"]) for line in lines}) == (3, {("", "infeasible")})


def test_json_and_csv_cannot_share_standard_output(cli):
    outcome = cli("solve workshop.mps --json -o -")
    assert (outcome.code, "standard output" in outcome.json["error"]["message"]) == (2, True)


def test_the_csv_is_utf8_whatever_the_locale(spawn, finish):
    Path("wood.lp").write_text("Minimize\n 木\nSubject To\n 木 >= 1\nEnd\n", encoding="utf-8")
    assert "column,木,1.0" in finish(spawn("solve wood.lp -o -", {"PYTHONIOENCODING": "ascii"}, encoding="utf-8")).out


def test_a_closed_pipe_ends_the_csv_quietly_with_the_files_written(spawn, finish):
    reader, writer = os.pipe()
    os.close(reader)
    outcome = finish(spawn("solve blend.mps -q -o - --write-basis x.bas", stdout=writer))
    os.close(writer)
    assert (outcome.code, outcome.err, Path("x.bas").exists()) == (141, "", True)


def test_a_reader_that_leaves_midway_is_noticed_without_buffering(spawn):
    lpcli.write(lpcli.Model([-1] * 50_000, column_upper=1), "huge.mps")  # its CSV is more than a pipe holds
    process = spawn("solve huge.mps -q -o -", {"PYTHONUNBUFFERED": "1"})
    assert process.stdout.readline().startswith("kind,name,")
    process.stdout.close()
    assert (process.wait(), process.stderr.read()) == (141, "")
