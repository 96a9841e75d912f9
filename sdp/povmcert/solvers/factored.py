"""The factored method for the SDP of `program`: each E_x is A_x* A_x, with few rows in A_x.

A round descends with the ranks fixed, and then revises them: rows that are fading go, and a guess
gains a row wherever W_x - Gamma is negative. The work grows as the cube of the side, but nothing
promises that it converges.
"""

from itertools import accumulate

import numpy as np

from ..support.arrays import Array, adjoint
from .isometry import Point, Spans, by_row, descend, nearest_isometry, point_at
from .program import Solution, elements_of, is_definite, least_eigenvalue

STEPS = 30  # in one round
FADED, FADING = 1e-6, 0.03  # lengths of a row: one that always goes, and one that may


def first_rows(W: Array) -> list[Array]:
    """Random, which breaks any symmetry; seeded, so that a problem always gets the same proof."""
    count, side, _ = W.shape
    rank = min(side, -(-3 * side // (2 * count)))
    real, imaginary = np.random.default_rng(0).normal(size=(2, count, rank, side))
    return list(real + 1j * imaginary if np.iscomplexobj(W) else real)


def stack_rows(W: Array, rows: list[Array]) -> tuple[Spans, Point]:
    """The rows of all guesses as one isometry, and where the rows of each guess stand in it."""
    ends = accumulate(map(len, rows))
    spans = {x: slice(end - len(rows[x]), end) for x, end in enumerate(ends) if len(rows[x])}
    A = nearest_isometry(np.vstack(rows))
    # Sorting each guess's rows by scale changes no E_x, and the preconditioner relies on it.
    typical_slack = -point_at(W, spans, A).gamma
    for span in spans.values():
        if span.stop - span.start > 1:
            _, turn = np.linalg.eigh(A[span] @ typical_slack @ adjoint(A[span]))
            A[span] = adjoint(turn) @ A[span]
    return spans, point_at(W, spans, A)


def revise_rows(rows: Array, slack: Array, noise: float) -> Array:
    """One guess's rows for the next round. Its slack is W_x - Gamma.

    At the optimum the slack is positive, and vanishes on the rows. So a short row on which it is
    large goes, and a direction in which it is negative becomes a new row.
    """
    _, lengths, units = np.linalg.svd(rows, full_matrices=False)
    regrets = by_row(units, units @ slack)
    kept = (lengths > FADED) & ((lengths > FADING) | (lengths**2 > regrets))
    rows, units = units[kept] * lengths[kept, None], units[kept]
    # The slack outside the span of the rows, and a positive number on it.
    outside = slack - adjoint(units) @ (units @ slack)
    outside -= (outside @ adjoint(units) - adjoint(units)) @ units
    if is_definite(outside + noise * np.eye(len(slack))):
        return rows
    values, vectors = np.linalg.eigh(outside)
    wanted = values < -noise
    gained = vectors[:, wanted] * np.sqrt(np.minimum(-values[wanted], 0.01))
    return np.vstack([rows, adjoint(gained)])


def lower_to_feasible(W: Array, gamma: Array) -> Array:
    """Gamma, less the negative part of each W_x - Gamma in turn.

    Far from the optimum, this gives up much less than lowering it by the worst eigenvalue.
    """
    for operator in W:
        values, vectors = np.linalg.eigh(operator - gamma)
        gamma = gamma + (vectors * np.minimum(values, 0)) @ adjoint(vectors)
    return gamma


def solve_factored(W: Array, rounds: int, patience: int, tolerance: float) -> Solution:
    """For operators of norm at most 1. The result is feasible even where it has not converged.

    It gives up once the gradient has failed to halve in `patience` rounds.
    """
    side, mean = W.shape[1], W.mean(axis=0)
    W = W - mean  # This moves Gamma alone, and leaves less to cancel.
    flat = tolerance / side / 2
    rows, idle, record = first_rows(W), 0, np.inf
    for left in reversed(range(rounds)):
        spans, point = stack_rows(W, rows)
        point = descend(W, spans, point, STEPS, flat)
        rows = [point.A[spans.get(x, slice(0))] for x in range(len(W))]
        slopes = np.linalg.norm(point.gradient, axis=1)
        slope = float(np.linalg.norm(slopes))
        idle, record = (0, slope) if slope < record / 2 else (idle + 1, record)
        depth = -least_eigenvalue(W, point.gamma) if slope < tolerance else np.inf
        if side * depth <= tolerance:
            gamma = mean + point.gamma - depth * np.eye(side)
            return Solution(elements_of(rows), gamma, True, vectors=rows)
        if left == 0 or idle == patience:
            break
        noise = max(slopes.max(), flat)
        rows = [revise_rows(rows[x], W[x] - point.gamma, noise) for x in range(len(W))]
    return Solution(
        elements_of(rows), mean + lower_to_feasible(W, point.gamma), False, vectors=rows
    )
