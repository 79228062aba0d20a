"""What each release offered is still there, and the files that it wrote still serve."""

import json
from pathlib import Path

import pytest
from recording import answer, offers

from lpcli.cli.program import run

HERE = Path(__file__).parent
SURFACES = {path.parent.name: json.loads(path.read_text()) for path in sorted(HERE.glob("*/surface.json"))}

each_release = pytest.mark.parametrize("release", SURFACES)
each_model = pytest.mark.parametrize(
    ("release", "model"), [(path.parents[1].name, path.name) for path in sorted(HERE.glob("*/models/*"))]
)


def stored(model, ending):
    return f"stored/{Path(model).stem}.{ending}"


@each_release
def test_no_name_flag_choice_or_json_key_is_gone(release):
    assert sorted(set(SURFACES[release]["offers"]) - offers()) == []


@each_release
def test_each_written_model_has_its_optimum(release):
    optima = SURFACES[release]["optima"]
    assert {file: answer(f"solve {file}").get("objective") for file in optima} == pytest.approx(optima, 1e-7, 1e-7)


@each_model
@pytest.mark.parametrize(("ending", "options"), [("json", []), ("interior.json", []), ("exact.json", ["--exact"])])
def test_a_stored_result_is_upheld(model, ending, options):
    assert run(["verify", f"models/{model}", stored(model, ending), *options]) == 0


@pytest.mark.parametrize(
    ("release", "name"), [(path.parents[1].name, path.stem) for path in sorted(HERE.glob("*/stored/*.bas"))]
)
def test_a_stored_basis_starts_at_the_optimum(name):
    [model] = Path("models").glob(f"{name}.*")
    result = answer(f"solve {model} --read-basis stored/{name}.bas")
    assert (result["status"], result["iterations"]) == ("optimal", 0)


@each_release
@pytest.mark.parametrize(
    "options",
    ["--baseline stored/batch.jsonl --reference stored/batch.csv", "--results stored/batch.jsonl --resume"],
    ids=["compare", "resume"],
)
def test_a_batch_takes_up_the_stored_one(shell, options):
    done = shell(f"batch models {options}")
    assert done.returncode == 0, done.stdout + done.stderr
