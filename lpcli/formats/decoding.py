"""From bytes as an editor saved them to the plain form that the readers take: LF line ends, and ASCII white space.

UTF-16 and UTF-32 become UTF-8. Other bytes stay as they are, since only names depend on the code page.
"""

import codecs
import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain

# With a byte-order mark, or with the zero bytes of ASCII letters. UTF-32 comes first, as its mark begins like UTF-16's.
WIDE_ENCODINGS = {
    "utf-32-le": rb"\xff\xfe\0\0|[^\0]\0\0\0[^\0]\0\0\0",
    "utf-32-be": rb"\0\0\xfe\xff|\0\0\0[^\0]\0\0\0[^\0]",
    "utf-16-le": rb"\xff\xfe|[^\0]\0[^\0]\0",
    "utf-16-be": rb"\xfe\xff|\0[^\0]\0[^\0]",
}
END_OF_FILE_MARK = b"\x1a"  # DOS's Ctrl-Z

# What word processors and web pages put in the place of ASCII. U+DCA0 stands for a code page's non-breaking space.
LOOKALIKES = {
    **dict.fromkeys("\xa0\udca0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " "),
    **dict.fromkeys("\ufeff\u200b\u2060", ""),
    **dict.fromkeys("\x85\u2028\u2029", "\n"),
    "\N{MINUS SIGN}": "-",
    "≤": "<=",
    "≥": ">=",
}
# Hyphens, dashes and minus signs of every width.
DASHES = "\u02d7\u058a\u1806\u2010\u2011\u2012\u2013\u2014\u2015\u2043\u2796\u2e3a\u2e3b\ufe31\ufe32\ufe58\ufe63\uff0d"
# Windows-1252's two dashes count unless they touch another byte beyond ASCII: in Shift JIS the pair is one letter.
DASH = rf"[{DASHES}\udc96\udc97](?:(?<=[{DASHES}])|(?<![\udc80-\udcff].)(?![\udc80-\udcff]))"


def narrowed(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """The blocks in an encoding that extends ASCII. Raises `UnicodeDecodeError` for damaged UTF-16 or UTF-32."""
    first = next(blocks, b"")
    encoding = next((name for name, start in WIDE_ENCODINGS.items() if re.match(start, first)), None)
    whole = chain([first], blocks)
    return whole if encoding is None else map(str.encode, codecs.iterdecode(whole, encoding))


def with_line_feeds(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """The blocks with CR LF and a lone CR as LF."""
    after_return = False
    for block in blocks:
        rest = block.removeprefix(b"\n") if after_return else block
        after_return = block.endswith(b"\r")
        yield rest.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in rest else rest


def plain(lines: bytes) -> bytes:
    """Whole lines, with ASCII for its lookalikes, and one spelling for each accented letter."""
    lines = lines.replace(END_OF_FILE_MARK, b"") if END_OF_FILE_MARK in lines else lines
    if lines.isascii():
        return lines
    text = unicodedata.normalize("NFC", lines.decode(errors="surrogateescape"))
    for lookalike, meant in LOOKALIKES.items():
        text = text.replace(lookalike, meant)
    return text.encode(errors="surrogateescape")


def dashes_as_minus(raw: bytes) -> bytes:
    if raw.isascii():
        return raw
    return re.sub(DASH, "-", raw.decode(errors="surrogateescape")).encode(errors="surrogateescape")
