"""From a file's bytes to text for people."""

from contextlib import suppress

from lpcli.core.wording import counted

QUOTED_CHARACTERS = 80  # enough to recognise a line, and short of flooding the terminal


def decode(raw: bytes) -> str:
    """UTF-8 where it is valid, otherwise Windows-1252 or Latin-1, which gives every byte a letter of its own."""
    for encoding in ("utf-8", "cp1252"):
        with suppress(UnicodeDecodeError):
            return raw.decode(encoding)
    return raw.decode("latin-1")


def is_utf8(raw: bytes) -> bool:
    return raw.isascii() or decode(raw).encode() == raw


def code_page_warnings(*name_lists: list[bytes]) -> list[str]:
    """A code page can only be guessed, so the user is told if any name depends on the guess."""
    if all(is_utf8(b"\n".join(names)) for names in name_lists):
        return []
    guessed = [name for names in name_lists for name in names if not is_utf8(name)]
    return [
        f"the Western code page is assumed for {counted(len(guessed), 'name')} (first: {quote(guessed[0])}): "
        "if that looks wrong, save the file as UTF-8"
    ]


def quote(raw: bytes) -> str:
    """A piece of the file for a message: shortened, and with control characters escaped."""
    text = decode(raw)
    return repr(text if len(text) <= QUOTED_CHARACTERS else text[:QUOTED_CHARACTERS] + "...")
