"""Independent pure states under the error cost: a weighted square root of their Gram matrix."""

from fractions import Fraction
from math import isqrt
from typing import Any, NamedTuple

from ..reading import Interval, expect, fields, number, require
from .algebra import Matrix, margins, read_hermitian, read_matrix
from .frames import FINE
from .problem import Ensemble


class Root(NamedTuple):
    """It is proved that P > 0, that 0 <= P W P <= G, and that tr P^-1 (G - P W P) <= spill."""

    diagonal: list[Fraction]  # of P
    weights: list[Fraction]  # the diagonal of W
    spill: Fraction


def read_root(witness: Any, where: str, ensemble: Ensemble) -> Root:
    root, factor, weights, spill = fields(witness, where, "root", "cholesky", "weights", "spill")
    side = len(ensemble.prior)
    expect(ensemble.size == side, "a square-root proof needs pure states")
    expect(ensemble.is_error, "a square-root proof needs the error cost")
    P, spill = read_hermitian(root, "the root", side), number(spill, "the spill")
    L = read_matrix(factor, "the root's Cholesky factor", side, side, lower=True)
    W = read_matrix(weights, "the weights", 1, side)
    expect(W.is_real() and min(W.real[0]) > 0, "the weights must be positive")

    floors = margins(P - L @ L.adjoint())
    require(min(floors) > 0, "the root is not shown positive")
    real, imag = (
        [[w * entry for entry in row] for w, row in zip(W.real[0], grid, strict=True)]
        for grid in (P.real, P.imag)
    )
    rest = ensemble.gram - P @ Matrix(real, imag, W.denominator * P.denominator)
    require(min(margins(rest)) >= 0, "G - P W P is not shown positive")
    # The rest is at most twice its diagonal, and P is at least diag(floors).
    spilled = sum(2 * entry / floor for entry, floor in zip(rest.diagonal(), floors, strict=True))
    require(spilled <= spill, "G - P W P is larger than the spill allows")
    return Root(P.diagonal(), [Fraction(w, W.denominator) for w in W.real[0]], spill)


def check_square_root(witness: Any, ensemble: Ensemble) -> Interval:
    """Equation (3). The measurement with the amplitudes W^(1/2) P gives the upper bound.

    With t the largest of the levels eta_i P_ii, no measurement succeeds more often than t times the
    sum of the shares w_i P_ii and the spill.
    """
    root = read_root(witness, "proof.witness", ensemble)
    levels = [weight * entry for weight, entry in zip(ensemble.weights, root.diagonal, strict=True)]
    shares = [w * entry for w, entry in zip(root.weights, root.diagonal, strict=True)]
    attained = sum(level * share for level, share in zip(levels, shares, strict=True))
    return 1 - max(levels) * (sum(shares) + root.spill), Fraction(1 - attained)


def pretty_good_error(witness: Any, ensemble: Ensemble) -> Interval:
    """Equation (6): the weights are nearly the priors, so this is nearly that measurement."""
    root = read_root(witness, "proof.candidate", ensemble)
    masses = [w * trace for w, trace in zip(root.weights, ensemble.traces, strict=True)]
    miss = sum(
        (mass - prior) ** 2 / (mass + prior)
        for mass, prior in zip(masses, ensemble.prior, strict=True)
    )
    distance = Fraction(isqrt(int(miss * FINE**2)) + 1, FINE)
    success = sum((w * entry) ** 2 for w, entry in zip(root.weights, root.diagonal, strict=True))
    slack = 3 * distance * (1 + distance)
    return 1 - success - root.spill * (1 + distance) - slack, 1 - success + slack
