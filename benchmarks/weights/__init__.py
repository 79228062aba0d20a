"""Fit the cost model, `lpcli/system/costs.py`, to measurements: `python -m benchmarks.weights --help`."""
