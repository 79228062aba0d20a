"""Solvers for the saddle-point system behind every Newton step."""
