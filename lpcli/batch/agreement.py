"""Whether a record agrees with what is expected of its model."""

from lpcli.batch.jobs import VERDICTS, Record
from lpcli.core.status import Status

AGREEMENT = 1e-6  # |objective − expected| / max(1, |expected|); published optima have little more accuracy


def difference(record: Record, expected: Record, source: str, gap: float) -> str | None:
    """How a verdict differs from the expected one. An integer optimum may miss it by the `gap` that was allowed."""
    if record["status"] != expected["status"]:
        return f"{record['status']}, but the {source} has {expected['status']}"
    found, wanted = record["objective"], expected["objective"]
    if record["status"] != Status.OPTIMAL or wanted is None:
        return None
    is_integer = record.get("nodes") is not None
    if is_integer and (fault := contradiction(record, expected, source)):
        return fault
    if found is not None:
        gaps = gap * abs(found) + abs(wanted - _bound(expected)) if is_integer else 0.0
        if abs(found - wanted) <= gaps + _slack(wanted):
            return None
    return f"objective {found!r}, but the {source} has {wanted!r}"


def contradiction(record: Record, expected: Record, source: str) -> str | None:
    """How the point or the bound of an integer solve, finished or not, rules out the expected verdict."""
    if record.get("nodes") is None or expected["status"] not in VERDICTS:
        return None
    found, bound, wanted = record["objective"], record.get("bound"), expected["objective"]
    if expected["status"] == Status.INFEASIBLE and found is not None:
        return f"a point with objective {found!r}, but the {source} has infeasible"
    if expected["status"] != Status.OPTIMAL or wanted is None:
        return None
    sign = -1.0 if record["model"]["sense"] == "max" else 1.0
    if bound is not None and sign * (bound - wanted) > _slack(wanted):
        return f"the bound {bound!r} cuts off the {source}'s {wanted!r}"
    if found is not None and sign * (_bound(expected) - found) > _slack(wanted):
        return f"objective {found!r}, but the {source} has {wanted!r}"
    return None


def _bound(optimum: Record) -> float:
    """The best that an expected optimum leaves possible: an earlier search may have stopped at a gap."""
    has_bound = optimum.get("nodes") is not None and optimum.get("bound") is not None
    return float(optimum["bound" if has_bound else "objective"])


def _slack(wanted: float) -> float:
    return AGREEMENT * max(1, abs(wanted))
