"""`--method auto`: which methods to try, and how to run two at once."""
