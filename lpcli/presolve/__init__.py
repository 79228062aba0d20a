"""Make a problem smaller and better scaled, and carry answers back."""
