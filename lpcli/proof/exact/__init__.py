"""The check in rational arithmetic, and the fractions that it works on."""
