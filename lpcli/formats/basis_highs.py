"""The basis files of HiGHS, which give a state for every column and row. It has written three versions:

    HiGHS Version 1      HiGHS v1         HiGHS_basis_file v2
    2 1                  Valid            Valid
    1 0                  # Columns 2      # Columns 2
    2                    1 0              x 1
                         # Rows 1         y 0
                         2                # Rows 1
                                          cap 2

`None` in place of `Valid` says that there was no basis to write.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

import numpy as np

from lpcli.core.errors import ReadError
from lpcli.core.model import Model
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.core.wording import counted, printable
from lpcli.formats.text import decode, quote
from lpcli.formats.writers.blocks import elements
from lpcli.formats.writers.naming import Namer
from lpcli.numeric.arrays import Codes

HEADING = "HiGHS_basis_file v2"
# By HiGHS's digit. Its 4 is "nonbasic", on no particular side.
STATES = {b"0": AT_LOWER, b"1": BASIC, b"2": AT_UPPER, b"3": AT_ZERO, b"4": AT_LOWER}
DIGITS = {AT_LOWER: 0, BASIC: 1, AT_UPPER: 2, AT_ZERO: 3}
# What HiGHS puts before the position of a variable that has no name, or whose name is not unique.
INVENTED_PREFIXES = {"column": ("c",), "row": ("r", "HiGHS_R")}
ANOTHER_MODEL = "is this the basis of another model?"

_SPACE = re.compile(r"\s", re.ASCII)


def is_heading(line: bytes) -> bool:
    return line.lstrip().startswith(b"HiGHS")


def read_states(lines: Iterable[tuple[int, bytes]], model: Model, file: str) -> Codes:
    """Read the states from the numbered lines of a file, without the blank ones."""
    states = np.array(_HighsBasisReader(lines, model, file).states(), np.int8)
    if (basic := np.count_nonzero(states == BASIC)) != model.rows:
        cause = f"the basis has {counted(int(basic), 'basic variable')}, but the model has {counted(model.rows, 'row')}"
        raise ReadError(file, None, cause)
    return states


def as_lines(states: Codes, model: Model) -> Iterator[str]:
    """Write the states in format v2. Recent releases of HiGHS accept a file in v1, but then do not use its basis."""
    of_columns, of_rows = (map(DIGITS.get, elements(part)) for part in np.split(states, [model.columns]))
    return chain((HEADING, "Valid"), named_lines(model, of_columns, of_rows))


def named_lines(model: Model, of_columns: Iterable[object], of_rows: Iterable[object]) -> Iterator[str]:
    """A value for each column and row, as the basis and solution files of HiGHS list them."""
    for title, names, values in (("Columns", model.column_names, of_columns), ("Rows", model.row_names, of_rows)):
        yield f"# {title} {len(names)}"
        for name, value in zip(as_fields(names), values, strict=True):
            yield f"{name} {value}"


def as_fields(names: Sequence[str]) -> Sequence[str]:
    """Spaces separate the fields, so those in a name become underscores, as in the files that HiGHS writes.

    Control characters become escapes. No two names become one.
    """
    if all(name and name.isprintable() and " " not in name for name in names):
        return names
    namer = Namer(names)
    wishes = (printable(_SPACE.sub("_", name)) or "_" for name in names)
    return [name if wish == name else namer.fresh(wish) for name, wish in zip(names, wishes, strict=True)]


class _HighsBasisReader:
    def __init__(self, lines: Iterable[tuple[int, bytes]], model: Model, file: str) -> None:
        self._lines, self._file, self._number = iter(lines), file, 0
        self._parts = (("column", model.column_names), ("row", model.row_names))

    def states(self) -> list[int]:
        heading = self._line("a heading")
        match heading.split()[1:]:
            case [b"Version", _]:
                return self._without_titles()
            case [b"v1" | b"v2" as version]:
                return self._under_titles(by_name=version == b"v2")
        raise self._fault(f"lpcli reads the basis files of HiGHS up to v2, not {quote(heading)}")

    def _without_titles(self) -> list[int]:
        line = self._line("the numbers of columns and rows")
        if len(counts := line.split()) != len(self._parts):
            raise self._fault(f"expected the numbers of columns and rows, not {quote(line)}")
        for count, (kind, names) in zip(counts, self._parts, strict=True):
            self._check_count(count, kind, len(names))
        return [state for kind, names in self._parts for state in self._by_position(kind, len(names))]

    def _under_titles(self, by_name: bool) -> list[int]:
        validity = self._line("'Valid'")
        if validity == b"None":
            raise self._fault("HiGHS had no basis to write: the file says 'None'")
        if validity != b"Valid":
            raise self._fault(f"expected 'Valid', not {quote(validity)}")
        states = []
        for kind, names in self._parts:
            self._title(kind, len(names))
            states += self._by_name(kind, names) if by_name else self._by_position(kind, len(names))
        return states

    def _title(self, kind: str, size: int) -> None:
        title = f"# {kind.title()}s"
        line = self._line(repr(title))
        *words, count = line.split()
        if b" ".join(words) != title.encode():
            raise self._fault(f"expected '{title} {size}', not {quote(line)}")
        self._check_count(count, kind, size)

    def _check_count(self, count: bytes, kind: str, size: int) -> None:
        if count != b"%d" % size:
            raise self._fault(f"the model has {counted(size, kind)}, not {quote(count)}: {ANOTHER_MODEL}")

    def _by_position(self, kind: str, size: int) -> list[int]:
        states: list[int] = []
        while len(states) < size:
            states += map(self._state, self._line(f"the state of every {kind}").split())
        if len(states) > size:
            raise self._fault(f"there are {len(states):,} states for {counted(size, kind)}")
        return states

    def _by_name(self, kind: str, names: Sequence[str]) -> list[int]:
        entries = [self._entry(kind) for _ in names]
        places = _places(kind, [name for _, name, _ in entries], names)
        states, named_on = [BASIC] * len(names), dict[int, int]()
        for (number, name, state), place in zip(entries, places, strict=True):
            if place is None:
                raise self._fault(f"the model has no {kind} {quote(name.encode())}: {ANOTHER_MODEL}", number)
            if (first := named_on.setdefault(place, number)) != number:
                raise self._fault(f"the {kind} {quote(name.encode())} already has its state from line {first}", number)
            states[place] = state
        return states

    def _entry(self, kind: str) -> tuple[int, str, int]:
        """The number of the next line, with its name and state."""
        line = self._line(f"the state of every {kind}")
        *name, digit = line.rsplit(maxsplit=1)
        if not name or line.startswith(b"# Rows "):
            raise self._fault(f"expected a {kind} and its state, not {quote(line)}")
        return self._number, decode(name[0]), self._state(digit)

    def _state(self, digit: bytes) -> int:
        if digit not in STATES:
            raise self._fault(f"a state is a digit from 0 to 4, not {quote(digit)}")
        return STATES[digit]

    def _line(self, expected: str) -> bytes:
        self._number, line = next(self._lines, (self._number, b""))
        if not line:
            raise self._fault(f"the basis file is cut off: expected {expected}")
        return line.strip()

    def _fault(self, cause: str, number: int | None = None) -> ReadError:
        return ReadError(self._file, number or self._number, cause)


def _places(kind: str, written: Sequence[str], names: Sequence[str]) -> list[int | None]:
    """Where in the model each written name belongs. HiGHS writes underscores for spaces, and invents missing names."""
    underscored = [name.replace(" ", "_") for name in names]
    place = {name: k for spelling in (underscored, as_fields(names), names) for k, name in enumerate(spelling)}
    if all(name in place for name in written) and len({place[name] for name in written}) == len(names):
        return [place[name] for name in written]
    prefixes = INVENTED_PREFIXES[kind]
    return [
        k if name in (underscored[k], *(f"{prefix}{k}" for prefix in prefixes)) else place.get(name)
        for k, name in enumerate(written)
    ]
