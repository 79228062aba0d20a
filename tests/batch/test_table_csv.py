import csv

from lpcli.batch.jobs import JobOutcome
from lpcli.batch.table_csv import as_csv


def test_control_characters_are_spelt_out():
    name, shown = "é\x1b[2J\a\r\n\x9b\udce9", r"é\x1b[2J\x07\r\n\x9b\udce9"
    record = {"file": name, "status": "error", "objective": None, "iterations": None}
    (row,) = csv.DictReader(as_csv([JobOutcome(record, "pc", name, (name,), (name,))]).splitlines())
    assert row["file"] == row["problems"] == row["notes"] == shown
