"""A measurement as an isometry, and a descent on the isometries by preconditioned L-BFGS.

Each E_x is the sum of a* a over some rows a. Stacked, the rows form a matrix A with A* A = 1.
"""

from collections import deque
from dataclasses import dataclass

import numpy as np

from ..support.arrays import Array, adjoint, hermitian_part

MEMORY = 8
COST_NOISE = 1e-13  # A rise this small is rounding error, and does not refuse a step.

Spans = dict[int, slice]  # the rows of each guess that has some


@dataclass(frozen=True, eq=False)
class Point:
    A: Array
    gamma: Array  # the Hermitian part of the sum of E_x W_x
    gradient: Array  # half of it: the rows a (W_x - Gamma)

    @property
    def cost(self) -> float:
        return float(np.trace(self.gamma).real)


def inner(left: Array, right: Array) -> float:
    return float(np.vdot(left, right).real)


def by_row(left: Array, right: Array) -> Array:
    """The real part of the inner product of each pair of rows."""
    return np.vecdot(left, right).real


def tangent(A: Array, change: Array) -> Array:
    """The part of a change that keeps A* A = 1, to first order."""
    return change - A @ hermitian_part(adjoint(A) @ change)


def nearest_isometry(A: Array) -> Array:
    """A (A* A)^(-1/2), the polar factor of A."""
    excess = adjoint(A) @ A - np.eye(A.shape[1])
    if np.linalg.norm(excess) < 1e-8:  # Then the first order is exact to rounding.
        return A - A @ (excess / 2)
    values, vectors = np.linalg.eigh(excess)
    return A @ ((vectors / np.sqrt(1 + values)) @ adjoint(vectors))


def point_at(W: Array, spans: Spans, A: Array) -> Point:
    """The cost sum_x tr(W_x E_x) is tr Gamma; this gives Gamma and the gradient at A."""
    weighted = np.empty_like(A)
    for x, span in spans.items():
        np.matmul(A[span], W[x], out=weighted[span])
    gamma = hermitian_part(adjoint(A) @ weighted)
    return Point(A, gamma, weighted - A @ gamma)


class Preconditioner:
    """An approximate inverse of the Hessian, in two parts.

    Turning the rows i and j into each other has a curvature of its own. Dividing by it evens out
    a wide spectrum. Rescaling the rows is almost free wherever their projectors are almost
    dependent, so those few directions are solved for together.
    """

    def __init__(self, W: Array, spans: Spans, point: Point) -> None:
        A = point.A
        # regret[i, j]: what the row j would cost more, if it had the guess of the row i
        regret, paid = np.empty((len(A), len(A))), by_row(A, A @ point.gamma)
        for x, span in spans.items():
            regret[span] = abs(by_row(A, A @ W[x]) - paid)
        typical = regret.mean(axis=0)
        lengths, slopes = np.linalg.norm(A, axis=1), np.linalg.norm(point.gradient, axis=1)
        regret += 0.01 * typical + slopes * lengths  # damping, which fades near the optimum
        self.turning = 1 / (regret + regret.T + 1e-14)
        for span in spans.values():
            self.turning[span, span] = 0  # This changes no E_x.

        self.units = A / lengths[:, None]
        overlaps = abs(self.units @ adjoint(A)) ** 2 / lengths**2
        curvature = overlaps * np.sqrt(np.outer(typical, typical))
        damping = (abs(by_row(self.units, point.gradient)) + slopes) / lengths
        self.rescaling = np.linalg.inv(
            curvature + np.diag(damping + 1e-6 * typical / lengths**2 + 1e-14)
        )

    def applied_to(self, point: Point) -> Array:
        turns = point.gradient @ adjoint(point.A)
        scales = self.rescaling @ by_row(self.units, point.gradient)
        turned = ((turns - adjoint(turns)) * self.turning) @ point.A
        return turned + tangent(point.A, scales[:, None] * self.units)


def step_along(W: Array, spans: Spans, point: Point, direction: Array) -> Point | None:
    """Backtracks until the cost falls."""
    slope = inner(direction, point.gradient)
    if not slope > 0:
        return None
    length = min(1.0, 0.5 * np.sqrt(direction.shape[1]) / np.linalg.norm(direction))
    for _ in range(20):
        trial = point_at(W, spans, nearest_isometry(point.A - length * direction))
        if trial.cost <= point.cost - 1e-4 * length * slope + COST_NOISE:
            return trial
        length /= 3
    return None


def descend(W: Array, spans: Spans, point: Point, steps: int, flat: float) -> Point:
    """At most so many steps, and fewer once the gradient's norm is below `flat`."""
    preconditioner = Preconditioner(W, spans, point)
    # For each recent step: the changes of A, of the gradient and of its preconditioned form.
    history: deque[tuple[Array, Array, Array, float]] = deque(maxlen=MEMORY)
    scale, guided = 1.0, preconditioner.applied_to(point)
    for _ in range(steps):
        if np.linalg.norm(point.gradient) < flat:
            break
        residue, direction, shares = point.gradient.copy(), guided.copy(), []
        for moved, bent, guided_bent, curvature in reversed(history):
            shares.append(inner(moved, residue) / curvature)
            residue -= shares[-1] * bent
            direction -= shares[-1] * guided_bent
        direction *= scale
        for moved, bent, _, curvature in history:
            direction += (shares.pop() - inner(bent, direction) / curvature) * moved
        following = step_along(W, spans, point, tangent(point.A, direction))
        if following is None:
            break
        guided_before, guided = guided, preconditioner.applied_to(following)
        moved, bent = following.A - point.A, following.gradient - point.gradient
        curvature, stiffness = inner(moved, bent), inner(bent, guided - guided_before)
        if curvature > 0 and stiffness > 0:
            history.append((moved, bent, guided - guided_before, curvature))
            scale = curvature / stiffness
        point = following
    return point
