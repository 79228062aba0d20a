"""Record what the installed lpcli offers and writes: `python recording.py FOLDER`, where FOLDER holds `models/`."""

import inspect
import io
import json
import pickle
import re
import sys
from contextlib import chdir, redirect_stdout
from pathlib import Path
from unittest import mock

import numpy as np

import lpcli
from lpcli.cli.program import run

COMMANDS = ("solve", "batch", "explain", "verify", "info", "convert")
# Their keys are lpcli's own. Those of other objects in the JSON are names from the model.
JSON_SECTIONS = ("model", "quality", "seconds", "certificate", "exact", "basis", "conflict", "ranging", "error")
RESULT_FILES = {"json": "", "interior.json": "--method pc", "exact.json": "--exact"}
MODEL_FILES = {
    "plain.mps": "",
    "plain.lp": "",
    "fixed.mps": "--fixed",
    "dual.lp": "--dual",
    "standard.mps.gz": "--standard-form",
    "presolved.mps": "--presolved",
}


def printed(line):
    with redirect_stdout(io.StringIO()) as output:
        run(line.split())
    return output.getvalue()


def answer(line):
    return json.loads(printed(f"{line} --json"))


def models():
    return sorted(Path("models").iterdir())


def python_names():
    for name in lpcli.__all__:
        yield f"lpcli.{name}"
        value = getattr(lpcli, name)
        if inspect.isclass(value):
            members = [*dir(value), *vars(value), *inspect.get_annotations(value)]
            yield from (f"lpcli.{name}.{member}" for member in members if not member.startswith("_"))
        if inspect.isfunction(value) or value in (lpcli.Model, lpcli.Basis):
            for place, parameter in enumerate(inspect.signature(value).parameters.values()):
                if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
                    yield f"lpcli.{name}({parameter.name}=)"
                if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
                    yield f"lpcli.{name}({parameter.name} at {place})"


def flags_and_choices():
    for command in COMMANDS:
        yield from (f"{command} {flag}" for flag in re.findall(r"(?<![\w-])--?[a-z][a-z-]*", printed(f"{command} -h")))
    yield from (f"choice {word}" for word in re.findall(r"^([a-z][\w-]*)  ", printed("methods"), re.MULTILINE))


def key_paths(section, path):
    for key, value in section.items():
        yield f"{path}.{key}"
        if key in JSON_SECTIONS and isinstance(value, dict):
            yield from key_paths(value, f"{path}.{key}")


def json_keys():
    lines = [f"{command} {model}" for model in models() for command in ("solve", "solve --exact", "explain", "info")]
    for line in (*lines, "solve absent.mps"):
        yield from key_paths(answer(line), f"json of {line.split()[0]}")


def offers():
    """Each thing that a user's program can name, as a line of text."""
    return {*python_names(), *flags_and_choices(), *json_keys()}


def store_files():
    """Returns the optimum of each model file that was written."""
    Path("stored").mkdir()
    optima = {}
    for model in models():
        stored = f"stored/{model.stem}"
        for ending, options in RESULT_FILES.items():
            printed(f"solve {model} {options} -o {stored}.{ending}")
        if answer(f"solve {model} --write-basis {stored}.bas")["status"] == "optimal":
            for ending, options in MODEL_FILES.items():
                printed(f"convert {model} {stored}.{ending} {options}")
                optima[f"{stored}.{ending}"] = answer(f"solve {stored}.{ending}")["objective"]
    printed("batch models --results stored/batch.jsonl --csv stored/batch.csv")
    return optima


def unit_diamond(x):
    return (np.sign(x), 1) if np.abs(x).sum() > 1 else None


def store_pickles():
    with mock.patch("os.path.abspath", str):  # a model remembers its file, whose path must not be this machine's
        workshop, infeasible, unbounded = (
            lpcli.read(f"models/{name}") for name in ("workshop.mps", "infeasible.lp", "unbounded.lp")
        )
        exact_workshop = lpcli.read("models/workshop.mps", exact=True)
    solver = lpcli.Solver(workshop, time_limit=60)
    solver.solve()
    objects = {
        "model": workshop,
        "result": lpcli.solve(workshop),
        "exact-result": lpcli.solve(exact_workshop, exact=True),
        "infeasible-result": lpcli.solve(infeasible),
        "basis": lpcli.solve(workshop).basis,
        "solver": solver,
        "ranging": lpcli.explain(workshop),
        "conflict": lpcli.explain(infeasible),
        "runaway": lpcli.explain(unbounded),
        "verification": lpcli.verify(workshop, lpcli.solve(workshop)),
        "oracle-result": lpcli.minimize_with_oracle([1, -3, 2], unit_diamond, radius=10),
    }
    Path("pickles").mkdir()
    for name, value in objects.items():
        Path("pickles", f"{name}.pickle").write_bytes(pickle.dumps(value))


if __name__ == "__main__":
    with chdir(sys.argv[1]):
        surface = {"optima": store_files(), "offers": sorted(offers())}
        Path("surface.json").write_text(json.dumps(surface, indent=0) + "\n")
        store_pickles()
