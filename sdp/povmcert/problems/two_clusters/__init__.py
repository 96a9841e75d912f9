"""Two clusters: the paper's problem. docs/mathematics.md derives what is used here.

problem, clusterings   what is asked, and the hypothesis states
proving                the steps from a problem to its proof; start here
thetas, verdicts       with symmetry: every eigenvalue of the W_x, and what they decide
matrix_sdp             without symmetry: the general SDP
seed                   a numerical cross-check of the thetas
cost_table, by_distance, named_costs, state_distances, formula_cost, priors
                       the costs and priors that treat all systems alike
candidates, mixtures   the cost of the user's own measurement
certificate            the sections of the certificate, written and read
measurement            the optimal measurement as matrices
"""
