"""Sparse LU factorisation of unsymmetric and rectangular matrices."""
