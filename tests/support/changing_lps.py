"""A small model kept in plain lists, and random changes that are made to it and to a `Solver` alike."""

import copy
import pickle

import numpy as np
import scipy.sparse

from lpcli import Model, Solver

INF = np.inf
LARGEST = 8  # rows or columns, so that the simplex method in fractions stays quick


class Twin:
    """A line is a dictionary with a name, bounds and perhaps a cost. `entries` has a key (row name, column name)."""

    def __init__(self, seed, **options):
        self.rng, self.solver = np.random.default_rng(seed), Solver(**options)
        self.rows, self.columns, self.entries = [], [], {}
        self.sense, self.constant, self.made = "min", 0.0, 0

    def model(self):
        A = [[self.entries.get((row["name"], column["name"]), 0) for column in self.columns] for row in self.rows]
        bounds = [[line[side] for line in lines] for lines in (self.rows, self.columns) for side in ("lower", "upper")]
        return Model(
            [column["cost"] for column in self.columns],
            np.reshape(A, (len(self.rows), len(self.columns))),
            *bounds,
            sense=self.sense,
            constant=self.constant,
            row_names=[row["name"] for row in self.rows],
            column_names=[column["name"] for column in self.columns],
        )

    def change(self):
        CHANGES[self.rng.integers(len(CHANGES))](self)

    def set_costs(self):
        chosen, given = self._some(self.columns)
        costs = self._numbers(len(chosen))
        self.solver.set_costs(given, costs)
        for column, cost in zip(chosen, costs, strict=True):
            column["cost"] = cost

    def set_column_bounds(self):
        self._set_bounds(self.columns, self.solver.set_column_bounds, 2)

    def set_row_bounds(self):
        self._set_bounds(self.rows, self.solver.set_row_bounds, 8)

    def set_entries(self):
        (rows, given_rows), (columns, given_columns) = self._some(self.rows), self._some(self.columns)
        count = min(len(rows), len(columns))
        values = self._numbers(count) * self.rng.choice([1, 1, 1, 256])
        self.solver.set_entries(given_rows[:count], given_columns[:count], values)
        for row, column, value in zip(rows, columns, values, strict=False):
            self.entries[row["name"], column["name"]] = value

    def add_columns(self):
        new = self._new_lines(self.columns, 2)
        A = self._block(self.rows, new)
        self.solver.add_columns([column["cost"] for column in new], A, *_bounds_and_names(new))
        self.columns += new

    def add_rows(self):
        new = self._new_lines(self.rows, 8)
        self.solver.add_rows(self._block(new, self.columns), *_bounds_and_names(new))
        self.rows += new

    def delete_columns(self):
        chosen, given = self._some(self.columns)
        self.solver.delete_columns(given)
        self.columns = [column for column in self.columns if column not in chosen]

    def delete_rows(self):
        chosen, given = self._some(self.rows)
        self.solver.delete_rows(given)
        self.rows = [row for row in self.rows if row not in chosen]

    def set_objective(self):
        self.solver.sense = self.sense = ("min", "max")[self.rng.integers(2)]
        self.solver.constant = self.constant = float(self.rng.integers(-9, 10))

    def stop_early(self):
        self.solver.solve(max_iter=int(self.rng.integers(2)))

    def be_copied(self):
        self.solver = copy.copy(self.solver) if self.rng.integers(2) else pickle.loads(pickle.dumps(self.solver))

    def _some(self, lines):
        """A few of the lines, and their positions or their names."""
        places = self.rng.permutation(len(lines))[: self.rng.integers(1, 3)]
        chosen = [lines[k] for k in places]
        return chosen, places if self.rng.integers(2) else [line["name"] for line in chosen]

    def _numbers(self, *shape):
        return self.rng.integers(-4, 5, shape) / 2

    def _bounds(self, spread):
        """Most keep zero inside, so that most models are feasible."""
        low, high = -int(self.rng.integers(spread + 1)), int(self.rng.integers(spread + 1))
        kinds = [(low, high), (low, high), (0, high), (0, INF), (-INF, high), (low, INF), (-INF, INF)]
        kinds += [(0, 0), (high, high), (1, 1 + high)][: self.rng.integers(4)]
        return dict(zip(("lower", "upper"), kinds[self.rng.integers(len(kinds))], strict=True))

    def _set_bounds(self, lines, setter, spread):
        chosen, given = self._some(lines)
        for line in chosen:
            line |= self._bounds(spread)
        setter(given, *_bounds_and_names(chosen)[:2])

    def _new_lines(self, lines, spread):
        count = min(int(self.rng.integers(1, 4)), LARGEST - len(lines))
        self.made += count
        names = [f"line{self.made - k}" for k in range(count)]
        return [{"name": name, "cost": float(self._numbers()), **self._bounds(spread)} for name in names]

    def _block(self, rows, columns):
        A = self._numbers(len(rows), len(columns)) * self.rng.integers(2, size=(len(rows), len(columns)))
        self.entries |= {(rows[i]["name"], columns[j]["name"]): value for (i, j), value in np.ndenumerate(A)}
        layouts = (np.array, scipy.sparse.csr_array, scipy.sparse.csc_matrix, scipy.sparse.coo_array)
        return layouts[self.rng.integers(len(layouts))](A)


def _bounds_and_names(lines):
    return [[line[key] for line in lines] for key in ("lower", "upper", "name")]


CHANGES = (
    *(Twin.set_costs, Twin.set_column_bounds, Twin.set_row_bounds, Twin.add_columns, Twin.add_rows) * 2,
    *(Twin.set_entries, Twin.delete_columns, Twin.delete_rows, Twin.set_objective, Twin.stop_early, Twin.be_copied),
)
