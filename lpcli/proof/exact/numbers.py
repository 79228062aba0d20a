"""Where the exact numbers of a model come from, and the type in which they are handed out."""

from collections.abc import Callable
from fractions import Fraction
from numbers import Rational
from typing import NamedTuple, cast

import numpy as np
from gmpy2 import mpq

from lpcli.core.decimals import Decimals
from lpcli.core.model import Model
from lpcli.formats.reading import is_unchanged, read_within
from lpcli.system.deadline import Deadline


def exact_numbers(model: Model, deadline: Deadline, warn: Callable[[str], None]) -> tuple[Model, Decimals]:
    """The model with its file's own digits, if it still is the file's; and the fractions that its doubles stand for."""
    if model.decimals is None and (origin := model.origin) is not None:
        if not is_unchanged(origin):
            warn(
                "the model's file has changed or is gone, so each double is taken as its shortest decimal; "
                "read it with exact=True to keep the file's own digits"
            )
        elif _has_same_numbers(model, read_within(origin.path, origin.format, deadline)):
            model = read_within(origin.path, origin.format, deadline, exact=True).replace(sense=model.sense)
    return model, model.decimals or Decimals()


def _has_same_numbers(model: Model, as_read: Model) -> bool:
    """A program may have written into the model's arrays. The exact reading cannot tell, as it picks other doubles."""
    parts = ("c", "constant", "row_lower", "row_upper", "column_lower", "column_upper")
    are_same = all(np.array_equal(getattr(model, part), getattr(as_read, part)) for part in parts)
    return are_same and model.matrix.equals(as_read.matrix)


@Rational.register
class _Reduced(NamedTuple):
    """`Fraction` takes a rational as it is, while it would reduce two integers again, in quadratic time."""

    numerator: int
    denominator: int


def as_fraction(number: mpq) -> Fraction:
    return Fraction(cast(Rational, _Reduced(int(number.numerator), int(number.denominator))))
