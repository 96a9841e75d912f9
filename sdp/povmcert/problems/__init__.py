"""Proving: numbers in, a claim and its certificate out. There is a folder for each kind of problem.

Every kind asks the same question. A state rho_y comes with the prior eta_y, and guessing x for it
costs f(x, y). With W_x the sum over y of f(x, y) eta_y rho_y, the optimum is

    min sum_x tr(W_x E_x) over all POVMs E  =  max tr Gamma over all Gamma <= every W_x.

So a measurement and a dual Gamma enclose it. The kinds differ in how they find the two.
"""
