"""`--tableau`: the pivots of a solve, as a textbook prints them."""

from collections.abc import Iterator
from dataclasses import replace

from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Pivot
from lpcli.core.result import Result
from lpcli.core.tables import Table
from lpcli.pipeline.catalogue import METHODS
from lpcli.views.tableau import Line, Tableau, TextbookForm

LARGEST_MODEL = 60  # rows and columns together: each is a column of the tableau, and nobody reads wider ones
MOST_PIVOTS = 256  # that are shown: enough for the Klee-Minty cube in 8 dimensions

ARTIFICIAL_BOUNDS = "Phase 1 of the dual simplex chooses by artificial bounds; the values shown are for the true ones"


def options_for_tableaux(options: Options) -> Options:
    """The simplex method on the model as written. `options` name their method as the catalogue does."""
    if options.integer:
        raise OptionError("--tableau shows the pivots of one linear program: leave out --integer, for the relaxation")
    if METHODS[options.method].family in ("interior", "first-order"):
        raise OptionError(f"--tableau shows the pivots of a simplex method, and {options.method} makes none")
    method = "primal-simplex" if options.method == "auto" else options.method
    return replace(options, method=method, presolve=False, scale=False)


def check_size(model: Model) -> None:
    if (size := model.rows + model.columns) > LARGEST_MODEL:
        raise OptionError(
            f"--tableau is for at most {LARGEST_MODEL} rows and columns together; this model has {size:,}"
        )


class PivotRecord:
    """Keeps the pivots, to be drawn once the log has ended."""

    def __init__(self) -> None:
        self._pivots: list[Pivot] = []
        self._omitted = 0

    def add(self, pivot: Pivot) -> None:
        if len(self._pivots) < MOST_PIVOTS or pivot.kind == "final":
            self._pivots.append(pivot)
        else:
            self._omitted += 1

    def tables(self, result: Result) -> Iterator[Table]:
        form = TextbookForm(result.model)
        order: list[int] = []
        first_seen: dict[tuple[str, int, bytes], int] = {}
        for number, pivot in enumerate(self._pivots, 1):
            tableau = form.tableau(pivot.basis, order)
            is_final = pivot.kind == "final"
            title = f"Final tableau: {result.status}" if is_final else f"Tableau {number}, {_move(form, pivot)}"
            if tableau is None:
                yield Table(None, [("Not shown", "the basis is singular in exact arithmetic")], titles=[title])
                continue
            notes = [ARTIFICIAL_BOUNDS] if (pivot.kind, pivot.phase) == ("dual", 1) else []
            earlier = first_seen.setdefault((pivot.kind, pivot.phase, pivot.basis.tobytes()), number)
            if earlier < number:
                notes.append(f"This is the basis of tableau {earlier} again")
            if self._omitted and number == MOST_PIVOTS:
                notes.append(f"The {self._omitted:,} pivots after this one are not shown")
            table = _table(form, tableau, pivot, result.model.objective_name or "objective")
            yield replace(table, titles=[title, *notes])
            order = [pivot.entering if k == pivot.leaving and pivot.entering is not None else k for k in tableau.lines]


def _move(form: TextbookForm, pivot: Pivot) -> str:
    assert pivot.entering is not None
    assert pivot.leaving is not None
    entering, leaving = form.variables[pivot.entering].name, form.variables[pivot.leaving].name
    is_flip = pivot.entering == pivot.leaving
    move = f"{entering} moves to its other bound" if is_flip else f"{entering} enters, {leaving} leaves"
    return f"{pivot.kind} phase {pivot.phase}: {move}"


def _table(form: TextbookForm, tableau: Tableau, pivot: Pivot, objective_name: str) -> Table:
    names = [variable.name for variable in form.variables]
    header = ["Basis", *names, "Value"]
    rows = [_cells(names[k], line) for k, line in tableau.lines.items()]
    marked: set[tuple[int, int]] = set()
    if pivot.entering is not None:
        column = 1 + pivot.entering
        header[column] += " (flip)" if pivot.entering == pivot.leaving else " (in)"
        for i, variable in enumerate(tableau.lines):
            if variable == pivot.leaving:
                rows[i][0] += " (out)"
                rows[i][column] = f"[{rows[i][column]}]"
                marked = {(i, 0), (i, column)}
    rows.append(_cells(objective_name, tableau.objective))
    if tableau.infeasibility.value and pivot.kind != "dual":
        rows.append(_cells("(infeasibility)", tableau.infeasibility))
    if any(tableau.resting.values()):
        rows.append(["(nonbasic at)", *(str(tableau.resting.get(k, "")) for k in range(len(names))), ""])
    return Table(header, rows, numeric=True, marked=marked)


def _cells(label: str, line: Line) -> list[str]:
    return [label, *map(str, line.coefficients), str(line.value)]
