"""Finding an exact answer: `finding.py` leads through it."""
