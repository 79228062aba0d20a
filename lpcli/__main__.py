"""`python -m lpcli` is the same program as `lpcli`."""

from lpcli.cli import main

if __name__ == "__main__":
    main()
