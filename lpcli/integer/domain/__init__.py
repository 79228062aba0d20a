"""The bounds of the columns at a node, and what the rows imply for them."""
