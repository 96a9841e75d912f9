"""The part for three or more clusters. Read it beside docs/proofs/many-clusters.md:

shapes        shapes, clusterings, priors and dimensions
costs         the costs that have names, and those that are formulas or lists
problem       the `problem` section
error_cost    the error cost, at any N
irreps        Young's seminormal form
sectors       the operator omega, and how its eigenvalues are counted
levels        any covariant cost
dense         the SDP from its definition, for a dense proof only; it uses `../matrices`
pretty_good   the pretty-good measurement; it uses `check_verdict` of `../measurements`
certificate   the keys, the claim, and the account of what is proved
"""
