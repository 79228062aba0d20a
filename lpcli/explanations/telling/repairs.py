"""The limits that a relaxation or a repair moves."""

from collections.abc import Iterator

import numpy as np

from lpcli.core.patterns import ROWS_FIRST, Kind, names_of
from lpcli.core.result import Result
from lpcli.core.tables import Table
from lpcli.core.wording import counted, figure
from lpcli.explanations.conflict import Conflict
from lpcli.explanations.relaxation import Change, Relaxation
from lpcli.explanations.telling.conflicts import conflict_tables
from lpcli.explanations.telling.page import Page, total
from lpcli.explanations.telling.verdict import is_of_a_search, opening
from lpcli.numeric.arrays import reals

STEERING = "'lpcli repair --soften PATTERN WEIGHT' chooses what may give way."
BALANCES = (
    "Among them {verb} {equations}. If an equation is a balance, the plan now uses what was never made: "
    "--keep PATTERN holds it, and --soften PATTERN WEIGHT names what may give way."
)


def extent(relaxation: Relaxation) -> str:
    return f"{counted(len(relaxation.changes), 'limit')} by {figure(relaxation.total)} in all"


def relaxation_tables(page: Page, result: Result, relaxation: Relaxation) -> Iterator[Table]:
    feasible = "feasible, with fractions allowed," if is_of_a_search(result) else "feasible"
    size = figure(relaxation.total)
    title = f"The smallest relaxation that makes the model {feasible} moves limits by {size} in all. {STEERING}"
    return _changes(page, title, relaxation)


def repair_tables(page: Page, result: Result, repair: Relaxation | None, conflict: Conflict | None) -> Iterator[Table]:
    if repair is None:
        yield page.prose(opening(result))
        yield from conflict_tables(page, conflict) if conflict else ()
    elif not repair.changes:
        yield page.prose(f"The model is feasible as it is, and needs no repair. {opening(result)}")
    else:
        which = "The least repair" if result.status.is_verdict else "This repair"
        yield page.prose(f"{which} moves {extent(repair)}. {opening(result, heading='Status after it')}")
        if equations := sum(_was_an_equation(page, change) for change in repair.changes):
            yield page.prose(
                BALANCES.format(verb="is" if equations == 1 else "are", equations=counted(equations, "equation"))
            )
        yield from _changes(page, "", repair)


def _was_an_equation(page: Page, change: Change) -> bool:
    """The page's model is the repaired one, in which the row still has its old limit on the other side."""
    others = page.model.row_upper if change.side == "lower" else page.model.row_lower
    return change.is_row and bool(others[page.model.names_of_rows.positions[change.name]] == change.old)


def _changes(page: Page, title: str, relaxation: Relaxation) -> Iterator[Table]:
    changes = [change for change in relaxation.changes if page.shows[_kind(change)][_place(page, change)]]
    for kind in ROWS_FIRST:
        of_kind = [change for change in changes if _kind(change) == kind]
        order, steps = np.array([_place(page, change) for change in of_kind], np.int32), reals(len(page.shows[kind]))
        steps[order] = [change.new - change.old for change in of_kind]
        if summary := page.by_family(title, kind, order, {"Change": total(steps)}):
            yield summary
            title = ""
    rows = [(c.name, c.side, figure(c.old), figure(c.new), figure(c.new - c.old)) for c in changes[: page.max_lines]]
    header = ("Name", "Limit", "From", "To", "Change") if rows else None
    yield Table(header, rows, numeric=True, titles=page.titles(title, len(changes)))


def _kind(change: Change) -> Kind:
    return "row" if change.is_row else "column"


def _place(page: Page, change: Change) -> int:
    return names_of(page.model, _kind(change)).positions[change.name]
