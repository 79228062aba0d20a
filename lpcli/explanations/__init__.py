"""Why a model has its verdict: `explanation.py` puts the parts together."""
