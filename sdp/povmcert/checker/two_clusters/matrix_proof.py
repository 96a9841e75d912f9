"""Matrix proofs: the optimum, and for a problem without symmetry the rest of the claim."""

from collections import defaultdict
from fractions import Fraction

from ..listed import Grid
from ..matrices import check_optimum
from ..reading import Certificate, Mapper, fields, require_bounds, require_same
from .costs import multiplicity, nu, overlaps, rank
from .problem import Problem, clusterings_of_size, table_place
from .spaces import spaces


def cost_matrix(problem: Problem) -> tuple[Grid, list[Fraction]]:
    """The integers f[guess][truth], and each truth's prior."""
    N, cost, prior = problem.N, problem.cost, problem.prior
    matrix = cost.grids[0]
    if cost.covariant:
        everyone = range(2 ** (N - 1))
        matrix = [[cost.grids[n][u][v] for n, u, v in (table_place(N, x, y) for y in everyone)]
                  for x in everyone]  # fmt: skip
    if problem.prior_by_size:
        prior = [prior[table_place(N, y, 0)[0]] for y in range(2 ** (N - 1))]
    return matrix, prior


def best_of_paper_form(N: int, d: int, cost: Grid, weights: list[Fraction]) -> Fraction:
    """The least cost of a measurement with E_x proportional to Omega_k^x, for one n per irrep."""
    totals: dict[tuple[int, int, int], Fraction] = defaultdict(Fraction)
    for y, weight in enumerate(weights):
        truth = y if 2 * y.bit_count() <= N else y ^ (2**N - 1)
        column: dict[tuple[int, int, int], int] = defaultdict(int)
        for x, row in enumerate(cost):
            column[table_place(N, x, truth)] += row[y]
        for place, summed in column.items():
            totals[place] += weight * summed
    values = [dict.fromkeys(range(k, N // 2 + 1), Fraction(0)) for k in range(N // 2 + 1)]
    for (n, u, v), total in totals.items():
        for k, (top, bottom) in enumerate(overlaps(N, n, u + v)[u]):
            values[k][n] += total * top / (bottom * rank(N, d, u + v) * clusterings_of_size(N, n))
    best = (multiplicity(N, d, k) * nu(N, k) * min(row.values()) for k, row in enumerate(values))
    return sum(best, Fraction(0))


def check_matrices(problem: Problem, certificate: Certificate, mapper: Mapper) -> None:
    cost, claim = problem.cost, certificate.claim
    blocks = spaces(problem, certificate.proof["method"])
    matrix, prior = cost_matrix(problem)
    (lower, upper), tolerance = check_optimum(blocks, cost, matrix, prior, certificate, mapper)
    if problem.covariant:
        return
    paper = best_of_paper_form(problem.N, problem.d, matrix, prior) / cost.denominator
    excess = max(Fraction(0), paper - upper), paper + cost.width - lower
    least, most = require_bounds(claim["excess"], excess, tolerance, "claim.excess")
    verdict = False if least > 0 else True if most == 0 else None
    require_same(claim["povm_optimal"], verdict, "claim.povm_optimal")
    unused = fields(claim["witnesses"], "claim.witnesses", "povm", "eigenspace")
    require_same(
        [claim["rule"], claim["eigenspace"], *unused], [None] * 4, "rule, eigenspace, witnesses"
    )
