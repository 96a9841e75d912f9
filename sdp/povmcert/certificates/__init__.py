"""Rounding, writing, and having it checked. Knows no kind of problem."""
