"""The stand-alone checker: the standard library only, integers and fractions only.

Read it in this order, beside docs/certificates.md and docs/mathematics.md:

    reading    strict JSON and exact numbers
    costs      the paper's four costs, from their names
    problem    the `problem` section
    sectors    the eigenvalues theta of a covariant problem
    covariant  sector proofs, the rule and the verdicts
    spaces     the matrices of the general SDP
    matrices   matrix proofs
    family     the claim that no cost of a family fails at a smaller N
    verify     a whole certificate
    command    the command line
"""
