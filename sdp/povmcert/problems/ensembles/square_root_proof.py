"""The proof for independent pure states under the error cost, from a weighted square root.

Let P > 0 and a diagonal W > 0 satisfy P W P <= G. Then W^(1/2) P holds the amplitudes of a
measurement, which succeeds with the probability sum_i t_i w_i P_ii, where t_i = eta_i P_ii. No
measurement does better than max_i t_i times (sum_i w_i P_ii + spill), where the spill bounds tr
P^-1 (G - P W P). The two meet where all t_i are equal, and `weighted_root.py` finds such weights.
This is equation (3) of docs/proofs/ensembles.md.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy.linalg import LinAlgError, cholesky

from ...certificates.document import Section
from ...support.arrays import Array, adjoint
from ...support.numbers import Interval, decimal_above, decimal_text
from .exact_matrix import ExactMatrix, exact_matrix_in
from .measurement import OnSpan
from .problem import Ensemble
from .span import EPSILON
from .weighted_root import (
    best_weights,
    lift_small_priors,
    refine_root_and_weights,
    refined_root,
    weighted_root,
)
from .witness import OptimumWitness, in_decimals

MAX_SHARP_STATES = 32
SMALL_RATE = Fraction(1, 10**5)
PRETTY_GOOD_PLACES = 190  # The checker rounds a distance to 60 decimals.
MAX_PLACES = 760  # The squares of smaller numbers leave the range of floats.


@dataclass(frozen=True, eq=False)
class Root:
    """P and the diagonal of W, with a Cholesky factor that shows P > 0, and the spill."""

    P: ExactMatrix
    weights: ExactMatrix  # one row
    cholesky: ExactMatrix
    spill: Fraction

    @property
    def shares(self) -> list[Fraction]:
        """w_i P_ii."""
        unit = self.weights.denominator * self.P.denominator
        return [Fraction(entry, unit) for entry in self.weights.real[0] * self.P.real.diagonal()]

    def section(self) -> Section:
        return {
            "root": self.P.section(lower=True),
            "cholesky": self.cholesky.section(lower=True),
            "weights": self.weights.section(),
            "spill": decimal_text(self.spill),
        }


def off_diagonal_sums(matrix: Array) -> Array:
    sizes = abs(matrix.real) + abs(matrix.imag) if np.iscomplexobj(matrix) else abs(matrix)
    return sizes.sum(axis=1) - sizes.diagonal()


def add_cholesky_factor(P: ExactMatrix, values: Array, weights: ExactMatrix, rest: Array) -> Root:
    """`values` is P in floating point, and `rest` the diagonal of G - P W P.

    The factor L is that of P less a diagonal floor. So P - L L^H is diagonally dominant, which
    shows that P is at least that floor, and bounds the spill.
    """
    diagonal = values.diagonal().real
    least = np.linalg.eigvalsh(values / np.sqrt(np.outer(diagonal, diagonal)))[0]
    if not least > 1e-9:
        raise LinAlgError("the root is too near to a singular matrix")
    floors = 0.9 * least * diagonal
    step = floors.min() / (40 * len(P) * math.sqrt(diagonal.max()))
    places = max(0, 1 - math.frexp(step)[1])
    L = ExactMatrix.of(cholesky(values - np.diag(floors), lower=True), places)
    return Root(P, weights, L, decimal_above(2.5 * float((rest / floors).sum())))


def rounded_root(G: Array, weights: Array) -> Root:
    """The root of G less a small diagonal, which outweighs all rounding in G - P W P."""
    places = 53 - math.frexp(weights.min())[1]
    shift = np.zeros(len(G))
    for _ in range(8):
        P = weighted_root(G - np.diag(shift), weights)
        amplitudes = np.sqrt(weights)[:, None] * P
        rest, sizes = G - adjoint(amplitudes) @ amplitudes, abs(amplitudes)
        # Twice what is seen of the rest, and a bound on what floating point cannot see.
        needed = 2 * off_diagonal_sums(rest) + EPSILON * (
            4 * sizes.T @ sizes.sum(axis=1) + len(G) / 8
        )
        if (rest.diagonal().real >= needed).all():
            exact = ExactMatrix.of(P, max(0, 60 - math.frexp(P.diagonal().real.min())[1]))
            return add_cholesky_factor(
                exact, P, ExactMatrix.of(weights[None], places), rest.diagonal().real
            )
        shift = np.maximum(2 * needed + abs(rest.diagonal() - shift), 2 * shift)
    raise LinAlgError("rounding outweighs the least eigenvalue")


def rate_exponent(problem: Ensemble) -> int:
    """Roughly, the binary logarithm of the error of the worst pair."""
    values, prior = problem.states.overlaps, problem.prior_values
    pairs = np.minimum.outer(prior, prior) ** 2 / np.maximum(np.add.outer(prior, prior), 1e-300)
    rough_rate = float((pairs * abs(values - np.diag(values.diagonal())) ** 2).max())
    return math.frexp(rough_rate or 1e-30)[1]


def sharp_root(problem: Ensemble, weights: Array) -> Root | None:
    """To many more places than the error rate has."""
    G, values, side = problem.states.gram, problem.states.overlaps, problem.states.count
    places = min(MAX_PLACES, 90 - rate_exponent(problem))
    unit, shift = 2 ** (places + 8), Fraction(8 * side, 2**places)
    least = max(max(problem.prior.weights) / 2**places, Fraction(1, 10**100))
    entries = [int(unit / max(weight, least)) for weight in problem.weights]
    diagonal = ExactMatrix(np.diag(np.array(entries, dtype=object)), None, unit)
    start = weighted_root(values, weights)
    found = refine_root_and_weights(
        G - ExactMatrix.identity(side) * shift, diagonal, start, weights, places
    )
    if found is None:
        return None
    return add_cholesky_factor(
        found[0], found[0].floats(), found[1], np.full(side, 1.2 * float(shift))
    )


def orthogonal_root(problem: Ensemble) -> Root | None:
    """For orthogonal kets P = 1 is exact, and so is the optimum 0."""
    G = problem.states.gram
    if np.count_nonzero(G.real) > len(G) or G.imag is not None:
        return None
    one = ExactMatrix.identity(len(G))
    return Root(
        one, ExactMatrix(G.real.diagonal()[None], None, G.denominator), one * 0, Fraction(0)
    )


def error_bounds(root: Root, problem: Ensemble) -> Interval:
    """The dual's bound and the measurement's, as at the top of this file."""
    pairs = zip(problem.weights, root.P.diagonal(), strict=True)
    levels, shares = [weight * entry for weight, entry in pairs], root.shares
    attained = sum(level * share for level, share in zip(levels, shares, strict=True))
    return max(Fraction(0), 1 - max(levels) * (sum(shares) + root.spill)), Fraction(1 - attained)


def square_root_measurement(problem: Ensemble, witness: Section) -> OnSpan:
    """The orthonormal vectors nearest to the weighted kets: their polar factor."""
    F, prior = cholesky(problem.states.overlaps), problem.prior_values
    left, _, right = np.linalg.svd(F * np.sqrt(exact_matrix_in(witness["weights"]).floats()[0]))
    vectors = left @ right
    gamma = (F * prior) @ adjoint(F)
    won = (F * prior * np.einsum("ij,ij->j", F.conj(), vectors)) @ adjoint(vectors)
    return OnSpan(F, list(vectors.T[:, None]), gamma - (won + adjoint(won)) / 2)


def solve_by_square_root(problem: Ensemble, max_iterations: int | None) -> OptimumWitness | None:
    """None where the states are dependent, or too nearly so."""
    G = problem.states.overlaps
    try:
        cholesky(G - 1e-13 * np.eye(len(G)))
        weights = best_weights(G, problem.prior_values, max_iterations)
        root = orthogonal_root(problem) or rounded_root(G, weights)
        lower, upper = error_bounds(root, problem)
        if len(G) <= MAX_SHARP_STATES and upper - lower > lower / 10**7 and not max_iterations:
            root = sharp_root(problem, weights) or root
            lower, upper = error_bounds(root, problem)
    except LinAlgError:
        return None
    optimum = in_decimals(lower, upper)
    return OptimumWitness("square-root", optimum, root.section())


def sharp_pretty_good(problem: Ensemble) -> tuple[Root, Fraction] | None:
    """With the slack for its rounded weights: to about ten digits of the error."""
    G, side = problem.states.gram, problem.states.count
    places = min(PRETTY_GOOD_PLACES, 45 - rate_exponent(problem))
    unit, shift = 2 ** (places + 60), Fraction(8 * side, 2**places)
    entries = [[int(weight * unit) for weight in problem.weights]]
    weights = ExactMatrix(np.array(entries, dtype=object), None, unit)
    P = refined_root(G - ExactMatrix.identity(side) * shift, weights, places)
    if P is None:
        return None
    root = add_cholesky_factor(P, P.floats(), weights, np.full(side, 1.2 * float(shift)))
    return root, Fraction(1, 2**places)


def pretty_good_root(problem: Ensemble) -> tuple[Root, Interval] | None:
    """The square root with the priors as weights, and bounds on that measurement's error."""
    prior = problem.prior_values
    if (lift_small_priors(prior) > 2 * prior).any():
        return None
    try:
        root = rounded_root(problem.states.overlaps, np.array(problem.weights, dtype=float))
        error, slack = 1 - sum(share**2 for share in root.shares), Fraction(1, 10**14)
        if len(prior) <= MAX_SHARP_STATES and error < SMALL_RATE:
            root, slack = sharp_pretty_good(problem) or (root, slack)
    except LinAlgError:
        return None
    success = sum(share**2 for share in root.shares)
    return root, (1 - success - root.spill - slack, 1 - success + slack)
