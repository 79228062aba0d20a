"""Other ways to write a model: its dual, its standard form, and what presolve leaves."""
