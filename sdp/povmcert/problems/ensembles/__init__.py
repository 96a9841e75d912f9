"""Telling users' own states apart."""
