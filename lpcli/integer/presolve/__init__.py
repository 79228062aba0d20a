"""Integer presolve. It computes exactly, in decimals, or rounds so that no point is lost and none is gained."""
