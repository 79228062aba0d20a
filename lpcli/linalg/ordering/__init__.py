"""Orders of elimination that keep a symmetric factor sparse."""
