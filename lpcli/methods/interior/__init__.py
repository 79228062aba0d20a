"""Interior-point methods, and what they have in common."""
