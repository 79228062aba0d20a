"""How much a file may hold. Each limit is far above any model that can be solved, and bounds the cost of refusing."""

LINE_BYTES = 1 << 29  # room for one line of 10 million terms with long names
TEXT_BYTES = 1 << 33  # after decompression
EXPANSION = 500  # the most regular models shrink about a hundredfold in an archive
FREE_EXPANSION_BYTES = 1 << 28  # so much text takes about a second, whatever the archive's size

# Powers of two, since they are checked when a table doubles.
NAMES = 1 << 26  # rows, and likewise columns
ENTRIES = 1 << 29  # positions stay within 32 bits when a slack column is added for each row


class LimitError(Exception):
    """A file holds too much. The message is the cause, without the place."""


def admit_name(count: int) -> None:
    if count >= NAMES:
        raise LimitError(f"the model has more than {NAMES:,} rows or columns, which is the limit")


def admit_entry(count: int) -> None:
    if count >= ENTRIES:
        raise LimitError(f"the model has more than {ENTRIES:,} entries, which is the limit")


def admit_line(size: int) -> None:
    if size > LINE_BYTES:
        raise LimitError(f"a line is longer than {LINE_BYTES:,} bytes, which is the limit")


def admit_text(size: int) -> None:
    if size > TEXT_BYTES:
        raise LimitError(f"the text is longer than {TEXT_BYTES:,} bytes, which is the limit")


def admit_expansion(size: int, stored_size: int) -> None:
    """Refuse an archive that expands too much. `size` bytes have come out of its first `stored_size`."""
    if size > max(FREE_EXPANSION_BYTES, EXPANSION * stored_size):
        raise LimitError(f"the archive expands more than {EXPANSION}-fold, which is the limit: unpack it first")
