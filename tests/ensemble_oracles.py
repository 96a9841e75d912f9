"""Ensembles to try, and their optima by plain cvxpy models that know nothing of spans."""

import json

import cvxpy
import numpy as np


def random_kets(seed, count, dimension, is_complex=True):
    rng = np.random.default_rng(seed)
    kets = rng.normal(size=(count, dimension))
    if is_complex:
        kets = kets + 1j * rng.normal(size=kets.shape)
    return kets / np.linalg.norm(kets, axis=1, keepdims=True)


def random_mixed(seed, ranks, dimension, is_complex=True):
    vectors = random_kets(seed, sum(ranks), dimension, is_complex)
    return np.stack(
        [rows.T @ rows.conj() / len(rows) for rows in np.split(vectors, np.cumsum(ranks)[:-1])]
    )


def random_prior(seed, count):
    return np.random.default_rng(seed).dirichlet(np.full(count, 2))


def matrices_of(states):
    states = np.asarray(states)
    return states if states.ndim == 3 else np.einsum("xi,xj->xij", states, states.conj())


def gram_of(kets):
    return kets.conj() @ kets.T


def embedded(states, dimension, seed=0):
    """The same states, turned into a larger space."""
    basis = np.linalg.qr(random_kets(seed, states.shape[1], dimension).T)[0]
    return states @ basis.T if states.ndim == 2 else basis @ states @ basis.conj().T


def change_point(count, overlap):
    return overlap ** abs(np.subtract.outer(range(count), range(count)))


def version(result):
    return json.loads(result.certificate)["format"]["version"]


def least_cost(states, prior, cost):
    rho = matrices_of(states)
    W = np.tensordot(np.asarray(cost) * prior, rho, 1)
    gamma = cvxpy.Variable(rho.shape[1:], hermitian=True)
    constraints = [(operator + operator.conj().T) / 2 - gamma >> 0 for operator in W]
    goal = cvxpy.Maximize(cvxpy.real(cvxpy.trace(gamma)))
    return cvxpy.Problem(goal, constraints).solve(solver="CLARABEL")


def least_inconclusive(states, prior):
    """Each element is confined to the kernel of the other states."""
    rho = matrices_of(states)
    total, success = 0, 0
    for y, state in enumerate(rho):
        values, basis = np.linalg.eigh(rho.sum(axis=0) - state)
        kernel = basis[:, values < 1e-11]
        if side := kernel.shape[1]:
            inner = cvxpy.Variable((side, side), hermitian=side > 1)
            total = total + kernel @ inner @ kernel.conj().T
            gain = cvxpy.trace((kernel.conj().T @ state @ kernel).astype(complex) @ inner)
            success = success + prior[y] * cvxpy.real(gain)
    if isinstance(total, int):
        return 1.0
    problem = cvxpy.Problem(cvxpy.Maximize(success))
    constraints = [inner >> 0 for inner in problem.variables()]
    constraints.append(np.eye(rho.shape[1]) - (total + total.H) / 2 >> 0)
    return 1 - cvxpy.Problem(problem.objective, constraints).solve(solver="CLARABEL")


def chances(result, states):
    """tr(E_x rho_y), once the exported elements are seen to be a measurement."""
    povm = result.povm()
    assert np.linalg.eigvalsh(povm).min() > -1e-9
    assert abs(povm.sum(axis=0) - np.eye(povm.shape[1])).max() < 1e-12
    return np.einsum("xij,yji->xy", povm, matrices_of(states)).real


def pretty_good_chances(states, prior):
    weighted = matrices_of(states) * np.asarray(prior)[:, None, None]
    values, basis = np.linalg.eigh(weighted.sum(axis=0))
    basis, values = basis[:, values > 1e-12], values[values > 1e-12]
    root = (basis / np.sqrt(values)) @ basis.conj().T
    return np.einsum("xij,yji->xy", root @ weighted @ root, matrices_of(states)).real
