"""Supernodal LDLᵀ factorisation, for positive definite and quasi-definite matrices."""
