"""Names and messages as a report holds them."""

from lpcli.core.wording import printable
from lpcli.formats.solution_csv import inert


def as_cell(text: str) -> str:
    """Harmless in a spreadsheet too. A second pass changes nothing, so a name can be compared with its cell."""
    return inert(printable(text))
