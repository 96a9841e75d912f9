"""Irrep dimensions, coupling weights and irrep bases. Knows no costs."""
