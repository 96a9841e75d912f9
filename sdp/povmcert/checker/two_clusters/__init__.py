"""The part for two clusters. Read it in this order, beside docs/mathematics.md:

    certificate   the keys, and which checks they call for
    costs         the paper's four costs, from their names
    sectors       the eigenvalues theta of a covariant problem
    by_distance   the same in fewer steps, for a cost of the Hamming distance
    problem       the `problem` section
    covariant     sector proofs, the rule and the verdicts

That is all for a proof with the method `sectors`. Other certificates need more:

    ../matrices, spaces, matrix_proof   for the methods `block` and `dense`
    ../formulas, formula_cost           for a cost that is a formula
    family                              for the claim `smallest`
    candidate, mixtures, ../measurements, ../pretty_good
                                        for the claim `candidate`; see docs/proofs/candidates.md
"""
