"""The ten lines of text with which every .nl file begins."""

from typing import NamedTuple

from lpcli.core.errors import ReadError
from lpcli.formats.text import quote

LINES = 10
LEAST_COUNTS = (3, 2, 2, 2, 2, 2, 2, 2, 5)  # in the lines after the first; later versions of AMPL have added more
BYTE_ORDERS = {0: "=", 1: "<", 2: ">"}  # by the header's kind of arithmetic; 0 leaves it to the machine
WITH_TOLERANCE = 3  # as the second option, it says that a real number follows the options


class NlHeader(NamedTuple):
    """`options` and `tolerance` mean nothing to a solver, which repeats them in its answer.

    The last so many columns are `integers`. `body` is the offset of the first segment.
    """

    is_binary: bool
    options: tuple[int, ...]
    tolerance: float | None
    byte_order: str
    columns: int
    rows: int
    objectives: int
    nonlinear_rows: int
    integers: int
    has_nonlinear_integers: bool
    entries: int
    costs: int
    body: int


def read_header(content: bytes, file: str) -> NlHeader:
    lines, body = [], 0
    for number in range(1, LINES + 1):
        if (end := content.find(b"\n", body)) < 0:
            raise ReadError(file, number, f"the .nl file is cut off: its header has {LINES} lines")
        lines.append(content[body:end].partition(b"#")[0])
        body = end + 1
    options, tolerance = _options(lines[0], file)
    sizes, nonlinear, _, _, kinds, discrete, nonzeros, _, _ = (
        _counts(line, least, file, number)
        for number, (line, least) in enumerate(zip(lines[1:], LEAST_COUNTS, strict=True), 2)
    )
    is_binary, arithmetic, integers = content.startswith(b"b"), [*kinds, 0][2], sum(discrete[:2])
    if is_binary and arithmetic not in BYTE_ORDERS:
        raise ReadError(file, 6, "the numbers are not in IEEE arithmetic: write the .nl file as text")
    if integers > sizes[0]:
        raise ReadError(file, 7, f"{integers:,} integer variables are more than the {sizes[0]:,} in all")
    if sum(sizes[:3]) > len(content):  # each takes a byte at least
        raise ReadError(file, 2, "the .nl file is cut off: it is too short for so many variables and constraints")
    columns, rows, objectives = sizes[:3]
    form = is_binary, options, tolerance, BYTE_ORDERS.get(arithmetic, "=")
    return NlHeader(
        *form, columns, rows, objectives, nonlinear[0], integers, any(discrete[2:]), nonzeros[0], nonzeros[1], body
    )


def _options(line: bytes, file: str) -> tuple[tuple[int, ...], float | None]:
    try:
        count, *rest = line[1:].split()
        options = tuple(map(int, rest[: int(count)]))
        if line[:1] in b"gb" and len(options) == int(count):
            return options, float(rest[len(options)]) if options[1:2] == (WITH_TOLERANCE,) else None
    except (ValueError, IndexError):
        pass
    raise ReadError(
        file, 1, f"expected a line such as 'g3 1 1 0' to begin an .nl file, but found {quote(line.strip())}"
    )


def _counts(line: bytes, least: int, file: str, number: int) -> list[int]:
    words = line.split()
    if len(words) < least or not all(word.isdigit() and len(word) <= len(str(2**31)) for word in words):
        raise ReadError(
            file, number, f"expected at least {least} counts in the header, but found {quote(line.strip())}"
        )
    return [int(word) for word in words]
