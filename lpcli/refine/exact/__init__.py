"""Finding an exact answer: `stage.py` leads through it."""
