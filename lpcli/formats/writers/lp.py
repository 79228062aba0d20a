"""The CPLEX LP format, kept to what HiGHS, GLPK and CLP all read."""

import math
import re
from collections.abc import Iterator
from itertools import compress, pairwise
from operator import add

from lpcli.core.model import Model
from lpcli.formats.lp.dialect import LITERAL_NAMES_COMMENT
from lpcli.formats.lp.slips import typing_slips
from lpcli.formats.writers.naming import LONGEST_NAME, NameRules, with_allowed_names
from lpcli.formats.writers.numerals import exact, spell_all
from lpcli.formats.writers.two_sided import is_two_sided, split_rows
from lpcli.numeric.sparse import SparseMatrix

LINE_WIDTH = 100  # for the terms of a line: easy to read, and far below any reader's limit

_LIKE_A_NUMBER = r"[\d.;].*|e(\d.*)?|inf|infinity|nan"  # to HiGHS, a semicolon starts a comment
_KEYWORDS = (
    r"(min|max)(imi[sz]e|imum)?|subject|such|st\.?|s\.t\.?|bounds?|free|end"
    r"|gen|generals?|int|integers?|bin|binary|binaries|semis?|sos"
)
LP_NAMES = NameRules(
    "LP",
    LONGEST_NAME,
    re.compile(r"""[^A-Za-z0-9!"#$%&(),.;?@_`'{}~]"""),
    re.compile(f"{_LIKE_A_NUMBER}|{_KEYWORDS}", re.IGNORECASE).fullmatch,
)


def lp_lines(model: Model, notes: list[str]) -> Iterator[str]:
    model = with_allowed_names(_with_a_column(model, notes), LP_NAMES, notes)
    model = split_rows(model, is_two_sided(model), LP_NAMES, notes)
    if model.name:
        yield f"\\Problem name: {model.name}"
    if typing_slips(model.column_names, _may_occur_once(model)) or any(name[0] == "(" for name in model.column_names):
        yield LITERAL_NAMES_COMMENT
    yield "Maximize" if model.sense == "max" else "Minimize"
    yield _objective(model)
    yield "Subject To"
    yield from _rows(model)
    bounds = list(
        filter(None, map(_bound, model.column_names, model.column_lower.tolist(), model.column_upper.tolist()))
    )
    integers = [f" {name}" for name in compress(model.column_names, model.integer.tolist())]
    for title, lines in (("Bounds", bounds), ("Generals", integers)):
        if lines:
            yield from (title, *lines)
    yield "End"


def _may_occur_once(model: Model) -> list[bool]:
    """Whether each column is in no row, so that only the objective may name it."""
    return [start == end for start, end in pairwise(model.matrix.indptr.tolist())]


def _with_a_column(model: Model, notes: list[str]) -> Model:
    if model.columns:
        return model
    notes.append("LP cannot hold a model without columns, so it gets the column 'zero', which is fixed at 0")
    empty = SparseMatrix(model.rows, (0, 0), (), ())
    return model.replace(c=[0], A=empty, column_lower=0, column_upper=0, column_names=["zero"], integer=False)


def _objective(model: Model) -> str:
    """Every column appears, if only with a zero: readers order the columns by their first mention."""
    terms = list(map(add, spell_all(model.c, _factor), model.column_names))
    constant = [_factor(model.constant).rstrip()] if model.constant else []
    return _labelled(model.objective_name, terms + constant)


def _rows(model: Model) -> Iterator[str]:
    by_rows, names = model.matrix.transpose(), model.column_names
    terms = list(map(add, spell_all(by_rows.data, _factor), map(names.__getitem__, by_rows.indices.tolist())))
    relations = map(_relation, model.row_lower.tolist(), model.row_upper.tolist())
    for name, (start, end), relation in zip(model.row_names, pairwise(by_rows.indptr.tolist()), relations, strict=True):
        yield f"{_labelled(name, terms[start:end] or [f'0 {names[0]}'])} {relation}"


def _factor(value: float) -> str:
    return f"{'-' if value < 0 else '+'} {exact(abs(value))} "


def _labelled(name: str, terms: list[str]) -> str:
    step = max(1, LINE_WIDTH // (1 + max(map(len, terms))))
    lines = [" ".join(terms[k : k + step]) for k in range(0, len(terms), step)]
    return f" {name}: " + "\n   ".join(lines).removeprefix("+ ")


def _relation(lower: float, upper: float) -> str:
    if lower == upper:
        return f"= {exact(lower)}"
    return f"<= {exact(upper)}" if math.isinf(lower) else f">= {exact(lower)}"


def _bound(name: str, lower: float, upper: float) -> str:
    """Empty for the default, 0 ≤ x."""
    if lower == upper:
        return f" {name} = {exact(lower)}"
    if math.isfinite(upper):
        return f" {'-inf' if math.isinf(lower) else exact(lower)} <= {name} <= {exact(upper)}"
    if math.isinf(lower):
        return f" {name} free"
    return f" {name} >= {exact(lower)}" if lower else ""
