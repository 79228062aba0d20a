"""The sizes of a model's numbers: their ranges in all and by family, and where the extreme ones stand."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from lpcli.core.model import Model
from lpcli.core.names import Names
from lpcli.numeric.arrays import Indices, Reals

WIDE_RANGE = 1e9  # beyond this ratio the smallest numbers are lost in the tolerance on the largest
TINY, HUGE = 1e-9, 1e9  # likewise, beside numbers near 1

PARTS = {"matrix": "matrix entries", "costs": "costs", "rhs": "right-hand sides", "bounds": "column bounds"}


class Magnitudes(NamedTuple):
    """The finite nonzero `sizes` of one of the `PARTS`. Each is in one of the `lines`, which have these `names`.

    The lines of matrix entries are their rows, and `column_of` gives the name of an entry's column.
    """

    sizes: Reals
    lines: Indices
    names: Names
    column_of: Callable[[int], str] | None = None

    @property
    def extremes(self) -> tuple[float, float] | None:
        return (float(self.sizes.min()), float(self.sizes.max())) if len(self.sizes) else None

    @property
    def is_badly_scaled(self) -> bool:
        least, most = self.extremes or (1.0, 1.0)
        return most > WIDE_RANGE * least or least < TINY or most > HUGE

    def place(self, k: int) -> dict[str, Any]:
        """Number k, with the row and the column in which it stands."""
        place = {"size": float(self.sizes[k]), "row": None, "column": self.column_of and self.column_of(k)}
        return place | {self.names.kind: self.names.all[self.lines[k]]}

    def worst(self) -> dict[str, Any] | None:
        """The places of the least and the greatest."""
        if not len(self.sizes):
            return None
        return {"least": self.place(int(self.sizes.argmin())), "greatest": self.place(int(self.sizes.argmax()))}

    def by_family(self) -> list[dict[str, Any]]:
        """The count and the extremes of each family. Those that lie furthest from 1 come first."""
        families = self.names.families
        of, count = families.of[self.lines], len(families.names)
        counts, least, most = np.bincount(of, minlength=count), np.full(count, np.inf), np.zeros(count)
        np.minimum.at(least, of, self.sizes)
        np.maximum.at(most, of, self.sizes)
        used = np.flatnonzero(counts)
        spans = np.log(np.maximum(most[used], 1.0)) - np.log(np.minimum(least[used], 1.0))
        return [
            {"name": families.names[k], "count": int(counts[k]), "least": float(least[k]), "greatest": float(most[k])}
            for k in used[np.argsort(-spans, kind="stable")].tolist()
        ]


def magnitudes(model: Model) -> dict[str, Magnitudes]:
    A, rows, columns = model.matrix, model.names_of_rows, model.names_of_columns
    entries = np.flatnonzero(A.data)

    def column_of(k: int) -> str:
        return model.column_names[int(np.searchsorted(A.indptr, entries[k], "right")) - 1]

    return {
        "matrix": Magnitudes(np.abs(A.data[entries]), A.indices[entries], rows, column_of),
        "costs": _of_lines(columns, model.c),
        "rhs": _of_lines(rows, model.row_lower, np.where(model.row_upper == model.row_lower, 0.0, model.row_upper)),
        "bounds": _of_lines(columns, model.column_lower, model.column_upper),
    }


def _of_lines(names: Names, *vectors: Reals) -> Magnitudes:
    values = np.concatenate(vectors)
    places = np.flatnonzero(np.isfinite(values) & (values != 0))
    return Magnitudes(np.abs(values[places]), (places % max(names.count, 1)).astype(np.int32), names)


def place_in_words(place: dict[str, Any]) -> str:
    return ", ".join(f"{kind} {place[kind]}" for kind in ("row", "column") if place[kind] is not None)


def scaling_warnings(parts: dict[str, Magnitudes]) -> Iterator[str]:
    for part, numbers in parts.items():
        if numbers.is_badly_scaled:
            yield f"{_span(part, numbers)}: units that bring them nearer 1 help accuracy"


def scaling_remark(model: Model) -> str | None:
    """A line for the log, if the entries or the costs are badly scaled. Huge limits often only stand for none."""
    parts = magnitudes(model)
    spans = [_span(part, parts[part]) for part in ("matrix", "costs") if parts[part].is_badly_scaled]
    return f"Badly scaled: {' and '.join(spans)}. 'lpcli info' shows where" if spans else None


def _span(part: str, numbers: Magnitudes) -> str:
    return f"the {PARTS[part]} run from {numbers.sizes.min():.0e} to {numbers.sizes.max():.0e}"
