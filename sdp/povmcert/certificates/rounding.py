"""A numerical solution becomes a dual and a measurement that are exactly feasible.

However poor the solution is, the result is feasible; it only proves less.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..solvers.program import Solution, elements_of, least_eigenvalue, norm_of
from ..support.arrays import Array, adjoint, hermitian_part
from ..support.numbers import decimal_step, decimal_text, to_float
from .document import Section
from .sections import VECTOR_UNIT, vectors_in, whole_numbers

# Margins, in units of the largest cost. They outweigh floating-point error in all that follows.
DUAL_MARGIN = 2e-13
PRIMAL_MARGIN = 1e-10
# Small eigenvalues are dropped, to shorten the certificate, wherever that costs next to nothing.
THRESHOLDS = (1e-4, 1e-7, 1e-13)
AFFORDABLE = 1e-9


@dataclass(frozen=True, eq=False)
class Feasible:
    """Gamma, and the vectors V[x] (as rows) of E_x. The first outcome also takes what is left."""

    gamma: Array
    vectors: list[Array]
    lower: float
    upper: float


def elements_with_rest(vectors: list[Array]) -> Array:
    """The first outcome also takes what the vectors leave of 1."""
    elements = elements_of(vectors)
    elements[0] += np.eye(elements.shape[1]) - elements.sum(axis=0)
    return elements


def feasible_dual(W: Array, gamma: Array) -> Array:
    """Gamma, moved by a multiple of 1 until it lies just below every W_x."""
    gamma = hermitian_part(gamma) if np.linalg.norm(gamma, np.inf) < 30 else 0 * W[0]
    lowest = least_eigenvalue(W, gamma)
    return gamma + (lowest - DUAL_MARGIN * max(1, float(np.linalg.norm(gamma, 2)))) * np.eye(
        len(gamma)
    )


def shrink_to_fit(vectors: list[Array]) -> list[Array]:
    """The sum of their projectors becomes just under 1, where it is not nearly 0."""
    stacked = np.vstack(vectors)
    for _ in range(2):  # The second pass removes the rounding error of the first.
        values, basis = np.linalg.eigh(stacked.T @ stacked)
        kept = values > 1e-4 * max(1, values[-1])
        stacked = stacked @ ((basis[:, kept] / np.sqrt(values[kept])) @ basis[:, kept].T)
    return np.split(stacked * (1 - PRIMAL_MARGIN / 2), np.cumsum([len(V) for V in vectors])[:-1])


def factorisations(solution: Solution) -> Iterator[list[Array]]:
    """Vectors for each element, the fewest first."""
    if solution.vectors is not None:
        yield solution.vectors
        return
    values, bases = np.linalg.eigh(hermitian_part(solution.elements))
    rows = adjoint(bases) * np.sqrt(np.maximum(values, 0))[:, :, None]
    for threshold in THRESHOLDS:
        yield [V[size > threshold] for V, size in zip(rows, values, strict=True)]


def make_feasible(W: Array, solution: Solution) -> Feasible:
    """For real operators. Of the ways to factor the elements, the shortest that costs no more."""
    trials = []
    for vectors in map(shrink_to_fit, factorisations(solution)):
        vectors[0] = vectors[0][:0]
        trials.append((float(np.vdot(W, elements_with_rest(vectors))), vectors))
    allowed = min(cost for cost, _ in trials) + AFFORDABLE * norm_of(W)
    upper, vectors = next(trial for trial in trials if trial[0] <= allowed)
    gamma = feasible_dual(W, solution.gamma)
    return Feasible(gamma, vectors, float(np.trace(gamma)), upper)


def of_zero_cost(W: Array) -> Feasible:
    """Needs no margin: zero is the one singular matrix that the checker accepts as positive."""
    return Feasible(W[0], [W[0][:0]] * len(W), 0.0, 0.0)


def dual_item(part: Feasible, metric: Array, cost_unit: Fraction) -> Section:
    """Gamma between the vectors of an orthogonal basis, whose squared lengths are `metric`."""
    unit = decimal_step(cost_unit / 10**18)
    form = part.gamma * np.sqrt(np.outer(metric, metric.astype(float))) * float(cost_unit / unit)
    return {
        "unit": decimal_text(unit),
        "gamma": [whole_numbers(row[: i + 1]) for i, row in enumerate(form)],
    }


def primal_item(part: Feasible, metric: Array) -> list[list[list[str]]]:
    """The measurement's vectors, as coefficients of that basis."""
    scale = VECTOR_UNIT / np.sqrt(metric)
    return [[whole_numbers(vector * scale) for vector in V] for V in part.vectors]


def matrices_in(dual: Section, primal: list[list[list[str]]], metric: Array) -> tuple[Array, Array]:
    """The elements and Gamma in an orthonormal basis: the inverse of the two functions above."""
    side, lengths = len(metric), np.sqrt(metric)
    lower = np.array([row + ["0"] * (side - len(row)) for row in dual["gamma"]], dtype=float)
    form = (lower + np.tril(lower, -1).T) / VECTOR_UNIT
    gamma = form / np.outer(lengths, lengths) * to_float(Fraction(dual["unit"]) * VECTOR_UNIT)
    return elements_with_rest([vectors_in(rows, side) * lengths for rows in primal]), gamma
