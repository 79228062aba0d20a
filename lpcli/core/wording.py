"""Numbers and names in text that people read."""

OBJECTIVE_FORMAT = ".10g"  # a little beyond the default tolerance; JSON has every digit
VALUE_FORMAT = ".7g"  # hides the last digits, in which an interior point differs from the vertex


def counted(number: int, noun: str) -> str:
    """A number with its noun, as in "1 row" and "2,000 rows"."""
    return f"{number} {noun}" if number == 1 else f"{number:,} {noun}s"


def figure(value: float | str | None, digits: str = VALUE_FORMAT) -> str:
    """A number as a table shows it, and nothing for None. A text stays as it is."""
    return "" if value is None else value if isinstance(value, str) else format(value + 0.0, digits)


def percent(share: float) -> str:
    """A share in percent, with three digits or all that come before the point. A tiny or a huge one has only one."""
    digits = ".3g" if 1e-4 <= share < 1 else ".0f" if 1 <= share < 1e4 else ".1g"
    return f"{100 * share:{digits}}%"


def movement(before: float, after: float) -> str:
    """How an objective changes, as in "rises by 50 (1.25%), from 4000 to 4050"."""
    share = f" ({percent(abs((after - before) / before))})" if before else ""
    ends = f"from {figure(before, OBJECTIVE_FORMAT)} to {figure(after, OBJECTIVE_FORMAT)}"
    return f"{'rises' if after > before else 'falls'} by {figure(abs(after - before))}{share}, {ends}"


def sentence(clause: str) -> str:
    return f"{clause[0].upper()}{clause[1:]}."


def printable(text: str) -> str:
    """The text with its control characters spelt out, so that a name in a file cannot control the terminal."""
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)
