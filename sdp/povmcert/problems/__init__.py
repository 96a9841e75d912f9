"""Proving: numbers in, a claim and its certificate out. There is a folder for each kind of problem.

Every kind asks the same question. A state rho_y comes with the prior eta_y, and guessing x for it
costs f(x, y). With W_x the sum over y of f(x, y) eta_y rho_y, the optimum is

    min sum_x tr(W_x E_x) over all POVMs E  =  max tr Gamma over all Gamma <= every W_x.

So a measurement and a dual Gamma enclose it. The kinds differ in how they find the two.

Some words are used throughout:

    the paper   Sentis et al., Phys. Rev. X 9, 041029 (2019)
    SDP         semidefinite programme: the optimisation above
    irrep       an irreducible representation of the permutations; for two clusters, (N - k, k)
    sector      a part of an irrep on which W_x is a number
    theta       that number
    level       the least theta of an irrep; the paper calls it k_lambda
"""
