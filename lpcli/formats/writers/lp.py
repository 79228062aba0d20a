"""The CPLEX LP format, kept to what HiGHS, GLPK and CLP all read."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import chain, compress, islice
from operator import add

import numpy as np

from lpcli.core.model import Model
from lpcli.formats.lp.dialect import LITERAL_NAMES_COMMENT
from lpcli.formats.lp.slips import typing_slips
from lpcli.formats.writers.bands import row_bands
from lpcli.formats.writers.blocks import BLOCK, elements
from lpcli.formats.writers.naming import LONGEST_NAME, NameRules, with_allowed_names
from lpcli.formats.writers.numerals import Numerals, exact, spell_all
from lpcli.formats.writers.sections import unless_empty
from lpcli.formats.writers.two_sided import is_two_sided, split_limits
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
    if model.name:
        yield f"\\Problem name: {model.name}"
    if typing_slips(model.column_names, _may_occur_once(model)) or any(name[0] == "(" for name in model.column_names):
        yield LITERAL_NAMES_COMMENT
    yield "Maximize" if model.sense == "max" else "Minimize"
    yield from _objective(model)
    yield "Subject To"
    yield from _rows(model, notes)
    bounds = map(_bound, model.column_names, elements(model.column_lower), elements(model.column_upper))
    yield from unless_empty("Bounds", filter(None, bounds))
    yield from unless_empty("Generals", (f" {name}" for name in compress(model.column_names, elements(model.integer))))
    yield "End"


def _may_occur_once(model: Model) -> list[bool]:
    """Whether each column is in no row, so that only the objective may name it."""
    is_empty: list[bool] = (model.matrix.column_lengths() == 0).tolist()
    return is_empty


def _with_a_column(model: Model, notes: list[str]) -> Model:
    if model.columns:
        return model
    notes.append("LP cannot hold a model without columns, so it gets the column 'zero', which is fixed at 0")
    empty = SparseMatrix(model.rows, (0, 0), (), ())
    return model.replace(c=[0], A=empty, column_lower=0, column_upper=0, column_names=["zero"], integer=False)


def _objective(model: Model) -> Iterable[str]:
    """Every column appears, if only with a zero: readers order the columns by their first mention."""
    terms = map(add, spell_all(model.c, _factor), model.column_names)
    constant = [_factor(model.constant).rstrip()] if model.constant else []
    return _labelled(model.objective_name, chain(terms, constant), model.columns + len(constant), "")


def _rows(model: Model, notes: list[str]) -> Iterator[str]:
    """The lines of every row, and then those of a copy of each two-sided row, which takes its upper bound."""
    is_split, columns = is_two_sided(model), model.column_names
    names, lower, upper = split_limits(model, is_split, LP_NAMES, notes)
    rows = zip(names, map(_relation, elements(lower), elements(upper)), strict=True)
    factors = Numerals(model.matrix.data, _factor)
    for band in chain(row_bands(model.matrix, np.ones(model.rows, bool)), row_bands(model.matrix, is_split)):
        terms = map(add, factors.of(band.data), map(columns.__getitem__, elements(band.indices)))
        for count, (name, relation) in zip(elements(band.column_lengths()), rows, strict=False):
            yield from _labelled(name, terms, count, relation) if count else [f" {name}: 0 {columns[0]}{relation}"]


def _factor(value: float) -> str:
    return f"- {exact(-value)} " if value < 0 else f"+ {exact(value)} "


def _labelled(name: str, terms: Iterator[str], count: int, ending: str) -> Iterable[str]:
    """The lines of an expression of the next `count` terms. Its widest term decides how many a line holds."""
    if count > BLOCK:
        widest, terms = _measured(islice(terms, count))
    else:
        held = list(islice(terms, count))
        widest, terms = max(map(len, held)), iter(held)
    step = LINE_WIDTH // (1 + widest) or 1
    first = f" {name}: {' '.join(islice(terms, step)).removeprefix('+ ')}"
    return [first + ending] if count <= step else _continued(first, terms, step, ending)


def _continued(line: str, terms: Iterator[str], step: int, ending: str) -> Iterator[str]:
    while following := " ".join(islice(terms, step)):
        yield line
        line = "   " + following
    yield line + ending


def _measured(terms: Iterator[str]) -> tuple[int, Iterator[str]]:
    """The width of the widest term, and the terms again. They wait joined, in a fraction of the memory."""
    widest, joined = 0, []
    while block := list(islice(terms, BLOCK)):
        widest = max(widest, *map(len, block))
        joined.append("\n".join(block))
    return widest, chain.from_iterable(text.split("\n") for text in joined)


def _relation(lower: float, upper: float) -> str:
    if lower == upper:
        return f" = {exact(lower)}"
    return f" <= {exact(upper)}" if math.isinf(lower) else f" >= {exact(lower)}"


def _bound(name: str, lower: float, upper: float) -> str:
    """Empty for the default, 0 ≤ x."""
    if lower == upper:
        return f" {name} = {exact(lower)}"
    if math.isfinite(upper):
        return f" {'-inf' if math.isinf(lower) else exact(lower)} <= {name} <= {exact(upper)}"
    if math.isinf(lower):
        return f" {name} free"
    return f" {name} >= {exact(lower)}" if lower else ""
