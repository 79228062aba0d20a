"""What can be said about a model beyond its solution."""
