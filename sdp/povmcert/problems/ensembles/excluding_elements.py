"""Elements that are exactly 0 on the states that they exclude, and sum to exactly 1.

Each is rounded within its kernel. What the sum then lacks is shared out exactly, which leaves the
elements positive if there is room to spare.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from scipy.linalg import qr

from ...support.arrays import Array, adjoint, hermitian_part
from .exact_matrix import MAX_DIGITS, ExactMatrix, TooLong
from .linear_algebra import annihilator, express_in, pivots_of, solve_linear, whitening
from .states import ExactStates, Frame

MAX_GENERAL_SIDE = 8  # where no three states have independent supports
MOST_BITS = 10 * MAX_DIGITS  # in Hadamard's bound on a solution, which is generous


@dataclass(frozen=True, eq=False)
class Element:
    """rows^H weights rows, in the frame. The rows vanish on the state that it excludes."""

    state: int
    rows: ExactMatrix
    free: list[int]  # the columns in which the rows are a multiple of the identity
    weights: ExactMatrix
    room: float

    def matrix(self) -> ExactMatrix:
        return self.rows.adjoint() @ self.weights @ self.rows

    def plus(self, weights: ExactMatrix) -> "Element":
        return replace(self, weights=(self.weights + weights).reduced())


def round_into_kernel(
    state: int, element: Array, states: ExactStates, frame: Frame
) -> Element | None:
    """An exact element next to this one, which vanishes on the state. None if it has no kernel.

    `room` is its least eigenvalue on that kernel: how much of the sum's error it can take.
    """
    kernel = annihilator(frame.coordinates[:, states.owned[state]])
    if kernel is None:
        return None
    # With whole rows, all the elements have a power of 2 as their denominator.
    rows, free = replace(kernel[0], denominator=1), kernel[1]
    duals = rows @ frame.whitening
    scale = Fraction(1, kernel[0].denominator)
    T = whitening(duals @ duals.adjoint() * scale**2)
    if T is None:
        return None
    T *= scale
    basis = (T.adjoint() @ duals).floats()
    inner = hermitian_part(basis @ element @ adjoint(basis))
    weights = T @ ExactMatrix.of(inner, 50).hermitian_part() @ T.adjoint()
    # Rounding errors grow by the squared length of the duals.
    places = 50 + 2 * max(0, int(np.log2(np.linalg.norm((duals * scale).floats()))))
    places += 2 * scale.denominator.bit_length()
    return Element(
        state, rows, free, weights.over(2**places).hermitian_part(), np.linalg.eigvalsh(inner)[0]
    )


def independent_supports(elements: list[Element], states: ExactStates, frame: Frame) -> list[int]:
    """Up to three of the elements, with much room, whose states are far from dependent."""
    rest, owned, chosen = frame.orthonormal(), states.owned, list[int]()
    bases = [np.linalg.qr(rest[:, owned[element.state]])[0] for element in elements]
    for _ in range(3):
        apart = [np.linalg.svdvals(basis)[-1] for basis in bases]
        scores = [gap**2 * element.room for gap, element in zip(apart, elements, strict=True)]
        best = int(np.argmax(scores))
        if apart[best] < 1e-5:
            break
        chosen.append(best)
        taken = np.linalg.qr(bases[best])[0]
        bases = [basis - taken @ (adjoint(taken) @ basis) for basis in bases]
    return chosen


def share_among_three(
    elements: list[Element], rest: ExactMatrix, states: ExactStates, frame: Frame
) -> list[Element] | None:
    """In a basis that holds their supports, each block of the rest vanishes on one of the three."""
    chosen, elements = independent_supports(elements, states, frame), list(elements)
    supports = [frame.coordinates[:, states.owned[elements[i].state]] for i in chosen]
    joined, one = ExactMatrix.stacked(supports, axis=1), ExactMatrix.identity(len(rest))
    rows = pivots_of(joined.adjoint())
    if len(rows) < joined.columns:
        return None
    # In a skew frame only orthogonal projections are of moderate size. Their numbers are longer.
    is_skew = abs(frame.whitening.floats()).max() > 100
    probes = joined.adjoint() @ frame.metric if is_skew else one[rows]
    inverse, start = solve_linear(probes @ joined, probes), 0
    for i, support in zip(chosen, supports, strict=True):
        away = one - support @ inverse[start : start + support.columns]
        share, free = (away.adjoint() @ rest @ away).reduced(), elements[i].free
        scale = Fraction(1, elements[i].rows.real[0, free[0]])
        elements[i] = elements[i].plus(share[free][:, free] * scale**2)
        rest, start = (rest - share).reduced(), start + support.columns
    return elements if rest.is_zero() else None


def share_among_all(elements: list[Element], rest: ExactMatrix) -> list[Element] | None:
    """Solves for single entries of the weights. The numbers grow quickly with the side."""
    entries = [
        (i, a, b)
        for i, element in enumerate(elements)
        for a, b in np.ndindex(element.weights.real.shape)
    ]
    values = [element.rows.rough() * element.room**0.5 for element in elements]
    rough = np.stack([np.outer(values[i][a].conj(), values[i][b]).ravel() for i, a, b in entries])
    entries = [entries[j] for j in qr(rough.T, mode="r", pivoting=True)[1][: rest.real.size]]

    def column(matrix: ExactMatrix) -> ExactMatrix:
        return matrix.mapped(lambda part: part.reshape(-1, 1))

    whole = [element.rows for element in elements]
    bits = sum(2 * whole[i].largest().bit_length() for i, _, _ in entries)
    if bits > MOST_BITS:
        raise TooLong("too many digits")
    system = ExactMatrix.stacked(
        [column(whole[i][[a]].adjoint() @ whole[i][[b]]) for i, a, b in entries], 1
    )
    used = pivots_of(system, np.arange(len(entries)))
    solution = express_in(system[:, used], column(rest))
    if solution is None:
        return None
    elements = list(elements)
    for place, j in enumerate(used):
        i, a, b = entries[j]
        one = ExactMatrix.identity(len(whole[i]))
        elements[i] = elements[i].plus(
            (one[:, [a]] @ solution[[place]] @ one[[b]]).hermitian_part()
        )
    return elements


def complete_to_identity(
    elements: list[Element], states: ExactStates, frame: Frame
) -> list[Element] | None:
    """Shares out what the elements lack of 1. None if one of them does not stay positive."""
    rest = frame.metric
    for element in elements:
        rest -= element.matrix()
    shared = share_among_three(elements, rest, states, frame)
    if shared is None:
        if len(rest) > MAX_GENERAL_SIDE and len(elements) > 3:
            raise TooLong("too many unknowns")
        shared = (
            share_among_all(elements, rest.reduced()) if len(rest) <= MAX_GENERAL_SIDE else None
        )
    if shared is None or any(whitening(element.weights) is None for element in shared):
        return None
    return shared
