"""The MPS format, fixed and free. `docs/formats.md` states the dialect."""
