"""A solution becomes a certificate: rounding, writing, and having it checked."""
