"""Rows with two different finite bounds, where a format cannot hold them as one."""

import numpy as np
from numpy.typing import NDArray

from lpcli.core.model import Model
from lpcli.formats.writers.naming import Namer, NameRules
from lpcli.numeric.arrays import identity, positions


def is_two_sided(model: Model) -> NDArray[np.bool_]:
    mask: NDArray[np.bool_] = np.isfinite(model.row_upper - model.row_lower) & (model.row_lower != model.row_upper)
    return mask


def split_rows(model: Model, chosen: NDArray[np.bool_], rules: NameRules, notes: list[str]) -> Model:
    """Each chosen row keeps its lower bound. A copy after the last row takes the upper one."""
    split = positions(chosen)
    if not len(split):
        return model
    namer = Namer((*model.row_names, model.objective_name), rules.longest)
    copies = [namer.fresh(rules.nearest(f"{model.row_names[i]}_upper")) for i in split]
    notes.append(
        f"{rules.format} cannot hold both bounds of {len(split):,} of the rows, so each becomes two "
        f"(first: the upper bound of {model.row_names[split[0]]!r} is the row {copies[0]!r})"
    )
    return model.replace(
        A=model.matrix.take_rows(np.concatenate((identity(model.rows), split))),
        row_lower=np.concatenate((model.row_lower, np.full(len(split), -np.inf))),
        row_upper=np.concatenate((np.where(chosen, np.inf, model.row_upper), model.row_upper[split])),
        row_names=(*model.row_names, *copies),
    )
