"""`lpcli explain`: the command, and the wording of its explanations."""
