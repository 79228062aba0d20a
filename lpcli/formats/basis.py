"""Basis files, in the MPS layout or in that of HiGHS."""

import os
from collections.abc import Callable, Iterator
from itertools import chain, islice

from lpcli.core.basis import Basis, with_possible_states
from lpcli.core.errors import BasisError
from lpcli.core.model import Model
from lpcli.core.options import unknown
from lpcli.formats import basis_highs, basis_mps
from lpcli.formats.sink import in_pieces, write_text
from lpcli.formats.source import open_source
from lpcli.numeric.arrays import Codes
from lpcli.system.deadline import Deadline
from lpcli.system.files import as_path

WRITERS: dict[str, Callable[[Codes, Model], Iterator[str]]] = {"mps": basis_mps.as_lines, "highs": basis_highs.as_lines}


def read_basis(path: str | os.PathLike[str], model: Model) -> Basis:
    """Read a basis of the model, in the layout that its content shows.

    Raises `ReadError`, which names the file, the line and the cause.
    """
    return read_basis_within(path, model, Deadline())


def read_basis_within(path: str | os.PathLike[str], model: Model, deadline: Deadline) -> Basis:
    """`read_basis`, given up with `Stopped` when the deadline says so."""
    _require_model(model)
    with open_source(path, deadline) as source:
        numbered = enumerate((line for chunk in source.chunks() for line in chunk.splitlines()), 1)
        lines = ((number, line) for number, line in numbered if line.strip())
        opening = list(islice(lines, 1))
        is_highs = any(basis_highs.is_heading(line) for _, line in opening)
        read_states = basis_highs.read_states if is_highs else basis_mps.read_states
        states = read_states(chain(opening, lines), model, source.name)
    return Basis.from_codes(model, with_possible_states(states, model.minimisation()))


def write_basis(basis: Basis, model: Model, path: str | os.PathLike[str], format: str = "mps") -> None:
    """Write a basis of the model, whole or not at all. `format` is "mps" or "highs".

    An ending such as .gz compresses it.
    """
    if not isinstance(basis, Basis):
        raise BasisError(f"write_basis takes a Basis, which only an optimal vertex has, not {type(basis).__name__}")
    _require_model(model)
    require_format(format)
    lines = WRITERS[format](basis.codes_for(model), model)
    write_text(as_path("path", path), in_pieces(lines))


def require_format(format: object) -> None:
    if not isinstance(format, str) or format not in WRITERS:
        raise unknown("basis format", format, WRITERS)


def _require_model(model: Model) -> None:
    if not isinstance(model, Model):
        raise BasisError(f"a basis file belongs to a Model, not to {type(model).__name__}")
