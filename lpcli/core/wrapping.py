"""Text measured in the columns of a terminal, and broken into lines."""

import unicodedata


def width_of(text: str) -> int:
    """East Asian letters take two columns, and combining marks none."""
    return len(text) if text.isascii() else sum(map(_letter_width, text))


def wrapped(text: str, width: int) -> list[str]:
    """Break a text at spaces only, so no number is split. A word wider than `width` gets a line of its own."""
    if width_of(text) <= width:
        return [text]
    lines: list[str] = []
    for word in text.split():
        if lines and width_of(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines or [""]


def broken(name: str, width: int) -> list[str]:
    """Break a text into lines, within a long word too. That suits a name, and never a number."""
    pieces: list[str] = []
    for line in wrapped(name, width):
        pieces.append("")
        for letter in line:
            if width_of(pieces[-1] + letter) > width:
                pieces.append("")
            pieces[-1] += letter
    return pieces


def _letter_width(letter: str) -> int:
    if unicodedata.category(letter) in ("Mn", "Me"):
        return 0
    return 2 if unicodedata.east_asian_width(letter) in ("W", "F") else 1
