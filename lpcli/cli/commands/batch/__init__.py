"""`lpcli batch`: the command, its own options and files, its progress and its tables."""
