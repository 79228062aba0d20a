"""Small integer programs of the kinds that tolerances get wrong."""

from fractions import Fraction

from integer_programs import INF, Builder


def price(random, low=1, high=9):
    return Fraction(random.randint(100 * low, 100 * high), 100)


def depots(random, big, unit=1):
    built, towns = Builder(), [{} for _ in range(random.randint(2, 3))]
    for _ in range(random.randint(2, 4)):
        flows = [built.column(unit * price(random)) for _ in towns]
        built.row(dict.fromkeys(flows, 1) | {built.binary(100 * unit * price(random)): -big}, upper=0)
        for terms, flow in zip(towns, flows, strict=True):
            terms[flow] = 1
    for terms in towns:
        built.row(terms, lower=random.randint(20, 90))
    return built.model()


def big_m(random):
    return depots(random, 10 ** random.randint(7, 13))


def tiny_costs(random):
    return depots(random, 1000, Fraction(1, 10 ** random.randint(7, 12)))


def either_or(random):
    """Jobs on one machine, in Unix times, kept apart by a big M."""
    built, big, opening = Builder(), 10 ** random.randint(6, 11), 1_700_000_000
    lengths, weights = ([random.randint(*ends) for _ in range(3)] for ends in ((20, 90), (1, 5)))
    starts = [built.column(weight, opening) for weight in weights]
    for a in starts:
        for b in range(a):
            is_first = built.binary()
            built.row({b: 1, a: -1, is_first: -big}, lower=lengths[a] - big)
            built.row({a: 1, b: -1, is_first: big}, lower=lengths[b])
    return built.model(constant=-opening * sum(weights))


def budget_in_cents(random):
    """The best choice of projects misses a large budget by one."""
    built, size = Builder(), 10 ** random.randint(6, 12)
    costs = [random.randint(size, 3 * size) for _ in range(random.randint(4, 7))]
    terms = {built.binary(Fraction(cost, size) + price(random, 0, 1)): cost for cost in costs}
    built.row(terms, upper=sum(random.sample(costs, len(costs) // 2)) - random.choice((0, 1, 1)))
    return built.model(sense="max")


def exact_change(random):
    """Coins of large, nearly equal worth must add up to an amount, which they may not reach."""
    built, size = Builder(), 10 ** random.randint(2, 9)
    terms = {built.column(price(random), 0, 4, True): size + 2 * random.randint(0, 9) for _ in range(3)}
    amount = sum(worth * random.randint(0, 4) for worth in terms.values()) + random.choice((0, 0, 1))
    built.row(terms, amount, amount)
    return built.model()


def decimal_lots(random):
    """Lots of 0.1, 0.3 and the like fill a limit exactly in decimals, but not in doubles."""
    built = Builder()
    sizes = [Fraction(random.choice((1, 3, 7, 11, 21)), random.choice((10, 100))) for _ in range(random.randint(2, 3))]
    limit = sum(size * random.randint(1, 9) for size in sizes)
    built.row({built.column(price(random), 0, 9, True): size for size in sizes}, random.choice((-INF, limit)), limit)
    return built.model(sense="max")


def whole_trucks(random):
    """General integers without upper bounds, which may be negative."""
    built, flows = Builder(), {}
    for _ in range(3):
        flow, trucks = built.column(price(random)), built.column(10 * price(random), random.choice((0, -3)), INF, True)
        built.row({flow: 1, trucks: -random.randint(7, 30)}, upper=0)
        flows[flow] = 1
    built.row(flows, lower=random.randint(20, 90))
    return built.model()


def open_ended(random):
    """The relaxation is unbounded. So is the program, unless no whole number fits."""
    built, low = Builder(), random.randint(1, 20)
    count, sold, made = built.column(0, 0, 9, True), built.column(-price(random)), built.column()
    built.row({sold: 1, made: -1, count: -1}, upper=0)
    built.row({count: 3}, low, low + random.randint(0, 2))
    return built.model()


TRAPS = (big_m, tiny_costs, either_or, budget_in_cents, exact_change, decimal_lots, whole_trucks, open_ended)
