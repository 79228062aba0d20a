"""What `lpcli batch` tells of a tree of folders: in words, as JSON and as JUnit."""

import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest


@pytest.fixture(autouse=True)
def _tree(_in_a_copy_of_the_examples):
    """Three different models of one name, and a file that is none."""
    for folder, model in (("tree", "diet.lp"), ("tree/a", "infeasible.lp"), ("tree/b", "unbounded.lp")):
        os.mkdir(folder)
        shutil.copy(model, f"{folder}/m.lp")
    Path("tree/plan.txt").touch()


def test_what_is_skipped_is_listed_even_when_quiet(cli):
    outcome = cli("batch tree -q --junit r.xml")
    assert outcome.code == 0
    assert "tree/a         a subfolder: pass --recursive" in outcome.out
    assert "tree/plan.txt  its name does not end in" in outcome.out
    suite = ElementTree.parse("r.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("skipped")) == ("4", "3")
    assert [case.get("name") for case in suite.findall("testcase[skipped]")] == ["tree/a", "tree/b", "tree/plan.txt"]


def test_the_files_of_the_run_itself_are_not_listed(cli):
    Path("tree/o.toml").write_text('junit = "tree/r.xml"\nrecursive = true')
    cli("batch tree --options tree/o.toml --csv tree/known.csv --results tree/old.jsonl")
    outcome = cli("batch tree --options tree/o.toml --reference tree/known.csv --baseline tree/old.jsonl --json")
    assert [entry["file"] for entry in outcome.json["skipped"]] == ["tree/plan.txt"]


def test_json_has_the_records_and_the_summary(cli):
    Path("known.csv").write_text("file,status,objective\na/m.lp,unbounded,\n")
    outcome = cli("batch tree absent.lp --recursive --json --reference known.csv")
    report = outcome.json
    assert (outcome.code, report["schema"], report["status"]) == (1, 1, "failed")
    assert [(record["file"], record["status"], record["passed"]) for record in report["records"]] == [
        ("tree/m.lp", "optimal", True),
        ("tree/a/m.lp", "infeasible", False),
        ("tree/b/m.lp", "unbounded", True),
        ("absent.lp", "error", False),
    ]
    assert report["records"][1]["problems"] == ["infeasible, but the reference has unbounded"]
    (method,) = report["summary"].pop("methods")
    assert (method["label"], method["models"], method["solved"]) == ("auto", 4, 2)
    assert report["summary"] == {
        "records": 4,
        "solved": 2,
        "failed": 1,
        "disagreeing": 1,
        "unfinished": 0,
        "skipped": 1,
    }


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_json_tells_of_a_report_that_was_not_written(cli):
    outcome = cli("batch diet.lp --json --csv /dev/full")
    assert (outcome.code, outcome.json["status"], len(outcome.json["records"])) == (2, "error", 1)
    assert "/dev/full: cannot be written" in outcome.json["error"]["message"]


def test_models_of_one_name_are_resumed_and_compared_each_with_its_own(cli):
    assert "tree/a/m.lp (auto): infeasible" in cli("batch tree --recursive --results r.jsonl --csv r.csv").err
    shutil.copytree("tree", "moved")
    shutil.copy("polygon.lp", "tree/a/m.lp")
    assert "2 of 3 results are kept" in cli("batch tree --recursive --results r.jsonl --resume").err
    assert cli("batch moved --recursive --reference r.csv").code == 0
    shutil.rmtree("tree/b")
    outcome = cli("batch tree --recursive --baseline r.jsonl")
    assert outcome.code == 1
    assert "tree/b/m.lp  missing" in outcome.out


def test_a_zip_archive_in_a_folder_is_solved(cli):
    shutil.make_archive("tree/a/packed", "zip", ".", "blend.mps")
    assert [record["status"] for record in cli("batch tree/a --json").json["records"]] == ["infeasible", "optimal"]
