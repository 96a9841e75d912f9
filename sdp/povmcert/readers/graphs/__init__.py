"""Graphs on the systems."""
