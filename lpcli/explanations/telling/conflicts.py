"""A conflict: its families with the rarest first, and then its members in that order."""

from collections.abc import Iterator, Sequence
from math import inf

from lpcli.core.model import Model
from lpcli.core.patterns import Kind, names_of
from lpcli.core.tables import Table
from lpcli.core.wording import counted, figure
from lpcli.explanations.conflict import Conflict, FamilyInConflict, Side
from lpcli.explanations.telling.page import Layout, Page, share_of, sums_up
from lpcli.numeric.sparse import SparseMatrix

TERMS = 8  # of a constraint, unless everything is to be shown
TERMS_AMONG_MANY = 2  # likewise after a summary by family, since such names are long
RAREST_FIRST = "By family, the rarest first: those are the likely cause."


def conflict_tables(page: Page, conflict: Conflict) -> Iterator[Table]:
    counts = (len(conflict.rows), "row"), (len(conflict.bounds), "bound")
    members = " and ".join(counted(count, noun) for count, noun in counts if count)
    claim = "Without any one of them, some point does." if conflict.irreducible else "Some of them may not be needed."
    yield page.prose(f"No point satisfies this set of {members}. {claim} 'explain -o FILE.lp' writes it as a model.")
    if summary := conflict_by_family(page, conflict.families):
        yield summary
    families = conflict.families if summary else ()
    if rows := _shown(page, "row", conflict.rows, families):
        by_rows, terms = conflict.model.matrix.transpose(), page.max_lines and (TERMS_AMONG_MANY if summary else TERMS)
        lines = [(conflict.rows[i], _constraint(conflict.model, by_rows, i, terms)) for i in rows[: page.max_lines]]
        yield Table(("Row", "Constraint"), lines, titles=page.titles("", len(rows)))
    if bounds := _shown(page, "column", [name for name, _ in conflict.bounds], families):
        lines = [_bound(conflict.model, *conflict.bounds[k]) for k in bounds[: page.max_lines]]
        yield Table(("Column", "Bound"), lines, titles=page.titles("", len(bounds)))


def conflict_by_family(layout: Layout, families: Sequence[FamilyInConflict]) -> Table | None:
    if not sums_up(len(families), sum(family.count for family in families)):
        return None
    lines = ((each.name, each.kind, share_of(each.count, each.size), each.indices) for each in families)
    return layout.family_table(RAREST_FIRST, ("Family", "Kind", "Members", "Indices"), lines, len(families))


def _shown(page: Page, kind: Kind, members: Sequence[str], families: Sequence[FamilyInConflict]) -> list[int]:
    """The members to list, by their places in the conflict, in the order of these families."""
    names = names_of(page.model, kind)
    places = [names.positions[name] for name in members]
    shown = [k for k, place in enumerate(places) if page.shows[kind][place]]
    rank = {each.name: k for k, each in enumerate(families) if (each.kind == "row") == (kind == "row")}
    return sorted(shown, key=lambda k: rank[names.families.names[names.families.of[places[k]]]]) if rank else shown


def _bound(model: Model, name: str, side: Side) -> tuple[str, str]:
    j = model.names_of_columns.positions[name]
    return name, f">= {figure(model.column_lower[j])}" if side == "lower" else f"<= {figure(model.column_upper[j])}"


def _constraint(model: Model, by_rows: SparseMatrix, row: int, max_terms: int | None) -> str:
    entries = range(by_rows.indptr[row], by_rows.indptr[row + 1])
    terms = [_term(by_rows.data[p], model.column_names[by_rows.indices[p]]) for p in entries[:max_terms]]
    rest = f" + ... ({len(entries) - len(terms):,} more)" if len(terms) < len(entries) else ""
    total = (" ".join(terms).removeprefix("+ ") or "0") + rest
    lower, upper = model.row_lower[row], model.row_upper[row]
    if lower == upper or upper == inf:
        return f"{total} {'=' if lower == upper else '>='} {figure(lower)}"
    at_most = f"{total} <= {figure(upper)}"
    return at_most if lower == -inf else f"{figure(lower)} <= {at_most}"


def _term(coefficient: float, name: str) -> str:
    size = "" if abs(coefficient) == 1 else f"{figure(abs(coefficient))} "
    return f"{'-' if coefficient < 0 else '+'} {size}{name}"
