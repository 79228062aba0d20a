"""Power plants under uncertain demand, by Benders decomposition (Benders 1962; Van Slyke and Wets 1969).

The master problem chooses the capacities, and guesses the cost of running them. A second problem then dispatches the
plants in each scenario. Its duals give a cut: a plane below the true running cost, which corrects the master's guess.
If a scenario's demand cannot be met, the proof of that gives a cut which rules those capacities out.
"""

import numpy as np

import lpcli

PLANTS = ["base", "middle", "peak"]
BUILDING = np.array([30.0, 16.0, 4.0])  # the cost of a unit of capacity
RUNNING = np.array([10.0, 30.0, 70.0])  # and of a unit of output
DEMANDS = np.random.default_rng(0).uniform(40, 100, 50)  # all as likely


def dispatch_model():
    """The outputs, each held by a row to its capacity, and a last row for the demand."""
    return lpcli.Model(RUNNING, np.vstack([np.eye(len(PLANTS)), np.ones(len(PLANTS))]))


def cut(dispatch, capacities):
    """A row of the master problem and its lower bound, and the true running cost at these capacities."""
    dispatch.set_row_bounds(range(len(PLANTS)), -np.inf, capacities)
    cost, slopes = 0.0, np.zeros(len(PLANTS))
    for demand in DEMANDS:
        dispatch.set_row_bounds(len(PLANTS), demand, np.inf)
        result = dispatch.solve()
        if result.status == "infeasible":
            *of_plants, of_demand = result.certificate.farkas
            return np.append(np.negative(of_plants), 0), of_demand * demand, np.inf
        cost += result.objective / len(DEMANDS)
        slopes += result.duals[:-1] / len(DEMANDS)
    return np.append(-slopes, 1), cost - slopes @ capacities, cost


def whole_model():
    """All the scenarios in one linear program, to compare with."""
    scenarios, one = np.eye(len(DEMANDS)), dispatch_model().A.toarray()
    uses_capacity = np.tile(-np.eye(len(PLANTS) + 1, len(PLANTS)), (len(DEMANDS), 1))
    lower = np.ravel([[-np.inf] * len(PLANTS) + [demand] for demand in DEMANDS])
    costs = np.concatenate([BUILDING, np.tile(RUNNING / len(DEMANDS), len(DEMANDS))])
    A = np.hstack([uses_capacity, np.kron(scenarios, one)])
    return lpcli.Model(costs, A, lower, np.where(np.isinf(lower), 0, np.inf))


master, dispatch = lpcli.Solver(), lpcli.Solver(dispatch_model())
master.add_columns([*BUILDING, 1], names=[*PLANTS, "running cost"])
while True:
    plan = master.solve()
    capacities = plan.x[:-1]
    row, lower, running_cost = cut(dispatch, capacities)
    total = BUILDING @ capacities + running_cost
    print(f"the least cost lies between {plan.objective:8.2f} and {total:8.2f}")
    if total - plan.objective <= 1e-9 * plan.objective:
        break
    master.add_rows(row, lower)

print("build", ", ".join(f"{capacity:.1f} of {plant}" for plant, capacity in zip(PLANTS, capacities, strict=True)))
print(f"cost by decomposition: {total:.6f}")
print(f"cost of the whole model: {lpcli.solve(whole_model()).objective:.6f}")
