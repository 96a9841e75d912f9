"""The part for sweeps. Read the part for two clusters and ../formulas first.

Then read it in this order, beside docs/proofs/sweeps.md:

    certificate   the keys, and which checks they call for
    axis          places and spans of the parameter, and theta as a curve along it
    dimension     the curves over every d, and the sign of a polynomial on the integers
    affine        the curves over a parameter in which the cost is affine
    complete      the proof for every value: least sectors, verdicts, pieces and the optimum
    points        the proof for listed values only
    account       what is proved, in words
"""
