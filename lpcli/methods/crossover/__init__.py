"""From an optimal interior point to an optimal basis, by pushes (`simplex/pushes.py`)."""
