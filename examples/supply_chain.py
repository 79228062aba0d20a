"""Write the plan of a supply chain for a quarter, as an LP file: python examples/supply_chain.py supply.lp

Four plants make eight products, store them, and ship them to twenty customers, whose demand peaks in the middle of the
quarter. The cheap plants emit the most, and there is a cap on CO2. docs/troubleshooting.md works with this model.
"""

import math
import random
import sys
from itertools import product

import scipy.sparse

import lpcli

# The hours that a plant has each week, its cost and its kilograms of CO2 for an hour, and its place on the map.
PLANTS = {
    "Cork": (900, 52, 11, (0, 8)),
    "Graz": (900, 47, 19, (7, 6)),
    "Izmir": (1100, 33, 42, (10, 0)),
    "Lyon": (1000, 49, 7, (4, 5)),
}
PRODUCTS = [f"P{number}" for number in range(1, 9)]
CUSTOMERS = [f"C{number}" for number in range(1, 21)]
WEEKS = range(1, 14)
STORAGE = 1200  # units, at each plant
HOLDING_COST, FREIGHT = 0.6, 0.9  # for a unit: for a week, and for a step on the map
CO2_CAP = 900_000


def supply_chain(seed=0):
    draw = random.Random(seed).random
    hours = {item: round(0.5 + draw(), 2) for item in PRODUCTS}
    places = {customer: (10 * draw(), 8 * draw()) for customer in CUSTOMERS}
    limits, columns = {"co2": (-math.inf, CO2_CAP)}, {}

    for item, customer, week in product(PRODUCTS, CUSTOMERS, WEEKS):
        season = 1 + 0.35 * math.sin(math.pi * (week - 3) / 8)
        limits[f"demand({item},{customer},{week})"] = round(season * (9 + 18 * draw())), math.inf

    for (plant, (capacity, wage, emission, place)), week in product(PLANTS.items(), WEEKS):
        busy, full = f"capacity({plant},{week})", f"storage({plant},{week})"
        limits[busy] = -math.inf, capacity
        for item in PRODUCTS:
            balance, time = f"balance({item},{plant},{week})", hours[item]
            limits[balance] = 0, 0
            uses = {balance: 1, busy: time, "co2": round(emission * time, 2)}
            columns[f"make({item},{plant},{week})"] = round(wage * time, 2), uses
            if week + 1 in WEEKS:
                limits[full] = -math.inf, STORAGE
                uses = {balance: -1, f"balance({item},{plant},{week + 1})": 1, full: 1}
                columns[f"stock({item},{plant},{week})"] = HOLDING_COST, uses
            for customer in CUSTOMERS:
                uses = {balance: -1, f"demand({item},{customer},{week})": 1}
                freight = round(FREIGHT * math.dist(place, places[customer]), 2)
                columns[f"ship({item},{plant},{customer},{week})"] = freight, uses
    return model_of(limits, columns)


def model_of(limits, columns):
    """`limits` has a pair for each row, and `columns` a cost and the entries by row for each column."""
    place = {row: i for i, row in enumerate(limits)}
    A = scipy.sparse.dok_array((len(limits), len(columns)))
    for j, (_, uses) in enumerate(columns.values()):
        for row, value in uses.items():
            A[place[row], j] = value
    costs, (lower, upper) = [cost for cost, _ in columns.values()], zip(*limits.values(), strict=True)
    return lpcli.Model(costs, A, lower, upper, name="supply", row_names=limits, column_names=columns)


if __name__ == "__main__":
    lpcli.write(supply_chain(), sys.argv[1] if len(sys.argv) > 1 else "supply.lp")
