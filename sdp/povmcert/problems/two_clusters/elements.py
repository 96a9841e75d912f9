"""The optimal measurement of a covariant problem, as a formula.

Let the irrep k have its least theta in the sector (n, a, b). Each string y with n ones then has the
element

    E_y = weight * P_(N-k,k) * P_(n-a,a)(the ones of y) * P_(N-n-b,b)(the zeros of y),

where P projects on a Young diagram. The sum over y commutes with all permutations, so it is a
multiple of P_(N-k,k). Each term has the rank nu_a nu_b in a copy of that irrep, whose dimension is
nu_k. Hence the weight nu_k / (C(N, n) nu_a nu_b) makes the sum exactly P_(N-k,k).
"""

from fractions import Fraction
from math import comb
from typing import NamedTuple

from ...certificates.document import Section
from ...support.numbers import fraction_text
from ...symmetry.dimensions import Sector, irrep_dimension

AS_FORMULA = (
    "For a covariant cost, --statement and the key `elements` give it as a formula, at any N"
)


class Element(NamedTuple):
    N: int
    sector: Sector

    @property
    def diagrams(self) -> list[list[int]]:
        """Of the smaller cluster, and of the larger."""
        _, n, a, b = self.sector
        return [[n - a, a], [self.N - n - b, b]]

    @property
    def weight(self) -> Fraction:
        N, (k, n, a, b) = self
        rank = irrep_dimension(n, a) * irrep_dimension(N - n, b)
        return Fraction(irrep_dimension(N, k), comb(N, n) * rank)

    def to_dict(self) -> Section:
        k, n, _, _ = self.sector
        weight = fraction_text(self.weight)
        return {"lambda": [self.N - k, k], "n": n, "diagrams": self.diagrams, "weight": weight}


def elements_in(N: int, proof: Section) -> list[Element] | None:
    """From a certificate's proof. One by matrices holds another measurement, and gives None."""
    if proof["method"] != "sectors":
        return None
    return [
        Element(N, Sector(k, item["n"], item["a"], item["b"]))
        for k, item in enumerate(proof["primal"])
    ]
