"""Loops that change a model and solve it again, timed on `lpcli.Solver` and on HiGHS."""
