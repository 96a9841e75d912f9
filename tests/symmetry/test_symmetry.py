from fractions import Fraction
from itertools import product
from math import comb, gamma

import numpy as np
import oracles
import pytest
from plain_sums import coupling_weight, sectors

from povmcert.checker.two_clusters import costs as checker_costs
from povmcert.checker.two_clusters import sectors as checker_sectors
from povmcert.checker.two_clusters import spaces as checker_spaces
from povmcert.symmetry import bases, twirl
from povmcert.symmetry.coupling import overlaps
from povmcert.symmetry.dimensions import irrep_dimension, irrep_multiplicity, state_rank
from povmcert.symmetry.schur import schur_isometries


@pytest.mark.parametrize("N", range(2, 15))
def test_dimensions_add_up(N):
    irreps = range(N // 2 + 1)
    assert sum(irrep_dimension(N, k) * irrep_multiplicity(N, 2, k) for k in irreps) == 2**N
    for k in irreps:
        assert sum(irrep_multiplicity(N, 5, j) for j in range(k + 1)) == state_rank(N, 5, k)
        for n in irreps:
            inside = [sector for sector in sectors(N, k) if sector.n == n]
            sizes = [
                irrep_dimension(n, sector.a) * irrep_dimension(N - n, sector.b) for sector in inside
            ]
            assert sum(sizes) == irrep_dimension(N, k)


@pytest.mark.parametrize(("A", "B"), [(0, 3), (1, 1), (2, 5), (4, 4), (6, 3)])
def test_coupling_weights_are_the_diagonal_of_the_total_spin_projectors(A, B):
    def spin(size):
        lowering = np.diag([np.sqrt((p + 1) * (size - p)) for p in range(size)], -1)
        return lowering, np.diag(size / 2 - np.arange(size + 1))

    lowering, z = (
        np.kron(left, np.eye(B + 1)) + np.kron(np.eye(A + 1), right)
        for left, right in zip(spin(A), spin(B), strict=True)
    )
    values, vectors = np.linalg.eigh(lowering @ lowering.T + z @ z + z)
    for r in range(min(A, B) + 1):
        j = (A + B) / 2 - r
        diagonal = (vectors[:, np.isclose(values, j * (j + 1))] ** 2).sum(axis=1)
        weights = [coupling_weight(A, B, r, p, q) for p in range(A + 1) for q in range(B + 1)]
        assert np.allclose(diagonal, np.array(weights, dtype=float))


@pytest.mark.parametrize("N", [2, 3, 4, 5, 6, 7, 12, 17])
def test_both_fast_evaluations_equal_the_sum_term_by_term(N):
    table = np.zeros((N // 2 + 1, N // 2 + 1, N + 1), dtype=object)
    weights = checker_sectors.Weights(N, 2, [Fraction(1)] * (N // 2 + 1))
    weights.numerators = [1] * (N + 1)
    by_checker, by_solver, direct = {}, {}, {}
    for n in range(N // 2 + 1):
        grid = np.random.default_rng([N, n]).integers(-99, 99, (n + 1, N - n + 1))
        table[n, : n + 1, : N - n + 1] = grid = grid.tolist()
        for sector, top in checker_sectors.eigenvalues(grid, weights):
            by_checker[sector] = Fraction(top, checker_sectors.clearing(N))
        for k, a, b, top in zip(*twirl.eigenvalues(np.array(grid, dtype=object)), strict=True):
            by_solver[k, n, a, b] = Fraction(top, twirl.twirl_denominator(N))
    for k, n, a, b in (sector for irrep in range(N // 2 + 1) for sector in sectors(N, irrep)):
        A, B = n - 2 * a, N - n - 2 * b
        terms = product(range(A + 1), range(B + 1))
        total = sum(
            table[n, a + p, b + q] * coupling_weight(A, B, k - a - b, p, q) for p, q in terms
        )
        direct[k, n, a, b] = total / (N - 2 * k + 1)
    assert by_solver == direct == by_checker


@pytest.mark.parametrize("n", [1, 23, 30])
def test_the_recurrence_stays_exact_far_from_its_start(n):
    N, generator = 60, np.random.default_rng(n)
    grid = generator.integers(-(10**9), 10**9, (n + 1, N - n + 1)).astype(object)
    weights = checker_sectors.Weights(N, 2, [Fraction(1)] * (N // 2 + 1))
    weights.numerators = [1] * (N + 1)
    by_checker = {
        (k, a, b): Fraction(top, checker_sectors.clearing(N))
        for (k, _, a, b), top in checker_sectors.eigenvalues(grid.tolist(), weights)
    }
    assert by_checker == {
        (k, a, b): Fraction(top, twirl.twirl_denominator(N))
        for k, a, b, top in zip(*twirl.eigenvalues(grid), strict=True)
    }
    for k in (0, n // 2, n):
        terms = (cost * coupling_weight(n, N - n, k, p, q) for (p, q), cost in np.ndenumerate(grid))
        assert by_checker[k, 0, 0] == sum(terms) / (N - 2 * k + 1)


@pytest.mark.parametrize(("A", "B"), [(0, 0), (1, 2), (3, 3), (4, 6)])
def test_a_coupling_weight_is_the_integral_of_equation_6(A, B):
    def radial(twice_j, twice_m, x):
        j, m = twice_j / 2, twice_m / 2
        return sum(
            (-1) ** round(j - i) * gamma(j + i + 1) * x**i
            / (gamma(j - i + 1) * gamma(i + m + 1) * gamma(i - m + 1))
            for i in np.arange(abs(m), j + 0.5)
        )  # fmt: skip

    nodes, shares = np.polynomial.legendre.leggauss(A + B + 1)
    x = (nodes + 1) / 2
    for r, p, q in product(range(min(A, B) + 1), range(A + 1), range(B + 1)):
        J, m1, m2 = A + B - 2 * r, A - 2 * p, B - 2 * q
        integrand = radial(A, m1, x) * radial(B, m2, x) * radial(J, m1 + m2, x)
        expected = float(coupling_weight(A, B, r, p, q)) / (J + 1)
        assert shares @ integrand / 2 == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("N", [2, 5, 8, 15])
def test_overlaps_of_solver_and_checker_equal_the_coupling_formula(N):
    for m in range(N // 2 + 1):
        for n in range(m + 1):
            for k, (H, D) in enumerate(overlaps(N, n, m)):
                for u in range(n + 1):
                    alike = comb(n, u) * comb(N - n, m - u) * irrep_dimension(N, k)
                    expected = coupling_weight(n, N - n, k, u, m - u) * comb(N, m) / alike
                    assert Fraction(H[u] ** 2, D) == expected
                    assert Fraction(*checker_costs.overlaps(N, n, m)[u][k]) == expected
                    assert Fraction(*checker_costs.overlaps(N, m, n)[u][k]) == expected


@pytest.mark.parametrize("N", range(2, 11))
def test_the_basis_is_exactly_orthogonal_at_every_size_that_the_checker_accepts(N):
    for k in range(N // 2 + 1):
        strings = bases.strings_of_weight(N, k)
        values = np.array([checker_spaces.coordinates(tuple(bits), k) for bits in strings.tolist()])
        assert np.array_equal(values, bases.basis_values(strings, k))
        assert np.array_equal(values.T @ values, np.diag(bases.metric(N, k)))
        assert np.count_nonzero(bases.metric(N, k)) == irrep_dimension(N, k)


@pytest.mark.parametrize(("N", "d"), [(2, 2), (3, 4), (4, 3), (5, 2)])
def test_the_blocks_rebuild_the_states(N, d):
    for bits in oracles.strings(N):
        rebuilt = 0
        for k, V in enumerate(schur_isometries(N, d)):
            copies = V @ bases.directions(np.array([bits]), k)[0]
            rebuilt = rebuilt + copies @ copies.T / state_rank(N, d, sum(bits))
        assert np.allclose(rebuilt, oracles.state(bits, d))
