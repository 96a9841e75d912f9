"""The error cost: section 3 of the specification."""

from fractions import Fraction
from itertools import accumulate, groupby
from operator import ge

from .problem import Finding, Problem


def error_findings(problem: Problem) -> list[Finding]:
    """These are for the cost less 1: that is -1 for the right guess, and 0 for any other."""
    weight = {shape: problem.weight(shape) for shape in problem.prior}
    heaviest_first = sorted(weight, key=weight.__getitem__, reverse=True)
    groups = [list(group) for _, group in groupby(heaviest_first, weight.__getitem__)]
    sums = {shape: list(accumulate(shape)) for shape in weight}
    findings, paper = [], {shape: -value for shape, value in weight.items()}
    for irrep in problem.irreps:
        # Where one list of sums ends, it has reached N. So comparing up to there decides dominance.
        dominated = ([s for s in group if all(map(ge, sums[irrep], sums[s]))] for group in groups)
        guesses = next(filter(None, dominated))
        level, zero = -weight[guesses[0]], Fraction(0)
        findings.append(Finding((level, level), (zero, zero), guesses, paper, zero))
    return findings
