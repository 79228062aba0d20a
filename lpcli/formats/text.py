"""From a file's bytes to text for people."""

QUOTED_CHARACTERS = 80  # enough to recognise a line, and short of flooding the terminal


def decode(raw: bytes) -> str:
    """UTF-8 where it is valid, otherwise Latin-1, which gives every byte a letter of its own."""
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("latin-1")


def quote(raw: bytes) -> str:
    """A piece of the file for a message: shortened, and with control characters escaped."""
    text = decode(raw)
    return repr(text if len(text) <= QUOTED_CHARACTERS else text[:QUOTED_CHARACTERS] + "...")
