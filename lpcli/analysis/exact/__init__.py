"""Proofs in rational arithmetic: `proof.py` leads through them."""
