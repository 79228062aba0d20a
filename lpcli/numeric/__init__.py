"""Arrays, the sparse matrix, and sums in twice the precision."""
