"""Writing text to a stream whose encoding someone else has chosen."""

from collections.abc import Callable


def write_escaping(write: Callable[[str], object], text: str) -> None:
    """Write the text. If the encoding lacks some of its characters, write it with those as escapes, such as \\u03c1."""
    while True:
        try:
            write(text)
        except UnicodeEncodeError as fault:
            lacking = fault.object[fault.start : fault.end]
            escaped = text.translate({ord(character): _escape(character) for character in lacking})
            if escaped == text:  # the fault is not in this text
                raise
            text = escaped
        else:
            return


def _escape(character: str) -> str:
    return character.encode("ascii", "backslashreplace").decode()
