"""Proofs for any cost: the general matrix proof, and Helstrom's formula for two states."""

from fractions import Fraction
from typing import Any

from ..matrices import space_bounds
from ..reading import Interval, expect, fields, number, require
from .algebra import Matrix, identity, is_semidefinite, read_hermitian
from .frames import Factor, read_factor
from .problem import Ensemble, Listed

MAX_SIDE = 512


def small_factor(value: Any, ensemble: Ensemble) -> Factor:
    factor = read_factor(value, ensemble)
    side, count = len(factor.states.vectors[0][0]), max(len(ensemble.costs), len(ensemble.prior))
    expect(
        side <= MAX_SIDE and count * side**2 <= ensemble.max_entries,
        f"this proof needs a side up to {MAX_SIDE}, and count x side^2 up to "
        f"{ensemble.max_entries}",
    )
    return factor


def check_dense(witness: Any, ensemble: Ensemble) -> Interval:
    factor, dual, primal = fields(witness, "proof.witness", "factor", "dual", "primal")
    states, slack = small_factor(factor, ensemble)
    weights = [prior / ensemble.cost.denominator for prior in ensemble.prior]
    part = states.space(), dual, primal
    lower, upper = space_bounds(ensemble.costs, weights, ensemble.largest, part)
    return lower - slack, upper + slack


def density_matrix(states: Listed, y: int) -> Matrix:
    V = Listed([states.vectors[y]], states.is_complex).matrix()
    unscaled = V @ V.adjoint()
    return unscaled.scaled(1 / sum(unscaled.diagonal(), Fraction(0)))


def check_helstrom(witness: Any, ensemble: Ensemble) -> Interval:
    """The optimum is (tr W_0 + tr W_1 - |D|) / 2, where |D| is the trace norm of D = W_0 - W_1."""
    factor, sign, margin = fields(witness, "proof.witness", "factor", "sign", "margin")
    expect(len(ensemble.costs) == len(ensemble.prior) == 2, "this needs two states and two guesses")
    states, slack = small_factor(factor, ensemble)
    S, one = read_hermitian(sign, "the sign", states.dimension), identity(states.dimension)
    first, second = (
        [
            cost * prior / ensemble.cost.denominator
            for cost, prior in zip(row, ensemble.prior, strict=True)
        ]
        for row in ensemble.costs
    )
    D = density_matrix(states, 0).scaled(first[0] - second[0])
    D += density_matrix(states, 1).scaled(first[1] - second[1])
    turned = S @ D
    Y = (turned + turned.adjoint()).scaled(Fraction(1, 2)) + one.scaled(
        number(margin, "the margin")
    )
    require(is_semidefinite(one - S @ S), "the sign is not shown to lie between -1 and 1")
    require(is_semidefinite(Y - D) and is_semidefinite(Y + D), "Y is not shown to lie above +-D")
    total, least, most = sum(first + second), sum(turned.diagonal()), sum(Y.diagonal())
    return Fraction(total - most) / 2 - slack, Fraction(total - least) / 2 + slack
