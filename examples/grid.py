"""Plan a small power grid with PyPSA: how much wind, sun, gas, storage and cable to build for one day.

It needs `pip install pypsa` beside lpcli. The only line that knows of lpcli is `optimize(network)`, where a PyPSA
program has `network.optimize()`.
"""

import logging

import numpy as np
import pypsa

from lpcli.adapters.linopy import optimize

HOURS = np.arange(24)
SUN = np.clip(np.sin((HOURS - 6) * np.pi / 12), 0, None).round(3)  # the share of its capacity that a plant can give
WIND = 0.45 + 0.35 * np.cos(HOURS * np.pi / 9)
DEMAND = 100 + 40 * np.exp(-((HOURS - 19) ** 2) / 8)  # in MW, with a peak in the evening

pypsa.options.api.legacy_string_dtype = False  # PyPSA warns until this is chosen


def grid():
    """Capital costs are for one MW and one day, and marginal costs for one MWh."""
    network = pypsa.Network(snapshots=HOURS)
    network.add("Carrier", "AC")
    network.add("Bus", ["coast", "city"], carrier="AC")
    network.add("Line", "cable", bus0="coast", bus1="city", x=0.1, r=0.01, s_nom_extendable=True, capital_cost=60)
    network.add("Load", "homes", bus="city", p_set=DEMAND)
    network.add("Generator", "wind", bus="coast", p_nom_extendable=True, p_max_pu=WIND, capital_cost=330)
    network.add("Generator", "sun", bus="city", p_nom_extendable=True, p_max_pu=SUN, capital_cost=150)
    network.add("Generator", "gas", bus="city", p_nom_extendable=True, capital_cost=120, marginal_cost=90)
    battery = {"max_hours": 4, "efficiency_store": 0.9, "cyclic_state_of_charge": True}
    network.add("StorageUnit", "battery", bus="city", p_nom_extendable=True, capital_cost=200, **battery)
    return network


def hold_back_at_seven(network, snapshots):
    """A rule that cannot be kept: at 19:00 the cable, the gas plant and the battery may each give only 40 MW."""
    model = network.model
    for kind, name in [("Line-s", "cable"), ("Generator-p", "gas"), ("StorageUnit-p_dispatch", "battery")]:
        model.add_constraints(model[kind].loc[[19], [name]] <= 40, name=f"{name}-cap")


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    settings = {"log_to_console": False, "include_objective_constant": False}
    network = grid()
    print(*optimize(network, **settings), f"at a cost of {network.objective:.2f} a day")
    built = {**network.generators.p_nom_opt, **network.storage_units.p_nom_opt, **network.lines.s_nom_opt}
    print("build", ", ".join(f"{capacity:.0f} MW of {name}" for name, capacity in built.items()))
    prices = network.buses_t.marginal_price["city"]
    print(f"a MWh in the city costs from {prices.min():.2f} to {prices.max():.2f}\n")

    print(optimize(grid(), extra_functionality=hold_back_at_seven, **settings).conflict)
