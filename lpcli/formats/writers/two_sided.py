"""Rows with two different finite bounds, where a format cannot hold them as one."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lpcli.core.model import Model
from lpcli.formats.writers.naming import Namer, NameRules
from lpcli.numeric.arrays import Reals, identity, positions


def is_two_sided(model: Model) -> NDArray[np.bool_]:
    mask: NDArray[np.bool_] = np.isfinite(model.row_upper - model.row_lower) & (model.row_lower != model.row_upper)
    return mask


def split_rows(model: Model, chosen: NDArray[np.bool_], rules: NameRules, notes: list[str]) -> Model:
    """Each chosen row keeps its lower bound. A copy after the last row takes the upper one."""
    if not chosen.any():
        return model
    names, lower, upper = split_limits(model, chosen, rules, notes)
    A = model.matrix.take_rows(np.concatenate((identity(model.rows), positions(chosen))))
    return model.replace(A=A, row_lower=lower, row_upper=upper, row_names=names)


def split_limits(
    model: Model, chosen: NDArray[np.bool_], rules: NameRules, notes: list[str]
) -> tuple[Sequence[str], Reals, Reals]:
    """The names and bounds of the rows that `split_rows` gives."""
    split = positions(chosen)
    if not len(split):
        return model.row_names, model.row_lower, model.row_upper
    namer = Namer((*model.row_names, model.objective_name), rules.longest)
    copies = [namer.fresh(rules.nearest(f"{model.row_names[i]}_upper")) for i in split]
    notes.append(
        f"{rules.format} cannot hold both bounds of {len(split):,} of the rows, so each becomes two "
        f"(first: the upper bound of {model.row_names[split[0]]!r} is the row {copies[0]!r})"
    )
    lower = np.concatenate((model.row_lower, np.full(len(split), -np.inf)))
    upper = np.concatenate((np.where(chosen, np.inf, model.row_upper), model.row_upper[split]))
    return (*model.row_names, *copies), lower, upper
