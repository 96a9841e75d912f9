"""Clusterings, costs, priors, hypothesis states, and the readers of users' files."""
