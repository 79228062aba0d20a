"""Scores kept in a JSON file, so that solvers measured in separate runs can be compared."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from benchmarks.instances import Instance
from benchmarks.scores import Score, Scores
from benchmarks.solvers import Limits
from lpcli.system.files import check_writable, write_whole


class Ledger:
    """A new score replaces that of the same solver on the same model. Without a path, nothing is kept."""

    def __init__(self, path: Path | None, folder: Path, limits: Limits) -> None:
        self._path = path
        self._conditions = {"folder": folder.resolve().name, **asdict(limits)}
        self._scores: dict[str, dict[str, Score]] = {}
        if path is not None:
            check_writable(str(path))
            if path.exists():
                self._load(path)

    def add(self, solver: str, model: str, score: Score) -> None:
        self._scores.setdefault(solver, {})[model] = score
        if self._path is not None:
            content = {"conditions": self._conditions, "scores": self._scores}
            write_whole(str(self._path), json.dumps(content, default=asdict, indent=1).encode())

    def scores(self, instances: Sequence[Instance]) -> Scores:
        """Of the solvers that were measured on all of these models."""
        models = [instance.name for instance in instances]
        complete = {solver: known for solver, known in self._scores.items() if known.keys() >= set(models)}
        return {solver: [known[model] for model in models] for solver, known in complete.items()}

    def _load(self, path: Path) -> None:
        try:
            content = json.loads(path.read_bytes())
            conditions = content["conditions"]
            for solver, known in content["scores"].items():
                self._scores[solver] = {model: Score(**fields) for model, fields in known.items()}
        except (ValueError, LookupError, TypeError, AttributeError):
            raise ValueError(f"{path} is not a file of times") from None
        if conditions != self._conditions:
            raise ValueError(f"{path} was measured with {conditions}, not {self._conditions}")
