"""The algorithms that solve a linear program."""
