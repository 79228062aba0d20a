"""The stage `refine`, for an answer that the check does not pass: `climb.py` leads through it."""
