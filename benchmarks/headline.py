"""The README's table of headline figures."""

from collections.abc import Iterable
from typing import NamedTuple

from benchmarks.tables import markdown

HEADER = ("Models", "lpcli's time, over the rival's", "Its wrong answers")


class Headline(NamedTuple):
    """A row of that table."""

    models: str
    time: str
    wrong: str

    @classmethod
    def measured(cls, models: str, ratio: float | None, wrong: int) -> "Headline":
        return cls(models, "not timed" if ratio is None else f"**{ratio:.2f}**", str(wrong))


class Report(NamedTuple):
    """A headline, and the tables and sentences behind it."""

    headline: Headline
    paragraphs: list[str]


def headline_table(headlines: Iterable[Headline]) -> str:
    return markdown(HEADER, headlines)
