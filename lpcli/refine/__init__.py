"""More precision for an answer that the check does not pass: iterative refinement, and then exact arithmetic."""
