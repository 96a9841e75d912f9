"""The language of formulas: its syntax and its arithmetic."""

SUMMARY = """
A formula may use:
  N, d                  the number of systems and their dimension
  h                     the Hamming distance of guess and truth
  n_guess, n_true       the size of the smaller cluster of each
  n00, n01, n10, n11    how many systems have each (guess bit, truth bit)
  K, clusters_guess, clusters_true    the most clusters, and the number in each
  the costs above       by name, as in trace^2
  any other name        a parameter: --set t=1/2, or sweep --over t=0..1
  + - * / ^ **          arithmetic; 0.1 means 1/10
  < <= > >= == !=       comparisons, which count as 0 or 1
  min max abs floor ceil sqrt log exp
For example: --cost "min(h, 2) + abs(n_guess - n_true)/3"
"""
