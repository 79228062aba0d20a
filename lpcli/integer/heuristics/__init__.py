"""Ways to guess a good integer point. Each guess goes to the check, so none needs to be safe."""
