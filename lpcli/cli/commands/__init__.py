"""A module or a package for each command. No command imports another."""
