"""Slow, direct computations that share no code with the package."""

from fractions import Fraction
from functools import cache
from itertools import permutations, product

import numpy as np


def strings(N):
    return [(0, *bits) for bits in product((0, 1), repeat=N - 1)]


@cache
def state(bits, d):
    """The average of all permutations within each cluster, over its trace."""
    N = len(bits)
    identity = np.eye(d**N).reshape([d] * N + [-1])
    keeping = [
        order
        for order in permutations(range(N))
        if all(bits[i] == bits[j] for i, j in enumerate(order))
    ]
    total = sum(identity.transpose(*order, N).reshape(d**N, -1) for order in keeping)
    return total / np.trace(total)


def root(matrix):
    values, vectors = np.linalg.eigh(matrix)
    return (vectors * np.sqrt(np.where(values > 1e-12, values, 0))) @ vectors.T


def entropy(labels):
    shares = np.unique(labels, axis=0, return_counts=True)[1] / len(labels)
    return -(shares * np.log(shares)).sum()


def cost(name, x, y, d):
    differing = sum(a != b for a, b in zip(x, y, strict=True))
    if name == "error":
        return int(0 < differing < len(x))
    if name == "hamming":
        return min(differing, len(x) - differing)
    if name == "rand":
        return sum((x[i] == x[j]) != (y[i] == y[j]) for i in range(len(x)) for j in range(i))
    if name == "variation-of-information":
        return 2 * entropy(np.transpose([x, y])) - entropy(x) - entropy(y)
    rho, sigma = state(x, d), state(y, d)
    if name in ("trace", "hilbert-schmidt"):
        return np.linalg.norm(rho - sigma, "nuc" if name == "trace" else "fro")
    root_fidelity = 1 if x == y else np.linalg.norm(root(rho) @ root(sigma), "nuc")
    return 1 - root_fidelity**2 if name == "infidelity" else np.sqrt(2 - 2 * root_fidelity)


def cost_matrix(name, N, d):
    return np.array([[cost(name, x, y, d) for y in strings(N)] for x in strings(N)], dtype=float)


def operators(costs, priors, N, d):
    return np.tensordot(costs * priors, np.stack([state(y, d) for y in strings(N)]), 1)


def assert_optimal(result, W, tolerance=1e-7):
    """The result's matrices are a measurement and a dual, each with its optimum as value."""
    E, gamma = result.povm(), result.gamma()
    assert np.allclose(E.sum(axis=0), np.eye(len(gamma)), atol=1e-9)
    assert np.linalg.eigvalsh(E).min() > -1e-9
    assert np.linalg.eigvalsh(W - gamma).min() > -1e-9
    for value in (np.einsum("xij,xji", W, E).real, np.trace(gamma).real):
        assert abs(value - float(result.optimum)) < tolerance


def random_states(generator, count, dimension, rank, is_complex=True):
    shape = count, dimension, rank
    factors = generator.normal(size=shape) + (
        1j * generator.normal(size=shape) if is_complex else 0
    )
    states = factors @ factors.conj().transpose(0, 2, 1)
    return states / np.trace(states, axis1=1, axis2=2)[:, None, None]


def random_count_cost(seed, least=-3, most=9):
    """A cost on the four counts that is random, but for the swaps of labels."""

    def function(n00, n01, n10, n11):
        key = min(
            (n00, n01, n10, n11), (n01, n00, n11, n10), (n10, n11, n00, n01), (n11, n10, n01, n00)
        )
        return Fraction(int(np.random.default_rng([seed, *key]).integers(2 * least, 2 * most)), 2)

    return function


def elements_of(measurement):
    return np.stack([rows.T @ rows.conj() for rows in measurement.factors])
