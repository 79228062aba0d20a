"""Numbers and names in text that people read."""


def counted(number: int, noun: str) -> str:
    """A number with its noun, as in "1 row" and "2,000 rows"."""
    return f"{number} {noun}" if number == 1 else f"{number:,} {noun}s"


def percent(share: float) -> str:
    """A share in percent, with three digits or all that come before the point. A tiny or a huge one has only one."""
    digits = ".3g" if 1e-4 <= share < 1 else ".0f" if 1 <= share < 1e4 else ".1g"
    return f"{100 * share:{digits}}%"


def printable(text: str) -> str:
    """The text with its control characters spelt out, so that a name in a file cannot control the terminal."""
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)
