"""The confirmation of a vertex or a certificate in twice the precision of a double, on the numbers as written."""
