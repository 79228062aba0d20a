"""The revised simplex method with bounds: dual, primal, and the crossover from an interior point."""
