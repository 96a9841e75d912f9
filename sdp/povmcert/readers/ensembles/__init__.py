"""States, Gram matrices and measurements."""
