"""The types that every layer shares: model, options, result, status and the sparse matrix."""
