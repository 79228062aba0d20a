import json
import math
from pathlib import Path

import pytest

import lpcli
from lpcli.cli.display.json_output import IterationLog
from lpcli.cli.display.progress import Progress, Verbosity
from lpcli.core.records import IterationRecord

PC = {"mu": 1e-3, "primal_step": 0.5, "dual_step": 1.0, "correctors": 2}


def record(quantities, iteration=7, objective=-1234.5):
    return IterationRecord("pc", iteration, 0.25, objective, -1300.0, 1e-3, 1e-4, 1e-2, quantities)


def test_a_new_stage_or_a_new_quantity_begins_a_new_table(capsys):
    progress = Progress(Verbosity.NORMAL, None)
    for quantities in ({"mu": 1.0}, {}, PC, PC):
        progress.iteration(record(quantities))
    progress.stage("next")
    progress.iteration(record(PC))
    assert capsys.readouterr().err.count("p.resid") == 3


def test_numbers_that_are_not_finite_are_shown_and_logged_as_null(capsys):
    progress = Progress(Verbosity.NORMAL, IterationLog("run.jsonl"))
    progress.begin(lpcli.Model([1]), "file")
    progress.iteration(record({"correctors": math.nan}, objective=math.inf))
    progress.close()
    logged = json.loads(Path("run.jsonl").read_text())
    assert (logged["objective"], logged["correctors"], logged["iteration"]) == (None, None, 7)
    assert {"inf", "nan"} <= set(capsys.readouterr().err.split())


@pytest.mark.parametrize(("verbosity", "counts"), [(Verbosity.NORMAL, range(120, 160)), (Verbosity.VERBOSE, [5000])])
def test_a_long_run_shows_ever_fewer_rows_but_ends_with_its_last(capsys, verbosity, counts):
    progress = Progress(verbosity, None)
    for iteration in range(5000):
        progress.iteration(record(PC, iteration))
    progress.close()
    shown = [int(line.split()[0]) for line in capsys.readouterr().err.splitlines()[2:]]
    assert len(shown) in counts
    assert (shown[:101], shown[-1]) == ([*range(101)], 4999)
