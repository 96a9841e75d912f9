"""A primal-dual interior-point method for the SDP of `program`.

It takes Mehrotra's predictor and corrector along the HKM direction. Every iterate is feasible, so
stopping early only widens the gap.
"""

from bisect import bisect_left
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from scipy.linalg import LinAlgError
from threadpoolctl import ThreadpoolController

from ..support.arrays import Array, adjoint, hermitian_part
from .newton import NewtonSystem
from .program import ACCEPTABLE_GAP, Solution, is_definite

# The step lengths that are tried: by the predictor, and by the corrector.
COARSE = (0.1, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99)
FINE = (0.003, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.87, 0.93, 0.97, 0.995, 1.08)
THREADED_SIDE = 40  # Below this, threads cost more than they save.

libraries = ThreadpoolController()


class Stop(Enum):
    SOLVED = auto()
    STALLED = auto()
    OUT_OF_ITERATIONS = auto()


@dataclass(frozen=True, eq=False)
class Iterate:
    E: Array
    gamma: Array
    gap: float


def reach(start: Array, direction: Array, ladder: tuple[float, ...]) -> float:
    """The highest rung at which all the matrices are still definite, or 0.

    A few factorisations cost much less than the eigenvalues that would give the exact distance.
    """
    rung = bisect_left(ladder, True, key=lambda step: not is_definite(start + step * direction))
    return ladder[rung - 1] if rung else 0.0


def advance(W: Array, point: Iterate) -> Iterate:
    E, S = point.E, W - point.gamma
    identity = np.eye(W.shape[1])
    T = hermitian_part(np.linalg.inv(S))
    system = NewtonSystem(E, T)

    # Each direction solves E + dE = target + Herm(E dGamma T), with a sum of 1.
    change = system.solve(identity)
    dE = hermitian_part(E @ change @ T) - E
    primal, dual = reach(E, dE, COARSE), reach(S, -change, COARSE)
    predicted = np.vdot(E + primal * dE, S - dual * change).real
    centring = min(1.0, max(predicted / point.gap, 0.0) ** max(1, 3 * min(primal, dual) ** 2))
    target = centring * point.gap / (len(W) * len(identity)) * T + dE @ change @ T
    change = system.solve(identity - hermitian_part(target.sum(axis=0)))
    dE = hermitian_part(target + E @ change @ T) - E

    fraction = 0.93 + 0.06 * min(primal, dual)
    E = summing_to_one(E + min(1, fraction * reach(E, dE, FINE)) * dE)
    gamma = point.gamma + min(1, fraction * reach(S, -change, FINE)) * change
    return Iterate(E, gamma, float(np.vdot(E, W - gamma).real))


def summing_to_one(E: Array) -> Array:
    """Near a degenerate optimum the sum drifts. A congruence mends it, keeping E_x positive."""
    total = E.sum(axis=0)
    if abs(total - np.eye(len(total))).max() < 1e-12:
        return E
    values, vectors = np.linalg.eigh(total)
    correction = (vectors / np.sqrt(values)) @ adjoint(vectors)
    return hermitian_part(correction @ E @ correction)


def starting_point(W: Array) -> Iterate:
    count, side, _ = W.shape
    E, mean = np.tile(np.eye(side, dtype=W.dtype) / count, (count, 1, 1)), W.mean(axis=0)
    depth = -np.linalg.eigvalsh(W - mean).min()
    gamma = mean - (2 * depth + 1e-13) * np.eye(side)
    return Iterate(E, gamma, float(np.vdot(E, W - gamma).real))


def follow_path(W: Array, max_iterations: int, tolerance: float) -> tuple[Iterate, Stop]:
    best = point = starting_point(W)
    idle = 0
    for _ in range(max_iterations):
        if best.gap <= tolerance:
            return best, Stop.SOLVED
        try:
            point = advance(W, point)
        except LinAlgError:
            return best, Stop.STALLED
        idle = 0 if point.gap < 0.9 * best.gap else idle + 1
        best = point if 0 < point.gap < best.gap else best
        if idle == 6:
            return best, Stop.STALLED
    return best, Stop.OUT_OF_ITERATIONS


def solve_interior_point(W: Array, max_iterations: int, tolerance: float) -> Solution:
    """For operators of norm at most 1, which do not all vanish on any one vector."""
    with libraries.limit(limits=1 if W.shape[1] < THREADED_SIDE else None):
        point, stop = follow_path(W, max_iterations, tolerance)
    return Solution(point.E, point.gamma, stop is Stop.SOLVED or point.gap <= ACCEPTABLE_GAP)
