"""Each identity of docs/proofs/rand.md, and its theorem against certificates."""

import random
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import povmcert
from povmcert.problems.two_clusters.thetas import Weights, all_thetas
from povmcert.symmetry.dimensions import irrep_dimension


def spin_matrices(j):
    m = np.arange(-j, j + 0.5)
    up = np.diag(np.sqrt(j * (j + 1) - m[:-1] * (m[:-1] + 1)), -1)
    return (up + up.T) / 2, (up - up.T) / 2j, np.diag(m)


@pytest.mark.parametrize(("j1", "j2"), [(0.5, 0.5), (1, 0.5), (2, 1), (2.5, 1.5), (0, 2)])
def test_the_contractions_1(j1, j2):
    first = np.array([np.kron(one, np.eye(int(2 * j2 + 1))) for one in spin_matrices(j1)])
    second = np.array([np.kron(np.eye(int(2 * j1 + 1)), one) for one in spin_matrices(j2)])
    J, V, one = first + second, first - second, np.eye(first.shape[1])
    X, Y, C = j1 * (j1 + 1), j2 * (j2 + 1), (J @ J).sum(axis=0)
    Q = (2 * X + 2 * Y) * one - C

    def contracted(U):
        pairs = product(range(3), repeat=2)
        whole = sum((U[a] @ U[b] + U[b] @ U[a]) / 2 @ J[a] @ J[b] for a, b in pairs)
        return whole - (U @ U).sum(axis=0) @ C / 3

    assert np.allclose((V @ V).sum(axis=0), Q)
    assert np.allclose(contracted(V), (X - Y) ** 2 * one - C / 2 - Q @ C / 3)
    assert np.allclose(contracted(J), C @ (4 * C - 3 * one) / 6)


def slopes(j, beta):
    C = j * (j + 1)
    if j < 1:
        return Fraction(1, 3), 0
    return Fraction(1, 3) - 2 * beta / (4 * C - 3), 6 * beta / (C * (4 * C - 3))


@pytest.mark.parametrize("seed", range(24))
def test_the_closed_forms_2_and_3_and_the_theorem(seed):
    draw, N = random.Random(seed), 2 + seed
    prior = [draw.choice([0, 1, 10 ** draw.randint(0, 12)]) for _ in range(N // 2)] + [1]
    result = povmcert.certify(N, draw.choice([2, 3, 50]), "rand", prior=prior, method="exact")
    assert result.checked and result.povm_optimal
    problem = result._proof.problem
    weights = Weights(problem)
    for k in range(N // 2 + 1):
        j, w = Fraction(N, 2) - k, weights.numerators[k : N - k + 1]
        C = j * (j + 1)
        beta = sum(one * (M - j) ** 2 for M, one in enumerate(w)) / sum(w) - C / 3
        (p, q), constants = slopes(j, beta), set()
        for (_, n, a, b), theta in all_thetas(problem, [k]).items():
            j1, j2 = Fraction(n, 2) - a, Fraction(N - n, 2) - b
            X, Y, S, delta = j1 * (j1 + 1), j2 * (j2 + 1), j1 + j2 + 1, j1 - j2
            Q = 2 * X + 2 * Y - C
            alpha = (6 * (X - Y) ** 2 - 3 * C - 2 * C * Q) / (C * (4 * C - 3)) if j >= 1 else 0
            phi, total = Q / 3 + alpha * beta, Fraction(sum(w), weights.denominator)
            assert 2 * irrep_dimension(N, k) * theta == total * (Fraction(N**2, 4) - phi)
            constants.add(phi - p * (S**2 + delta**2) - q * S**2 * delta**2)
        assert len(constants) == 1
        slope = p + q * Fraction(N + 2, 2) ** 2
        best = [k] if slope > 0 else [N // 2] if slope < 0 else list(range(k, N // 2 + 1))
        assert result.rule[k] == best


@pytest.mark.parametrize("J", range(2, 30))
def test_the_slopes_4_at_both_ends_of_beta(J):
    j = Fraction(J, 2)
    for beta in (-j * (j + 1) / 3, j * (2 * j - 1) / 3):
        p, q = slopes(j, beta)
        assert p == Fraction(1, 3) - 2 * beta / ((2 * j - 1) * (2 * j + 3))
        assert p + q * j**2 == Fraction(1, 3) + 2 * beta / ((j + 1) * (2 * j + 3))
        assert min(p, p + q * j**2) == 1 / (2 * j + 3)
