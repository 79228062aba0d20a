"""AMPL's .nl files (Gay 2005, "Writing .nl Files"), as far as they state a linear model."""
