"""From a file's bytes to text for people."""

from contextlib import suppress

QUOTED_CHARACTERS = 80  # enough to recognise a line, and short of flooding the terminal


def decode(raw: bytes) -> str:
    """UTF-8 where it is valid, otherwise Windows-1252 or Latin-1, which gives every byte a letter of its own."""
    for encoding in ("utf-8", "cp1252"):
        with suppress(UnicodeDecodeError):
            return raw.decode(encoding)
    return raw.decode("latin-1")


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def quote(raw: bytes) -> str:
    """A piece of the file for a message: shortened, and with control characters escaped."""
    text = decode(raw)
    return repr(text if len(text) <= QUOTED_CHARACTERS else text[:QUOTED_CHARACTERS] + "...")
