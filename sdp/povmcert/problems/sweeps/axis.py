"""An axis: a range of a parameter, along which every theta is a polynomial.

Within one irrep the thetas are scaled by one positive function, which keeps their order. So the
rule can change only where the difference of two such curves changes its sign.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from fractions import Fraction
from math import lcm

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz_mat, fmpz_poly

from ...symmetry.dimensions import Sector
from ...symmetry.spin_planes import alike, representative
from ..two_clusters.problem import TwoClusters
from ..two_clusters.thetas import all_thetas, distinct_thetas
from .pieces import Start
from .quotients import Quotient

Curves = dict[Sector, fmpz_poly]  # the thetas of one irrep, times one positive function
Thetas = Callable[[TwoClusters, Iterable[int]], dict[Sector, Fraction]]  # of some irreps


class Axis(ABC):
    """A `stop` of None is the end of the axis."""

    method: str
    first: Start
    curves: list[Curves]
    shares: list[fmpq_poly]  # a curve times this is the irrep's part of the optimum's numerator
    shifts: range  # of the optimum's denominator
    N: int
    is_by_distance: bool  # Then a curve is held once, for all the sectors that are alike.

    @abstractmethod
    def heights(self, curves: Iterable[fmpz_poly], start: Start) -> list[tuple[int, int]]:
        """Pairs in the order of the curves at this place. Zero is (0, 0)."""

    @abstractmethod
    def stays_positive(self, curve: fmpz_poly, start: Start) -> bool:
        """A quick test, which may miss."""

    @abstractmethod
    def change(self, curve: fmpz_poly, start: Start, stop: Start | None) -> Start | None:
        """The first place at which the curve has another sign; `stop` if none comes before it."""

    def plain_from(self, curves: Iterable[fmpz_poly], start: Start) -> Start:
        """Where the checker's test for the last step closes, for curves that never go negative."""
        return start

    @property
    def thetas(self) -> Thetas:
        return distinct_thetas if self.is_by_distance else all_thetas

    def sharing(self, sector: Sector) -> list[Sector]:
        """All the sectors whose curve is held under this one."""
        return alike(self.N, sector) if self.is_by_distance else [sector]

    def curve_of(self, sector: Sector) -> fmpz_poly:
        held = representative(self.N, sector) if self.is_by_distance else sector
        return self.curves[sector.k][held]

    def optimum(self, sectors: Iterable[Sector]) -> Quotient:
        top = fmpq_poly([])
        for sector in sectors:
            top += self.shares[sector.k] * self.curve_of(sector)
        shifts = []
        for shift in self.shifts:
            if top(-shift) == 0:
                top //= fmpq_poly([shift, 1])
            else:
                shifts.append(shift)
        numerator = tuple(map(int, top.numer().coeffs())) or (0,)
        return Quotient(numerator, int(top.denom()), tuple(shifts))


def rational(value: Fraction | int) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def interpolate_thetas(
    nodes: list[Fraction], scales: list[int], columns: list[dict[Sector, Fraction]]
) -> tuple[Curves, fmpq]:
    """The polynomials through scale * theta at the nodes, in whole multiples of one unit."""
    sectors, size = sorted(columns[0]), len(nodes)
    commons = [lcm(*{theta.denominator for theta in column.values()}) for column in columns]
    values = fmpz_mat([
        [column[sector].numerator * (common // column[sector].denominator) for sector in sectors]
        for column, common in zip(columns, commons, strict=True)
    ])  # fmt: skip
    powers = fmpq_mat([
        [rational(node**power * common / scale) for power in range(size)]
        for node, scale, common in zip(nodes, scales, commons, strict=True)
    ])  # fmt: skip
    inverse, denominator = powers.inv().numer_denom()
    rows = (inverse * values).transpose().tolist()
    return dict(zip(sectors, map(fmpz_poly, rows), strict=True)), fmpq(1, denominator)


def by_irrep(thetas: dict[Sector, Fraction]) -> dict[int, dict[Sector, Fraction]]:
    irreps: dict[int, dict[Sector, Fraction]] = {}
    for sector, theta in thetas.items():
        irreps.setdefault(sector.k, {})[sector] = theta
    return irreps
