"""A name of its own for each row of an LP file, though labels may be missing or repeated."""

from collections import Counter

from lpcli.formats.lp.rows import LpRows
from lpcli.formats.text import decode


def row_names(rows: LpRows) -> list[str]:
    """Row k is called `ck` if it has no label, as in CPLEX. The second row labelled `cap` is called `cap_2`."""
    labels = rows.labels.decoded()
    if len(labels) == rows.start.size:
        return labels
    taken = {*labels, decode(rows.objective_label)}
    names = dict(zip(rows.labelled.array().tolist(), labels, strict=True))
    repeats: Counter[int] = Counter()
    for row, label in zip(rows.repeating.array().tolist(), rows.repeated_label.array().tolist(), strict=True):
        repeats[label] += 1
        names[row] = _unused(f"{labels[label]}_{repeats[label] + 1}", taken)
        taken.add(names[row])
    return [names.get(row) or _unused(f"c{row + 1}", taken) for row in range(rows.start.size)]


def _unused(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "_"
    return name
