"""Markdown tables."""

from collections.abc import Iterable, Sequence


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The first column is a name, and the others are set right."""
    rule = ("---", *["---:"] * (len(header) - 1))
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def seconds(time: float) -> str:
    return f"{time:.3g}"


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:.1f}"


def megabytes(size: float) -> str:
    return f"{size / 1e6:.1f}"


def ratio(part: float, whole: float) -> str:
    return f"{part / whole:.2f}" if whole > 0 else "-"
