"""Certain exclusion where elements that are exactly 0 on the rounded states have too many digits.

The measurement is then rounded first. The states are rounded into the kernels of its elements, and
the sum of the elements, which is 1 to rounding, is taken as the metric of the space.
"""

from dataclasses import replace

import numpy as np
from scipy.linalg import qr

from ...support.arrays import Array, adjoint, hermitian_part
from ...support.progress import announce
from .exact_matrix import ExactMatrix
from .excluding_elements import Element
from .exclusion import ZERO, elements_section, nearly_excluding_measurements
from .linear_algebra import whitening
from .problem import Ensemble
from .span import EPSILON, span_coordinates, trace_norm_moved
from .states import MAX_VECTORS, PLACES, ExactStates, Frame
from .witness import OptimumWitness

MAX_SPAN = 32
ROOM = 1e-7  # for each element, and for the equation that corrects their sum
MAX_MOVE = 1e-12  # of a vector


def correct_sum(elements: dict[int, Array], kernels: list[Array]) -> dict[int, Array] | None:
    """Elements on the kernels that sum to 1, if states well beyond rounding have such too.

    E + E Y E has the kernel of E while Y is small, and the sum is linear in Y. On the boundary
    that equation is singular, so there the answer stays open.
    """
    inner = {x: hermitian_part(adjoint(kernels[x]) @ E @ kernels[x]) for x, E in elements.items()}
    inner = {x: M for x, M in inner.items() if len(M) and np.linalg.eigvalsh(M)[0] > ROOM}
    if not inner:
        return None
    whole = {x: kernels[x] @ M @ adjoint(kernels[x]) for x, M in inner.items()}
    side, stack = len(kernels[0]), np.stack(list(whole.values()))
    equation = np.einsum("xik,xlj->ijkl", stack, stack, optimize=True).reshape(side**2, -1)
    if np.linalg.eigvalsh(equation)[0] < ROOM:
        return None
    Y = np.linalg.solve(equation, (np.eye(side) - stack.sum(axis=0)).ravel()).reshape(side, side)
    if np.linalg.norm(Y, 2) > 0.5:
        return None
    return {x: hermitian_part(E + E @ Y @ E) for x, E in whole.items()}


def round_state_into_kernel(
    state: int, element: Array, vectors: Array
) -> tuple[Element, ExactMatrix]:
    """The rounded element, and vectors next to these on which it is exactly 0."""
    side, rank = vectors.shape
    support = np.linalg.qr(vectors)[0]
    order = qr(adjoint(support), mode="r", pivoting=True)[1]
    fixed, free, back = order[:rank], order[rank:].tolist(), np.argsort(order)
    slopes = ExactMatrix.of(support[free] @ np.linalg.inv(support[fixed]), PLACES)
    rows = ExactMatrix.stacked([slopes * -1, ExactMatrix.identity(side - rank)], axis=1)[:, back]
    weights = ExactMatrix.of(element[np.ix_(free, free)], PLACES).hermitian_part()
    top = ExactMatrix.of(vectors[fixed], PLACES)
    return Element(state, rows, free, weights, ROOM), ExactMatrix.stacked([top, slopes @ top])[back]


def exclude_nearby_states(problem: Ensemble) -> tuple[Ensemble, OptimumWitness] | None:
    """The problem with its states rounded anew, and its proof. Exact input is never changed."""
    old = problem.states
    if problem.given_vectors is None or old.size > MAX_VECTORS:
        return None
    columns, misses = span_coordinates(old.coordinates)
    side = len(columns)
    if side > MAX_SPAN:
        return None
    announce("An exact proof of 0", old.size**2 * (4e-5 if problem.is_complex else 1.5e-5))
    parts = [columns[:, own] for own in old.owned]
    kernels = [np.linalg.svd(part)[0][:, part.shape[1] :] for part in parts]
    tried = (
        correct_sum(attempt, kernels) for attempt in nearly_excluding_measurements(old, columns)
    )
    found = next((attempt for attempt in tried if attempt), None)
    if found is None:
        return None
    elements, exact = [], [ExactMatrix.of(part, PLACES) for part in parts]
    for x, matrix in found.items():
        element, exact[x] = round_state_into_kernel(x, matrix, parts[x])
        elements.append(element)
    H = sum((element.matrix() for element in elements[1:]), elements[0].matrix())
    C, T = ExactMatrix.stacked(exact, axis=1), whitening(H)
    if T is None or any(whitening(element.weights) is None for element in elements):
        return None
    # The new vectors are sqrt(H) C.
    stretch = np.linalg.norm((H - ExactMatrix.identity(side)).floats(), 2) + EPSILON
    misses = misses + np.linalg.norm(C.floats() - columns, axis=0)
    misses += stretch * np.linalg.norm(columns, axis=0)
    gram = (C.adjoint() @ (H @ C)).real_if_it_is()
    if misses.max() > MAX_MOVE or not gram.fits():
        return None
    frame = Frame(H, C, T)
    states = ExactStates(old.name, old.ranks, None, given_gram=gram, given_frame=frame)
    moved = problem.moved + trace_norm_moved(columns, misses, old.ranks)
    witness = {
        "frame": frame.section(),
        "among": None,
        "elements": elements_section(elements, old.count),
    }
    proof = OptimumWitness("certain", ZERO, witness)
    return replace(problem, states=states, moved=moved), proof
