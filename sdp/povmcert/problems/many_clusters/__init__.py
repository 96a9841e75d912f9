"""Three or more clusters. docs/proofs/many-clusters.md derives what is used here.

problem, shapes, states   what is asked, the clusterings, and their states
proving                   the steps from a problem to its proof; start here
patterns, costs           the pairs of clusterings up to symmetry, and a cost on them
levels                    what is found in each irrep; for the error cost, in closed form
covariant, young, roots   the same for any other cost, from characteristic polynomials
pretty_good               the cost of the pretty-good measurement
dense                     the general SDP, as outside evidence
certificate               the sections of the certificate, written and read
measurement               the optimal measurement as matrices
"""
