"""What our interior-point methods share: the walk along the central path, and its step lengths.

An SDP pairs positive matrices X of the primal with slacks S of the dual, and the duality gap is
the sum of tr(X S). The central path is the curve X S = mu 1, which leads to the optimum as mu
falls to 0. Each program supplies its own Newton step towards that curve. Every iterate is
feasible, so stopping early only widens the gap.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

import numpy as np

from ..support.arrays import Array
from .program import is_definite


class Iterate(Protocol):
    @property
    def gap(self) -> float: ...


Point = TypeVar("Point", bound=Iterate)


def longest_step(ladder: Sequence[float], *moves: tuple[Array, Array]) -> float:
    """The highest step of a rising ladder at which each start + step * direction is definite.

    It is 0 if there is none. A few factorisations cost much less than the eigenvalues that would
    give the exact distance to the edge of the cone.
    """

    def leaves_cone(step: float) -> bool:
        return not all(is_definite(start + step * direction) for start, direction in moves)

    rung = bisect_left(ladder, True, key=leaves_cone)
    return ladder[rung - 1] if rung else 0.0


def centring(predicted: float, gap: float, exponent: float) -> float:
    """Mehrotra's rule: aim at a mu that falls steeply if the predictor's gap fell steeply."""
    return min(1.0, max(predicted / gap, 0.0) ** max(1, exponent))


def follow_path(
    start: Point,
    advance: Callable[[Point], Point],
    is_solved: Callable[[Point], bool],
    max_iterations: int,
    patience: int,
) -> Point:
    """The iterate with the least gap. It gives up after `patience` steps that gain under 10%."""
    best = point = start
    idle = 0
    for _ in range(max_iterations):
        if is_solved(best) or idle == patience:
            break
        try:
            point = advance(point)
        except np.linalg.LinAlgError:  # Near the optimum the Newton system becomes singular.
            break
        idle = 0 if point.gap < 0.9 * best.gap else idle + 1
        best = point if 0 < point.gap < best.gap else best
    return best
