"""The axis of a real parameter in which the cost is affine.

A theta is linear in the cost, so it is the line through its values at the two ends of the range.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import partial

from flint import fmpq_poly, fmpz_poly

from ...support.workers import Workers
from ...symmetry.dimensions import Sector, irrep_dimension, irrep_multiplicity
from ..two_clusters.problem import TwoClusters
from .axis import Axis, Thetas, by_irrep, interpolate_thetas
from .pieces import Start

MAX_AFFINE_N = 100


def scaled_value(line: fmpz_poly, value: Fraction) -> int:
    """Times the value's denominator."""
    return int(line[0] * value.denominator + line[1] * value.numerator)


def every_irrep(thetas: Thetas, problem: TwoClusters) -> dict[Sector, Fraction]:
    return thetas(problem, range(problem.N // 2 + 1))


class AffineAxis(Axis):
    method = "affine"

    def __init__(self, ends: dict[Fraction, TwoClusters], workers: Workers) -> None:
        (first, problem), (self.last, _) = ends.items()
        N, irreps = problem.N, range(problem.N // 2 + 1)
        self.first, self.shifts, self.curves, self.shares = Start(first), range(0), [], []
        self.N, self.is_by_distance = N, all(end.is_by_distance for end in ends.values())
        found = workers.map(partial(every_irrep, self.thetas), list(ends.values()), "sectors")
        samples = [by_irrep(thetas) for thetas in found]
        for k in irreps:
            curves, unit = interpolate_thetas(
                list(ends), [1, 1], [sample.pop(k) for sample in samples]
            )
            dimension = irrep_multiplicity(N, problem.d, k) * irrep_dimension(N, k)
            self.curves.append(curves)
            self.shares.append(fmpq_poly([dimension * unit]))

    def heights(self, curves: Iterable[fmpz_poly], start: Start) -> list[tuple[int, int]]:
        return [
            (scaled_value(line, start.value), int(line[1]) if start.above else 0) for line in curves
        ]

    def stays_positive(self, curve: fmpz_poly, start: Start) -> bool:
        return scaled_value(curve, start.value) > 0 and scaled_value(curve, self.last) > 0

    def change(self, curve: fmpz_poly, start: Start, stop: Start | None) -> Start | None:
        if curve[1] == 0:
            return stop
        root = Fraction(-int(curve[0]), int(curve[1]))
        place = Start(root, root == start.value)
        return place if start < place < (stop or Start(self.last, True)) else stop
