"""The optimum as a change goes from nothing to its full size: the `path` of models, its `tracing`, and the `curve`."""
