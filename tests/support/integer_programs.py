"""Seeded integer programs, and branch and bound in fractions to judge the small ones by."""

import math
from fractions import Fraction
from random import Random

import numpy as np

import lpcli
from benchmarks.awkward.oracle import Truth, truth_of

INF = math.inf


class Builder:
    def __init__(self):
        self.columns, self.rows = [], []

    def column(self, cost=0, lower=0, upper=INF, integer=False):
        self.columns.append((cost, lower, upper, integer))
        return len(self.columns) - 1

    def binary(self, cost=0):
        return self.column(cost, 0, 1, True)

    def row(self, terms, lower=-INF, upper=INF):
        self.rows.append((terms, lower, upper))

    def model(self, **keywords):
        c, lower, upper, integer = zip(*self.columns, strict=True)
        A = np.zeros((len(self.rows), len(c)))
        for i, (terms, _, _) in enumerate(self.rows):
            A[i, list(terms)] = [float(a) for a in terms.values()]
        limits = ([float(row[side]) for row in self.rows] for side in (1, 2))
        numbers = ([float(number) for number in part] for part in (c, lower, upper))
        return lpcli.Model(next(numbers), A, *limits, *numbers, integer=integer, **keywords)


def program(c, rows, upper=1, lower=0, continuous=(), **keywords):
    """Each row is its lower limit, its entries and its upper limit. The columns are binary unless it says otherwise."""
    A = np.array([row[1] for row in rows], float).reshape(len(rows), len(c))
    limits = [row[0] for row in rows], [row[2] for row in rows], np.full(len(c), lower), np.full(len(c), upper)
    return lpcli.Model(c, A, *limits, integer=[j not in continuous for j in range(len(c))], **keywords)


def integer_truth(model):
    """Each double is taken as its shortest decimal. The integer columns must be bounded."""
    best, waiting = Truth("infeasible"), [model]
    while waiting:
        node = waiting.pop()
        truth = truth_of(node)
        if truth.status == "unbounded":
            has_point = integer_truth(node.replace(c=np.zeros(model.columns))).status == "optimal"
            return Truth("unbounded") if has_point else best
        if truth.status == "infeasible" or (best.x and model.sign * (truth.objective - best.objective) >= 0):
            continue
        j = next((j for j in np.flatnonzero(model.integer) if truth.x[j].denominator > 1), None)
        if j is None:
            best = truth
            continue
        for side, value in (("column_upper", math.floor(truth.x[j])), ("column_lower", math.ceil(truth.x[j]))):
            bounds = getattr(node, side).copy()
            bounds[j] = value
            waiting.append(node.replace(**{side: bounds}))
    return best


def anything(seed):
    """A few columns of every kind, in rows of the shapes that presolve looks for, mostly around a planted point."""
    random, built = Random(seed), Builder()
    unit = random.choice((1, 1, Fraction(1, 10), Fraction(1, 4)))

    def number(largest=6):
        return random.choice((1, 1, 1, unit)) * random.randint(1, largest) * random.choice((1, 1, -1))

    point = []
    for _ in range(random.randint(3, 9)):
        low, width = random.choice((0, 0, 0, -2, 1)), random.choice((1, 1, 1, 3, 7))
        is_integer = random.random() < 0.7
        point.append(low + random.randint(0, width) * (1 if is_integer else unit))
        lower, upper = low - random.choice((0, 0, 0, 0, Fraction(1, 2))), low + width
        if not is_integer:
            lower, upper = random.choice((lower, lower, -INF)), random.choice((upper, INF))
        built.column(random.choice((0, number(), number())), lower, upper, is_integer)
    for _ in range(random.randint(2, 7)):
        columns = random.sample(range(len(point)), min(random.choice((1, 2, 2, 3, 4, 6)), len(point)))
        largest = random.choice((1, 1, 6, 30))
        terms = {j: number(largest) for j in columns}
        if random.random() < 0.15:
            terms[columns[0]] *= random.choice((100, 10**6))
        if built.rows and random.random() < 0.1:
            factor = number(3)
            terms = {j: factor * a for j, a in random.choice(built.rows)[0].items()}
        level = sum(a * point[j] for j, a in terms.items()) + (number(1) if random.random() < 0.05 else 0)
        below, above = level - random.choice((0, unit, 2)), level + random.choice((0, unit, 2))
        built.row(terms, *random.choice(((level, level), (-INF, above), (-INF, above), (below, INF), (below, above))))
    return built.model(sense=random.choice(("min", "max")), constant=random.choice((0, 0, 7.5)))


def enumerable(seed, columns=5):
    """All integer, with few points. Its decimals have no exact doubles, and its rows are tight at one of the points."""
    random, built = Random(seed), Builder()
    point = []
    for _ in range(columns):
        low, width = random.choice((0, 0, -1, 1000)), random.choice((1, 1, 2, 3))
        built.column(random.randint(-30, 30) / 10, low, low + width, True)
        point.append(low + random.randint(0, width))
    for _ in range(random.randint(2, 4)):
        unit = random.choice((1, Fraction(1, 10), Fraction(7, 100)))
        terms = {j: unit * random.randint(-9, 9) for j in random.sample(range(columns), random.randint(2, columns))}
        built.row(terms, upper=sum(a * point[j] for j, a in terms.items()))
    return built.model()


def knapsacks(seed, items=25, rows=3):
    random, built = Random(seed), Builder()
    chosen = [built.column(random.randint(20, 99), 0, random.choice((1, 1, 1, 3)), True) for _ in range(items)]
    for _ in range(rows):
        weights = {j: Fraction(random.randint(100, 999), 10) for j in chosen}
        built.row(weights, upper=sum(weights.values()) // 3)
    return built.model(sense="max")


def network_design(seed, nodes=12, arcs=45):
    """Arcs have a fixed cost, and carry flow from node 0 only if it is paid."""
    random, built = Random(seed), Builder()
    demands = [random.choice((0, 1, 2, 5, 7.5)) for _ in range(nodes - 1)]
    balances = [{} for _ in range(nodes)]
    for k in range(arcs):
        tail, head = (random.randrange(k + 1), k + 1) if k < nodes - 1 else random.sample(range(nodes), 2)
        flow, is_open = built.column(random.randint(0, 30) / 10), built.binary(random.randint(10, 60))
        built.row({flow: 1, is_open: -random.choice((sum(demands), 1000 if k < nodes else 9))}, upper=0)
        balances[tail][flow], balances[head][flow] = -1, 1
    for terms, demand in zip(balances, [-sum(demands), *demands], strict=True):
        built.row(terms, demand, demand)
    return built.model()


def lot_sizing(seed, products=3, periods=6):
    random, built = Random(seed), Builder()
    shared = [{} for _ in range(periods)]
    for _ in range(products):
        stock = None
        for uses in shared:
            made, is_set_up = built.column(random.randint(1, 3)), built.binary(random.randint(50, 200))
            left, demand = built.column(random.randint(5, 20) / 10), random.randint(0, 40)
            built.row({made: 1, left: -1} | ({} if stock is None else {stock: 1}), demand, demand)
            built.row({made: 1, is_set_up: -1e5}, upper=0)
            uses |= {made: 1, is_set_up: 2.5}
            stock = left
    for uses in shared:
        built.row(uses, upper=45 * products)
    return built.model()


def independent_set(seed, vertices=35, density=0.2):
    random, built = Random(seed), Builder()
    chosen = [built.binary(random.randint(1, 9)) for _ in range(vertices)]
    for a in chosen:
        for b in range(a):
            if random.random() < density:
                built.row({a: 1, b: 1}, upper=1)
    return built.model(sense="max")


def job_shop(seed, jobs=4, machines=3):
    """The starts and the end are free columns, so a proof meets infinite bounds."""
    random, built = Random(seed), Builder()
    end, tasks = built.column(1, -INF), [[] for _ in range(machines)]
    for _ in range(jobs):
        earlier, ready = {}, 0
        for machine in random.sample(range(machines), machines):
            start, length = built.column(0, -INF), Fraction(random.randint(10, 99), 10)
            built.row({start: 1, **earlier}, lower=ready)
            for other, other_length in tasks[machine]:
                is_first = built.binary()
                built.row({other: 1, start: -1, is_first: -1000}, lower=length - 1000)
                built.row({start: 1, other: -1, is_first: 1000}, lower=other_length)
            tasks[machine].append((start, length))
            earlier, ready = {start: -1}, length
        built.row({end: 1, **earlier}, lower=ready)
    return built.model()


def partitioning(seed, rows=14, columns=90):
    random, built = Random(seed), Builder()
    covers = [{built.binary(40): 1} if random.random() < 0.8 else {} for _ in range(rows)]
    for _ in range(columns):
        members = random.sample(covers, random.randint(2, 5))
        column = built.binary(random.randint(5, 9) * len(members))
        for terms in members:
            terms[column] = 1
    for terms in covers:
        built.row(terms, 1, 1)
    return built.model()


def computed(seed, columns=14, rows=8):
    """Its numbers have all their digits, so presolve cannot compute exactly."""
    random, built = Random(seed), Builder()
    point = [random.randint(0, 3) for _ in range(columns)]
    for j in range(columns):
        built.column(random.uniform(-1, 1), 0, random.choice((4, 9)), j % 3 != 0)
    for i in range(rows):
        terms = {j: random.uniform(-3, 3) for j in random.sample(range(columns), 4)} | {3 * i % columns: 1.0}
        level = sum(a * point[j] for j, a in terms.items())
        built.row(terms, level if i < 2 else -INF, level + (i >= 2) * random.random())
    return built.model()


def market_split(seed, rows=3, columns=22):
    """Hard for its size: no relaxation says anything."""
    random, built = Random(seed), Builder()
    chosen = [built.binary() for _ in range(columns)]
    for _ in range(rows):
        terms = {j: random.randint(0, 99) for j in chosen}
        half = sum(terms.values()) // 2
        built.row(terms | {built.column(1): 1, built.column(1): -1}, half, half)
    return built.model()


FAMILIES = (knapsacks, network_design, lot_sizing, independent_set, job_shop, partitioning, computed)
