"""Where the exact numbers of a model come from, and the type in which they are handed out."""

from collections.abc import Callable
from fractions import Fraction
from numbers import Rational
from typing import NamedTuple, cast

from gmpy2 import mpq

from lpcli.core.decimals import Decimals
from lpcli.core.model import Model
from lpcli.formats.reading import is_unchanged, read_within
from lpcli.system.deadline import Deadline


def exact_numbers(model: Model, deadline: Deadline, warn: Callable[[str], None]) -> tuple[Model, Decimals]:
    """The model as its file has it, if it came from one; and the fractions that its doubles stand for."""
    if model.decimals is None and model.origin is not None:
        if is_unchanged(model.origin):
            model = read_within(model.origin.path, model.origin.format, deadline, exact=True).replace(sense=model.sense)
        else:
            warn(
                "the model's file has changed or is gone, so each double is taken as its shortest decimal; "
                "read it with exact=True to keep the file's own digits"
            )
    return model, model.decimals or Decimals()


@Rational.register
class _Reduced(NamedTuple):
    """`Fraction` takes a rational as it is, while it would reduce two integers again, in quadratic time."""

    numerator: int
    denominator: int


def as_fraction(number: mpq) -> Fraction:
    return Fraction(cast(Rational, _Reduced(int(number.numerator), int(number.denominator))))
