"""Sweeps: a problem of two clusters for every d, or along a real parameter."""
