"""A folder of models with their known answers."""

import csv
import math
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from lpcli.formats.packing import COMPRESSORS

REFERENCE_FILES = ("models.csv", "expected.csv")
ACCURACY = 1e-6  # relative; an objective further than this from the reference does not count as solved


class NotFetched(FileNotFoundError):
    """A model is listed, but its file is not there."""


@dataclass(frozen=True)
class Instance:
    path: Path
    status: str
    objective: float | None
    rows: int
    nonzeros: int = 0
    reference: str = ""  # the solver that gave the known answer
    rival: str = ""  # the fastest other solver, or "none", where that is on record
    accuracy: float = ACCURACY

    @property
    def name(self) -> str:
        plain = self.path.with_suffix("") if self.path.suffix in COMPRESSORS else self.path
        return plain.stem

    def agrees(self, status: str, objective: float | None) -> bool:
        if status != self.status:
            return False
        if self.objective is None:
            return True
        return objective is not None and abs(objective - self.objective) <= self.accuracy * max(1, abs(self.objective))


def load_instances(folder: Path) -> list[Instance]:
    """The models that the folder's reference file lists, but for those that are meant to be unreadable."""
    references = [folder / name for name in REFERENCE_FILES if (folder / name).is_file()]
    if not references:
        raise FileNotFoundError(f"{folder} holds neither {' nor '.join(REFERENCE_FILES)}")
    with references[0].open(newline="", encoding="utf-8") as file:
        return [_instance(folder, row) for row in csv.DictReader(file) if row["status"] != "error"]


def select(folder: Path, names: Sequence[str], max_rows: float = math.inf) -> list[Instance]:
    """Those with these names, or all if none is given."""
    listed = load_instances(folder)
    if strangers := set(names) - {instance.name for instance in listed}:
        raise ValueError(f"not listed in {folder}: {', '.join(sorted(strangers))}")
    chosen = [instance for instance in listed if instance.rows <= max_rows and (not names or instance.name in names)]
    if not chosen:
        raise ValueError("no model is selected")
    if absent := [instance.path for instance in chosen if not instance.path.is_file()]:
        raise NotFetched(f"{absent[0]} is missing ('make netlib', 'large', 'hard' and 'integer' fetch models)")
    return chosen


def _instance(folder: Path, row: dict[str, str]) -> Instance:
    objective = float(row["objective"]) if row["objective"] else None
    rows, nonzeros = (int(row.get(count) or 0) for count in ("rows", "nonzeros"))
    reference, rival = (row.get(solver) or "" for solver in ("reference", "rival"))
    return Instance(folder / row["file"], row["status"], objective, rows, nonzeros, reference, rival)


@contextmanager
def unpacked(path: Path) -> Iterator[Path]:
    """The file itself, or a temporary plain copy if it is compressed: not every build of HiGHS reads gzip."""
    if path.suffix not in COMPRESSORS:
        yield path
        return
    module, _ = COMPRESSORS[path.suffix]
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, path.stem)
        copy.write_bytes(import_module(module).decompress(path.read_bytes()))
        yield copy
