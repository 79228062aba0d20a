"""Branch and cut: integer programs, with whole numbers exactly and a bound that is safe."""
