"""Errors, exact numbers, files, processes and progress. Knows no physics."""
