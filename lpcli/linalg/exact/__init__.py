"""Sparse linear systems in rational arithmetic."""
