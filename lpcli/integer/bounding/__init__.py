"""The relaxation of a node, and the safe bound that its duals prove."""
