"""Pictures of a solve. Only `pictures` and `trace` can be imported without Matplotlib."""
