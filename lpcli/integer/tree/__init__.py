"""The search tree: its open nodes, the choice of a branch, and the node loop."""
