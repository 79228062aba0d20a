"""Small, seeded models that people write and that tolerances get wrong."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise, permutations
from math import inf, lcm
from random import Random

from benchmarks.awkward.lp import FREE, Limit, Lp, printed
from benchmarks.awkward.oracle import Exact, dot

# Parts of models


def _decimal(rng: Random, low: int, high: int, places: int = 2) -> Fraction:
    return Fraction(rng.randint(low * 10**places, high * 10**places), 10**places)


def _ten_to(rng: Random, low: int, high: int) -> Fraction:
    return Fraction(10) ** rng.randint(low, high)


def _unix_times(rng: Random, count: int, ticks: int) -> list[int]:
    """Readings a few seconds apart, on a clock with so many ticks to the second."""
    start, pause = rng.randint(1_600_000_000 * ticks, 1_900_000_000 * ticks), rng.choice((2, 5, 60))
    return list(accumulate((rng.randint(ticks, pause * ticks) for _ in range(count - 1)), initial=start))


def _least_absolute_line(rng: Random, times: Sequence[Exact]) -> Lp:
    lp, trend = Lp(), rng.choice((-3, 1, 2))
    intercept, slope = lp.add_column(**FREE), lp.add_column(**FREE)
    for k, time in enumerate(times):
        above, below = lp.add_column(1), lp.add_column(1)
        lp.add_equation({intercept: 1, slope: time, above: 1, below: -1}, trend * k + _decimal(rng, 40, 48, 1))
    return lp


def _add_diet(lp: Lp, rng: Random, unit: Exact = 1, price_unit: Exact = 1) -> list[int]:
    """Foods that must cover some needs, all in this unit. There is always a solution."""
    foods = [lp.add_column(_decimal(rng, 1, 9) * price_unit, unit=unit) for _ in range(rng.randint(3, 6))]
    for _ in range(rng.randint(2, 4)):
        lp.add_row({food: _decimal(rng, 1, 9, 1) for food in foods}, rng.randint(20, 90) * unit, unit=unit)
    return foods


# The families


def clock_fit(rng: Random) -> Lp:
    """An engineer fits a line of least absolute error to readings stamped in Unix seconds or milliseconds."""
    return _least_absolute_line(rng, _unix_times(rng, rng.randint(5, 10), rng.choice((1, 1000))))


def scaled_clock_fit(rng: Random) -> Lp:
    """The same engineer, told to scale the model, divides the times by 1e9 or 1e12 and does not centre them."""
    times, divisor = _unix_times(rng, rng.randint(6, 10), rng.choice((1, 1000))), rng.choice((10**9, 10**12))
    return _least_absolute_line(rng, [Fraction(time, divisor) for time in times])


def interpolation(rng: Random) -> Lp:
    """An analyst forecasts by a polynomial through years or Unix times. Spare points agree with it, or one is off."""
    lp, degree, spare = Lp(rng.choice(("min", "max"))), rng.randint(1, 3), rng.randint(0, 2)
    count, year = degree + spare + 2, rng.randint(1990, 2030)
    times = _unix_times(rng, count, rng.choice((1, 1000))) if degree == 1 else range(year, year + count)
    shape = [rng.randint(50, 150), *(rng.choice((-3, -1, 1, 2, 5)) for _ in range(degree))]
    values = [sum(a * (time - times[0]) ** k for k, a in enumerate(shape)) for time in times[:-1]]
    values[rng.randrange(len(values))] += rng.choice((0, 1))
    weights = [lp.add_column(**FREE) for _ in shape]
    *known, future = ({weight: time**k for k, weight in enumerate(weights)} for time in times)
    for terms, value in zip(known, values, strict=True):
        lp.add_equation(terms, value)
    lp.add_equation({**future, lp.add_column(1, **FREE): -1}, 0)
    return lp


def switch_chains(rng: Random) -> Lp:
    """A planner relaxes a design model: a line needs its plant, the plant its site, and a site may be taken."""
    lp, big, lines = Lp(), _ten_to(rng, 6, 12), []
    for _ in range(rng.randint(2, 4)):
        lines.append(lp.add_column(_decimal(rng, 1, 9)))
        switches = [lp.add_column(rng.randint(0, 9) * 1000, upper=1) for _ in range(rng.randint(2, 4))]
        lp.add_row({lines[-1]: 1, switches[0]: -big}, upper=0)
        for switch, parent in pairwise(switches):
            lp.add_row({switch: 1, parent: -1}, upper=0)
        other_uses = {lp.add_column(rng.randint(1, 9), upper=1): 1 for _ in range(2)}
        lp.add_row({switches[-1]: 1, **other_uses}, upper=1)
        lp.add_row(other_uses, rng.choice((0, 1, 1)))
    bought = lp.add_column(_decimal(rng, 20, 40), upper=rng.choice((15, 100)))
    lp.add_row(dict.fromkeys([*lines, bought], 1), rng.randint(16, 60))
    return lp


def trace_amounts(rng: Random) -> Lp:
    """A feed mill counts grain and trace additives alike in tonnes. The cap on the additives may be too tight."""
    lp, trace = Lp(), _ten_to(rng, -11, -9)
    grains, additives = _add_diet(lp, rng), _add_diet(lp, rng, trace, rng.choice((1, 1 / trace)))
    lp.add_row(dict.fromkeys(additives, 1), upper=rng.randint(6, 20) * trace, unit=trace)
    lp.add_row(dict.fromkeys(grains + additives, 1), upper=100)
    return lp


def stand_ins(rng: Random) -> Lp:
    """A program that cannot write infinity exports a product mix with ranged rows. A sideline may have no other end."""
    lp, big = Lp("max"), rng.choice((10**9, 2147483647, 999999999999, 10**15))
    products = [lp.add_column(_decimal(rng, 1, 30), upper=big) for _ in range(rng.randint(3, 6))]
    for _ in range(rng.randint(2, 4)):
        lp.add_row({product: _decimal(rng, 1, 5, 1) for product in products}, -big, rng.randint(100, 300))
    for first, second in (rng.sample(products, 2) for _ in range(2)):
        lp.add_row({first: 1, second: -1}, rng.randint(-10, 10), big)
    price, margin = _decimal(rng, 1, 9), rng.choice((0, 0, 1))
    bought, sold = lp.add_column(-price, -big, big), lp.add_column(price + margin, -big, big)
    lp.add_row({sold: 1, bought: -1, products[0]: -1}, -big, rng.randint(1, 20))
    return lp


def second_stage(rng: Random) -> Lp:
    """A buyer holds the cost at the optimum that a solver printed, to 13 to 15 digits, and turns to a second goal."""
    first, unit = Lp(), _ten_to(rng, 0, 5)
    foods = _add_diet(first, rng, unit)
    costs, optimum = dict(zip(foods, first.costs, strict=True)), first.truth.objective
    assert optimum is not None
    emissions, is_equation = [_decimal(rng, 1, 9) for _ in foods], rng.random() < 0.3

    def held_at(cost: Fraction) -> Lp:
        held = Limit(costs, cost if is_equation else 0, cost, unit)
        return replace(first, costs=[*emissions], rows=[*first.rows, held])

    return replace(held_at(printed(optimum, rng.randint(13, 15))), meant=held_at(optimum))


def budget_in_cents(rng: Random) -> Lp:
    """A treasury shares out up to 1e13 cents. The claims miss the budget by a cent, meet it, or leave a few over."""
    lp, size = Lp(), 10 ** rng.randint(10, 12)
    claims = [rng.randint(size, 2 * size) for _ in range(rng.randint(3, 5))]
    grants = [(lp.add_column(), lp.add_column()) for _ in claims]
    for parts, claim in zip(grants, claims, strict=True):
        lp.add_row(dict.fromkeys(parts, 1), claim)
    budget, loan = sum(claims) + rng.choice((-1, -1, 0, 3)), lp.add_column(1, upper=rng.choice((0, 100)))
    federal = rng.randint(budget // 4, budget // 2)
    lp.add_row({part: 1 for part, _ in grants}, upper=federal)
    lp.add_row({**{part: 1 for _, part in grants}, loan: -1}, upper=budget - federal)
    return lp


def compound_growth(rng: Random) -> Lp:
    """An economist lets capital multiply over many periods, and discounts what is consumed just about as fast."""
    lp, growth = Lp("max"), rng.choice((Fraction("1.5"), 2, 3, Fraction("3.7")))
    discount = 1 / (growth * _decimal(rng, 90, 110, 0) / 100)
    carried: dict[int, Exact] = {}
    for period in range(rng.randint(15, 22)):
        size = printed(growth**period, 3)
        consumed = lp.add_column(printed(discount**period, 6), size, rng.choice((inf, 20 * size)), size)
        kept = lp.add_column(unit=size)
        lp.add_equation({consumed: 1, kept: 1, **carried}, 0 if carried else 100, size)
        carried = {kept: -growth}
    return lp


def currency_cycle(rng: Random) -> Lp:
    """A trader looks for arbitrage among cross rates. One quote is off by 1e-9 to 1e-6, and may have a limit."""
    worths = [Fraction(1), *rng.sample([Fraction(worth) for worth in ("1.25", "0.5", "0.01", "0.00005", "50000")], 3)]
    lp, pairs = Lp("max"), list(permutations(range(len(worths)), 2))
    odd, edge = rng.choice(pairs), rng.choice((1, 1, 1, -1)) * _ten_to(rng, -9, -6)
    limit = rng.choice((inf, 10**7, 10**9))
    balances: list[dict[int, Exact]] = [{} for _ in worths]
    for sold, bought in pairs:
        unit, gain = 1 / worths[sold], edge if (sold, bought) == odd else -abs(edge) / 10
        trade = lp.add_column(upper=limit * unit, unit=unit)
        balances[sold][trade], balances[bought][trade] = 1, -(1 + gain) / unit / worths[bought]
    balances[0][lp.add_column(1)] = 1
    for balance, worth in zip(balances, worths, strict=True):
        lp.add_equation(balance, 100 if worth == 1 else 0, 1 / worth)
    return lp


def ranked_goals(rng: Random) -> Lp:
    """A manager ranks three goals by weights of 1e12, 1e6 and 1. The first ones can often be met in full."""
    lp = Lp()
    shifts = [lp.add_column(upper=rng.randint(20, 40)) for _ in range(rng.randint(4, 7))]
    lp.add_row(dict.fromkeys(shifts, 1), upper=60)
    for weight, target in ((10**12, 100), (10**6, rng.choice((150, 300))), (1, 600)):
        for _ in range(2):
            cover = {shift: rng.randint(1, 9) for shift in shifts}
            lp.add_row({**cover, lp.add_column(weight): 1}, target + rng.randint(0, 50))
    return lp


def thin_margin(rng: Random) -> Lp:
    """A clearing house passes on huge volumes at cost, and earns only on the few units that it may keep or add."""
    lp, volume, extras = Lp("max"), 10 ** rng.randint(8, 12), {}
    for _ in range(rng.randint(2, 4)):
        price, contract = rng.randint(20, 99), rng.randint(volume, 2 * volume)
        bought, sold = lp.add_column(-price, contract), lp.add_column(price, upper=contract + rng.randint(1, 30))
        extra = lp.add_column(-_decimal(rng, 5, 19))
        lp.add_row({sold: 1, bought: -1, extra: -1}, upper=-rng.randint(0, 3))
        extras[extra] = rng.choice((1, 2, 4))
    lp.add_row(extras, upper=rng.randint(10, 60))
    return lp


def moments(rng: Random) -> Lp:
    """A statistician bounds a polynomial density by its moments: a Hilbert matrix, with its fractions cleared."""
    lp, known = Lp(rng.choice(("min", "max"))), rng.randint(4, 9)
    planted = [rng.randint(0, 9) for _ in range(known + rng.randint(0, 3))]
    weights = [lp.add_column(_decimal(rng, 1, 9)) for _ in planted]
    for order in range(1, known + 1):
        common = lcm(*range(order, order + len(weights)))
        row = [common // (order + k) for k in range(len(weights))]
        lp.add_equation(dict(zip(weights, row, strict=True)), dot(row, planted), common)
    return lp


def reservoir(rng: Random) -> Lp:
    """A utility releases a few cubic metres a day from a lake of up to 1e12, which must end at a given level."""
    lp, full, days = Lp("max"), rng.randint(10, 99) * 10 ** rng.randint(7, 10), rng.randint(4, 12)
    inflows, least = [rng.randint(5, 30) for _ in range(days)], rng.randint(1, 5)
    level = lp.add_column(0, full, full)
    for inflow in inflows:
        before, level = level, lp.add_column(0, full - 60, full + 400)
        released = lp.add_column(_decimal(rng, 1, 9), least, 40)
        lp.add_equation({level: 1, before: -1, released: 1}, inflow)
    highest = full + sum(inflows) - least * days
    lp.add_row({level: 1}, rng.choice((full, full, highest - 1, highest + 1)))
    return lp


def survey(rng: Random) -> Lp:
    """A surveyor fits the largest circle in a plot of a few metres, in grid coordinates given in millimetres."""
    lp, corner = Lp("max"), (rng.randint(3 * 10**8, 7 * 10**8), rng.randint(4 * 10**9, 9 * 10**9))
    east, north, radius = lp.add_column(), lp.add_column(), lp.add_column(1)
    room = rng.choice((-20, 5, 5000))  # the first leaves no plot between the fences
    for signs in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
        for a, b, length in rng.sample(((3, 4, 5), (12, 5, 13), (8, 15, 17), (21, 20, 29), (24, 7, 25)), 2):
            normal = a * signs[0], b * signs[1]
            fence = dot(normal, corner) + length * (room + rng.randint(0, 15))
            lp.add_row({east: normal[0], north: normal[1], radius: length}, upper=fence, unit=length)
    return lp


FAMILIES = {
    family.__name__: family
    for family in (
        *(clock_fit, scaled_clock_fit, interpolation, switch_chains, trace_amounts, stand_ins, second_stage),
        *(budget_in_cents, compound_growth, currency_cycle, ranked_goals, thin_margin, moments, reservoir, survey),
    )
}


@cache
def hostile_lp(family: str, seed: int) -> Lp:
    return FAMILIES[family](Random(f"{family}/{seed}"))
