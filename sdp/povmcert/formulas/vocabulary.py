"""The names that a cost formula may use."""

PAPER_COSTS = ("error", "hamming", "trace", "infidelity")
DEFINITIONS = {
    "error": "0 for the right clustering, 1 for any other",
    "hamming": "h, the least number of systems to move to turn the guess into the truth",
    "trace": "tr|rho - sigma| of the two hypothesis states, with no factor 1/2",
    "infidelity": "1 - F, with the fidelity F = (tr|sqrt(rho) sqrt(sigma)|)^2",
    "rand": "the pairs of systems on which the clusterings disagree; h (N - h) for two clusters",
    "adjusted-rand": "1 less the adjusted Rand index of Hubert and Arabie",
    "variation-of-information": "H(guess|truth) + H(truth|guess), in nats",
    "bures": "sqrt(2 - 2 sqrt(F)) of the two hypothesis states",
    "hilbert-schmidt": "sqrt(tr (rho - sigma)^2) of the two hypothesis states",
}
PROPER_NAMES = {
    "hamming": "Hamming",
    "rand": "Rand",
    "adjusted-rand": "adjusted Rand",
    "variation-of-information": "variation of information",
    "bures": "Bures",
    "hilbert-schmidt": "Hilbert-Schmidt",
}
VARIABLES = ("N", "d", "h", "n_guess", "n_true", "n00", "n01", "n10", "n11")
VOCABULARY = (*VARIABLES, "K", "clusters_guess", "clusters_true", *DEFINITIONS)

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
