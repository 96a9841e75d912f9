"""The interior-point method for the SDP of `program`.

The pairs on the central path are the elements E_x and the slacks S_x = W_x - Gamma.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
from threadpoolctl import ThreadpoolController

from ..support.arrays import Array, adjoint, hermitian_part
from .central_path import centring, follow_path, longest_step
from .newton import NewtonSystem
from .program import ACCEPTABLE_GAP, Solution

# The step lengths that are tried: by the predictor, and by the corrector.
COARSE = (0.1, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99)
FINE = (0.003, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.87, 0.93, 0.97, 0.995, 1.08)
PATIENCE = 6
THREADED_SIDE = 40  # Below this, threads cost more than they save.

libraries = ThreadpoolController()


@dataclass(frozen=True, eq=False)
class Iterate:
    E: Array
    gamma: Array
    gap: float


def advance(W: Array, point: Iterate) -> Iterate:
    """One step of Mehrotra's predictor and corrector, along the HKM direction.

    The predictor aims at E S = 0. How far it gets sets the target mu of the corrector, which also
    makes up for the predictor's second-order term. Both solve the same Newton system.
    """
    E, S = point.E, W - point.gamma
    identity = np.eye(W.shape[1])
    T = hermitian_part(np.linalg.inv(S))
    system = NewtonSystem(E, T)

    # Each direction solves E + dE = target + Herm(E dGamma T), with a sum of 1.
    change = system.solve(identity)
    dE = hermitian_part(E @ change @ T) - E
    primal, dual = longest_step(COARSE, (E, dE)), longest_step(COARSE, (S, -change))
    predicted = np.vdot(E + primal * dE, S - dual * change).real
    sigma = centring(predicted, point.gap, 3 * min(primal, dual) ** 2)
    target = sigma * point.gap / (len(W) * len(identity)) * T + dE @ change @ T
    change = system.solve(identity - hermitian_part(target.sum(axis=0)))
    dE = hermitian_part(target + E @ change @ T) - E

    fraction = 0.93 + 0.06 * min(primal, dual)
    E = restore_completeness(E + min(1, fraction * longest_step(FINE, (E, dE))) * dE)
    gamma = point.gamma + min(1, fraction * longest_step(FINE, (S, -change))) * change
    return Iterate(E, gamma, float(np.vdot(E, W - gamma).real))


def restore_completeness(E: Array) -> Array:
    """Near a degenerate optimum the sum drifts. A congruence mends it, keeping E_x positive."""
    total = E.sum(axis=0)
    if abs(total - np.eye(len(total))).max() < 1e-12:
        return E
    values, vectors = np.linalg.eigh(total)
    correction = (vectors / np.sqrt(values)) @ adjoint(vectors)
    return hermitian_part(correction @ E @ correction)


def starting_point(W: Array) -> Iterate:
    """A strictly feasible pair: equal elements, and a Gamma well below every W_x."""
    count, side, _ = W.shape
    E, mean = np.tile(np.eye(side, dtype=W.dtype) / count, (count, 1, 1)), W.mean(axis=0)
    depth = -np.linalg.eigvalsh(W - mean).min()
    gamma = mean - (2 * depth + 1e-13) * np.eye(side)
    return Iterate(E, gamma, float(np.vdot(E, W - gamma).real))


def solve_interior_point(W: Array, max_iterations: int, tolerance: float) -> Solution:
    """For operators of norm at most 1, which do not all vanish on any one vector."""
    with libraries.limit(limits=1 if W.shape[1] < THREADED_SIDE else None):
        point = follow_path(
            starting_point(W),
            partial(advance, W),
            lambda point: point.gap <= tolerance,
            max_iterations,
            PATIENCE,
        )
    return Solution(point.E, point.gamma, point.gap <= max(tolerance, ACCEPTABLE_GAP))
