"""The flow from a model to a checked result."""
