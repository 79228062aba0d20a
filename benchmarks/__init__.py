"""The harness behind the figures in the docs: `python -m benchmarks --help`."""
