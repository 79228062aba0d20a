"""A model in HiGHS, for a second opinion."""

import numpy as np
import pytest

highspy = pytest.importorskip("highspy")


def solved_by_highs(model, integer=False, **options):
    lp, A = highspy.HighsLp(), model.A.tocsc()
    lp.num_row_, lp.num_col_ = A.shape
    lp.sense_ = highspy.ObjSense.kMinimize if model.sense == "min" else highspy.ObjSense.kMaximize
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = model.c, model.column_lower, model.column_upper
    lp.row_lower_, lp.row_upper_, lp.offset_ = model.row_lower, model.row_upper, model.constant
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = A.indptr, A.indices, A.data
    if integer:
        lp.integrality_ = [highspy.HighsVarType(int(is_integer)) for is_integer in model.integer]
    highs = highspy.Highs()
    for name, value in {"output_flag": False, **options}.items():
        highs.setOptionValue(name, value)
    highs.passModel(lp)
    highs.run()
    return highs


def status_of(highs):
    return highs.modelStatusToString(highs.getModelStatus()).lower()


def without_each_member(conflict):
    """The conflict's model, once without each of its rows and bounds."""
    model = conflict.model
    for i in range(model.rows):
        is_dropped = np.arange(model.rows) == i
        lower, upper = np.where(is_dropped, -np.inf, model.row_lower), np.where(is_dropped, np.inf, model.row_upper)
        yield model.replace(row_lower=lower, row_upper=upper)
    for name, side in conflict.bounds:
        bounds = getattr(model, f"column_{side}").copy()
        bounds[model.column_names.index(name)] = -np.inf if side == "lower" else np.inf
        yield model.replace(**{f"column_{side}": bounds})
