"""Names and messages as a report holds them."""

from lpcli.formats.solution_csv import inert


def printable(text: str) -> str:
    """Control characters, and the undecodable bytes of a file's name, spelt out as on a terminal."""
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)


def as_cell(text: str) -> str:
    """Harmless in a spreadsheet too. A second pass changes nothing, so a name can be compared with its cell."""
    return inert(printable(text))
