"""A primal-dual interior-point method for the SDP of `program`.

It takes Mehrotra's predictor and corrector along the HKM direction. Every iterate is feasible, so
stopping early only widens the gap.
"""

import time
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from scipy.linalg import LinAlgError
from threadpoolctl import ThreadpoolController

from ..support.arrays import Array, adjoint, hermitian_part
from .newton import NewtonSystem
from .program import Solution, support_of

MAX_ITERATIONS = 80
TARGET_GAP = 1e-9
ACCEPTABLE_GAP = 3e-8
THREADED_SIDE = 40  # Below this, threads cost more than they save.

libraries = ThreadpoolController()


class Outcome(Enum):
    SOLVED = auto()
    STALLED = auto()
    OUT_OF_ITERATIONS = auto()


@dataclass(frozen=True, eq=False)
class Iterate:
    E: Array
    gamma: Array
    gap: float


def inverse_factors(matrices: Array) -> Array:
    """R with R M R* = 1. Raises LinAlgError where M has left the cone."""
    return np.linalg.inv(np.linalg.cholesky(matrices))


def step_length(factors: Array, direction: Array, fraction: float) -> float:
    """At most 1, and at most this fraction of the way to the boundary of the cone."""
    lowest = np.linalg.eigvalsh(factors @ direction @ adjoint(factors)).min()
    return 1.0 if lowest > -fraction else float(-fraction / lowest)


def advance(W: Array, point: Iterate) -> Iterate:
    E, S = point.E, W - point.gamma
    identity = np.eye(W.shape[1])
    primal_factors, dual_factors = inverse_factors(E), inverse_factors(S)
    T = adjoint(dual_factors) @ dual_factors
    system = NewtonSystem(E, T)

    def direction(target: Array | float) -> tuple[Array, Array]:
        """E + dE = target + Herm(E dGamma T), with a sum of 1."""
        base = target - E
        change = system.solve(identity - (E + base).sum(axis=0))
        return base + hermitian_part(E @ change @ T), change

    dE, change = direction(0.0)
    primal, dual = step_length(primal_factors, dE, 1), step_length(dual_factors, -change, 1)
    predicted = np.vdot(E + primal * dE, S - dual * change).real
    centring = min(1.0, max(predicted / point.gap, 0.0) ** max(1, 3 * min(primal, dual) ** 2))
    mu = centring * point.gap / (len(W) * len(identity))
    dE, change = direction(mu * T + hermitian_part(dE @ change @ T))
    fraction = 0.9 + 0.09 * min(primal, dual)
    E = E + step_length(primal_factors, dE, fraction) * dE
    gamma = point.gamma + step_length(dual_factors, -change, fraction) * change
    # Rounding lets the sum drift from 1 near a degenerate optimum; this keeps every E_x positive.
    values, vectors = np.linalg.eigh(E.sum(axis=0))
    correction = (vectors / np.sqrt(values)) @ adjoint(vectors)
    E = hermitian_part(correction @ E @ correction)
    return Iterate(E, gamma, float(np.vdot(E, W - gamma).real))


def follow_path(W: Array, max_iterations: int) -> tuple[Iterate, Outcome]:
    count, side, _ = W.shape
    E = np.tile(np.eye(side, dtype=W.dtype) / count, (count, 1, 1))
    mean = W.mean(axis=0)
    gamma = mean - (
        2 * np.linalg.norm(W - mean, axis=(1, 2)).max() + TARGET_GAP / side / 2
    ) * np.eye(side)
    best = point = Iterate(E, gamma, float(np.vdot(E, W - gamma).real))
    idle = 0
    for _ in range(max_iterations):
        if best.gap <= TARGET_GAP:
            return best, Outcome.SOLVED
        try:
            point = advance(W, point)
        except LinAlgError:
            return best, Outcome.STALLED
        idle = 0 if point.gap < 0.9 * best.gap else idle + 1
        best = point if 0 < point.gap < best.gap else best
        if idle == 6:
            return best, Outcome.STALLED
    return best, Outcome.OUT_OF_ITERATIONS


def solve_native(W: Array, max_iterations: int | None = None) -> Solution:
    """For operators of norm at most 1."""
    start, side = time.perf_counter(), W.shape[1]
    with libraries.limit(limits=1 if side < THREADED_SIDE else None), np.errstate(all="ignore"):
        basis = support_of(W)
        inner = hermitian_part(adjoint(basis) @ W @ basis)
        point, outcome = follow_path(inner, max_iterations or MAX_ITERATIONS)
        elements = basis @ point.E @ adjoint(basis)
        elements[0] += np.eye(side) - basis @ adjoint(basis)
        gamma = basis @ point.gamma @ adjoint(basis)
    converged = outcome is Outcome.SOLVED or point.gap <= ACCEPTABLE_GAP
    return Solution(elements, gamma, converged, time.perf_counter() - start)


def solve_native_seed(W: Array) -> Solution:
    """With Gamma a multiple of 1, the optimum is the lowest eigenvector of all the W_x."""
    values, vectors = np.linalg.eigh(W)
    best, elements = int(np.argmin(values[:, 0])), np.zeros_like(W)
    elements[best] = np.outer(vectors[best, :, 0], vectors[best, :, 0])
    return Solution(elements, values[best, 0] * np.eye(W.shape[1]), True)
