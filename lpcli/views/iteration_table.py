"""The layout of the iteration table. Its columns follow the records, so a new method needs nothing here."""

from dataclasses import dataclass

from lpcli.core.records import IterationRecord, clean_zero
from lpcli.core.wording import printable

MOST_DECIMALS = 9  # of an objective: enough to watch a gap of 1e-8 close
FEWEST_DECIMALS = 5  # leaves 80 columns room for μ and both steps
EXPONENT_FORM = len("-1.e+00")  # what a number takes besides its decimals
NAME_WIDTH = 10  # for a quantity that is text; most names in MPS files have 8 characters or fewer


@dataclass(frozen=True)
class LogColumn:
    key: str
    title: str
    width: int
    format: str

    def cell(self, value: float | str) -> str:
        text = printable(value) if isinstance(value, str) else self._number(value)
        return text.rjust(self.width)

    def _number(self, value: float) -> str:
        """Never a negative zero. An exponent of three digits takes the room of a decimal."""
        if self.format == "d":
            return format(value, "d")
        text = format(clean_zero(value), f"z{self.format}")
        if self.format.endswith("e") and len(text.partition("e")[2]) > len("+99"):
            return format(value, f".{int(self.format[1:-1]) - 1}e")
        return text


ITERATION = LogColumn("iteration", "iter", 4, "d")
TIME = LogColumn("seconds", "time", 5, ".2f")
ERRORS = (
    LogColumn("gap", "gap", 7, ".1e"),
    LogColumn("primal_residual", "p.resid", 7, ".1e"),
    LogColumn("dual_residual", "d.resid", 7, ".1e"),
)
KNOWN_COLUMNS = {
    column.key: column
    for column in (
        LogColumn("mu", "mu", 7, ".1e"),
        LogColumn("primal_step", "pstep", 5, ".3f"),
        LogColumn("dual_step", "dstep", 5, ".3f"),
        LogColumn("correctors", "corr", 4, ".0f"),
        LogColumn("kind", "kind", len("primal push"), ""),
        LogColumn("phase", "phase", 5, ".0f"),
        LogColumn("cg_iterations", "cg", 5, ".0f"),
        LogColumn("cg_predictor", "pred.", 5, ".0f"),
        LogColumn("cg_corrector", "corr.", 5, ".0f"),
        LogColumn("exchanges", "exch.", 5, ".0f"),
        LogColumn("off_diagonal_pivots", "swaps", 5, ".0f"),
        LogColumn("condition", "cond", 7, ".1e"),
        LogColumn("preconditioned_condition", "p.cond", 7, ".1e"),
        LogColumn("weight_condition", "w.cond", 7, ".1e"),
        LogColumn("augmented_objective", "augm. obj.", 12, ".5e"),
        LogColumn("augmented_residual", "a.resid", 7, ".1e"),
        LogColumn("proximity", "proximity", 9, ".3f"),
        LogColumn("potential", "potential", 10, ".3f"),
        LogColumn("potential_drop", "drop", 7, ".3f"),
        LogColumn("lower_bound", "lower bound", 12, ".5e"),
        LogColumn("log_volume", "log volume", 10, ".2f"),
        LogColumn("restarts", "restarts", 8, ".0f"),
        LogColumn("primal_weight", "weight", 7, ".1e"),
        LogColumn("fixed_point_error", "f.p.err", 7, ".1e"),
    )
}
# A narrow terminal drops these columns, in this order, before any that is particular to the method.
DROPPED_FIRST = (
    "correctors",
    "exchanges",
    "cg_corrector",
    "cg_predictor",
    "weight_condition",
    "augmented_residual",
    "dual_objective",
    "dual_step",
    "seconds",
    "primal_step",
    "dual_residual",
    "primal_residual",
)


class IterationTable:
    """Lays out the iteration log. To fit a `width`, it gives up spacing, then digits, then whole columns."""

    def __init__(self, first: IterationRecord, width: int | None) -> None:
        self._quantities = set(first.quantities)
        self._width = width
        own = [_column(name, value) for name, value in first.quantities.items()]
        self._columns, self._gap = _fit(own, width)

    def suits(self, record: IterationRecord) -> bool:
        return record.quantities.keys() <= self._quantities

    def header(self) -> str:
        return self._gap.join(column.cell(column.title) for column in self._columns)

    def row(self, record: IterationRecord) -> str:
        values = record.as_dict()
        line = self._gap.join(column.cell(values.get(column.key, "")) for column in self._columns)
        if self._width is not None and len(line) > self._width:  # a cell has outgrown its column
            return " ".join(line.split())
        return line


def _column(name: str, value: float | str) -> LogColumn:
    if name in KNOWN_COLUMNS:
        return KNOWN_COLUMNS[name]
    if isinstance(value, str):
        return LogColumn(name, name, max(len(name), NAME_WIDTH), "")
    return LogColumn(name, name, max(len(name), EXPONENT_FORM + 1), ".0f" if isinstance(value, int) else ".1e")


def _fit(own: list[LogColumn], width: int | None) -> tuple[list[LogColumn], str]:
    """The fullest layout that is no wider than `width`, or else the narrowest."""
    spacings = [("  ", MOST_DECIMALS), *((" ", decimals) for decimals in range(MOST_DECIMALS, FEWEST_DECIMALS - 1, -1))]
    losses = [*DROPPED_FIRST, *(column.key for column in reversed(own))]
    for lost in range(len(losses) + 1):
        for gap, decimals in spacings:
            every = ITERATION, *_objectives(decimals), *ERRORS, *own, TIME
            columns = [column for column in every if column.key not in losses[:lost]]
            if width is None or sum(column.width + len(gap) for column in columns) - len(gap) <= width:
                return columns, gap
    return columns, gap


def _objectives(decimals: int) -> tuple[LogColumn, LogColumn]:
    width, form = decimals + EXPONENT_FORM, f".{decimals}e"
    return LogColumn("objective", "objective", width, form), LogColumn("dual_objective", "dual obj.", width, form)
