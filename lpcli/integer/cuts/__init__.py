"""Cutting planes. Each is derived with its rounding errors, which are then taken at their worst."""
