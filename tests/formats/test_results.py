import json
from pathlib import Path

import pandas as pd
import pytest

import lpcli
from lpcli.cli.program import run

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.parametrize("name", ["workshop.mps", "overbooked.mps", "arbitrage.mps"])
def test_a_frame_has_the_lines_of_the_csv(name, tmp_path):
    result = lpcli.solve(lpcli.read(EXAMPLES / name))
    result.write(tmp_path / "result.csv")
    lines = pd.read_csv(tmp_path / "result.csv", index_col="name")
    for kind in ("column", "row"):
        frame = result.to_frame(f"{kind}s").replace([float("inf"), -float("inf")], float("nan"))
        assert frame.to_csv() == lines[lines.kind == kind].drop(columns="kind").to_csv()


@pytest.mark.parametrize("extension", ["csv", "sol", "json"])
def test_a_result_is_written_as_the_command_writes_it(extension, tmp_path):
    ours, theirs = tmp_path / f"ours.{extension}", tmp_path / f"theirs.{extension}"
    lpcli.solve(lpcli.read(EXAMPLES / "workshop.mps")).write(ours)
    run(["solve", str(EXAMPLES / "workshop.mps"), "-o", str(theirs)])
    content = (lambda path: json.loads(path.read_text())["values"]) if extension == "json" else Path.read_bytes
    assert content(ours) == content(theirs)


def test_a_wrong_table_or_file_is_refused(tmp_path):
    result = lpcli.solve(lpcli.Model([1]))
    for call in (lambda: result.to_frame("row"), lambda: result.write(tmp_path / "a.txt"), lambda: result.write(3)):
        with pytest.raises(lpcli.OptionError):
            call()
    with pytest.raises(OSError, match="absent"):
        result.write(tmp_path / "absent" / "a.csv")
