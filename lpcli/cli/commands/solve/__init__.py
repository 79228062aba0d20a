"""`lpcli solve`: the command, its files, and what `--tableau` and `--plot` add."""
