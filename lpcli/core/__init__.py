"""The model, the options, the result and the basis: what every layer above speaks of."""
