"""The optimum from the definition, with no use of the irreps: section 8 of the specification."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import lcm

from ..listed import as_integers
from ..matrices import Space, check_optimum, triangle
from ..reading import Certificate, Mapper
from .costs import Cost, pattern
from .problem import Problem
from .shapes import Labels, routes


def state(labels: Labels, d: int) -> tuple[Fraction, list[int]]:
    """The symmetriser has the entry 1 / (size of the orbit) between two words in one orbit."""
    words = product(range(d), repeat=len(labels))
    orbit = [tuple(sorted(zip(labels, word, strict=True))) for word in words]
    size = Counter(orbit)
    scale = lcm(*size.values())
    entries = [scale // size[orbit[i]] if orbit[i] == orbit[j] else 0
               for i, j in triangle(len(orbit))]  # fmt: skip
    return Fraction(1, scale * len(size)), entries


def check_dense(problem: Problem, cost: Cost, certificate: Certificate, mapper: Mapper) -> None:
    prior = {labels: eta for shape, eta in problem.prior.items() for labels in routes(shape)}
    everyone = sorted(prior)
    lower = [[cost.lower[pattern(x, y, problem.K)] for y in everyone] for x in everyone]
    matrix = as_integers([[[(f, f + cost.width) for f in row] for row in lower]], False, "")
    states = {y: state(labels, problem.d) for y, labels in enumerate(everyone)}
    space, weights = Space([1] * problem.d**problem.N, states), [prior[y] for y in everyone]
    check_optimum([space], matrix, matrix.grids[0], weights, certificate, mapper)
