"""The cost of a measurement whose elements the user lists.

Elements in floating point never sum to exactly 1. So the certificate lists an exact measurement
nearby, with a tolerance, and its bounds hold for every measurement whose probabilities lie within
that tolerance of the listed one's. States and elements are given by their vectors, as rows.
"""

from fractions import Fraction

import numpy as np

from ..remarks import CutToSpan, ListedNearby, Remark
from ..support.arrays import Array, adjoint
from ..support.errors import InputError
from ..support.numbers import decimal_above, decimal_text
from ..support.progress import announce
from ..support.text import printable
from .candidate import MAX_ENTRIES, MAX_SIDE, CandidateWitness, ListedMeasurement, Scoring
from .holevo import least_slacks, owners_of
from .sections import sealed, vector_rows

MARGIN = 1e-12  # the elements sum to this much less than 1, which the checker can confirm
NEGLIGIBLE = 1e-7  # a length of a vector, whose square no bound can see


def require_listed_size(side: int, vectors: int) -> None:
    if side > MAX_SIDE or vectors * side > MAX_ENTRIES:
        raise InputError(
            f"the measurement is {vectors} vectors of {side} real entries. A certificate lists at "
            f"most 2^21 entries, in dimension {MAX_SIDE} at most (complex entries count double)"
        )


def probabilities(elements: list[Array], states: list[Array]) -> Array:
    """tr(rho_y E_x), by guess x and state y."""
    rows, owners = np.vstack(states), owners_of(states)
    each = ((abs(rows.conj() @ element.T) ** 2).sum(axis=1) for element in elements)
    return np.stack([np.bincount(owners, row, len(states)) for row in each])


def miss_on_states(elements: list[Array], states: list[Array]) -> Array:
    """For each state: how far the sum of the elements is from leaving it as it is."""
    vectors = np.vstack(elements)
    total = adjoint(vectors) @ vectors
    return np.array([np.linalg.norm(state @ total - state) for state in states])


def span_of(states: list[Array]) -> Array:
    """Orthonormal rows that span all the states."""
    _, values, rows = np.linalg.svd(np.linalg.qr(np.vstack(states), mode="r"), full_matrices=False)
    return rows[values > NEGLIGIBLE]


def complete_on_states(
    elements: list[Array], states: list[Array], given: ListedMeasurement
) -> tuple[list[Array], bool]:
    """The elements, cut down to the span of the states if need be, and whether they were."""
    # The negative eigenvalues that were cut off add up, over the elements.
    allowed = given.tolerance + min(len(elements) * given.moved, 9 * given.tolerance)
    if miss_on_states(elements, states).max() <= allowed:
        return elements, False
    span = span_of(states)
    within = [element @ adjoint(span) @ span for element in elements]
    miss = miss_on_states(within, states)
    if miss.max() <= allowed:
        return within, True
    totals = probabilities(elements, states).sum(axis=0)
    worst = int(np.argmax(abs(totals - 1)))
    cause = f"their sum differs from 1 by {miss.max():.2g} on state {int(np.argmax(miss)) + 1}"
    if abs(totals[worst] - 1) > allowed:
        cause = f"on state {worst + 1}, their probabilities sum to {totals[worst]:.6g}"
    raise InputError(
        f"the measurement's elements ({printable(given.name)}) do not sum to 1 where the states "
        "live: "
        f"{cause}. Rounding of up to {given.tolerance:g} is repaired"
    )


def rescale_to_sum_one(elements: list[Array]) -> list[Array]:
    """S^(-1/2) E_x S^(-1/2), for their sum S. Where S is small the states do not live."""
    vectors = np.vstack(elements)
    for _ in range(2):  # The second pass removes the rounding error of the first.
        values, basis = np.linalg.eigh(adjoint(vectors) @ vectors)
        scales = np.where(values > 0.5, values, 1) ** -0.5
        vectors = vectors @ (basis * scales) @ adjoint(basis)
    ends = np.cumsum([len(element) for element in elements])
    return np.split(vectors * (1 - MARGIN / 2), ends[:-1])


def try_given(
    given: ListedMeasurement,
    states: list[Array],
    scoring: Scoring,
    least_tolerance: float = 0.0,
    span: Array | None = None,
) -> CandidateWitness:
    """Rounds the elements to ones that sum to just under 1, and bounds the cost of both.

    What they leave of 1 goes to the first guess. With `span`, the states are coordinates on those
    orthonormal rows.
    """
    elements, negative = given.factors, given.negative
    if span is not None:
        elements = [rows @ adjoint(span) for rows in elements]
        negative = [rows @ adjoint(span) for rows in negative]
    before = probabilities(elements, states) - probabilities(negative, states)
    elements = [element[np.linalg.norm(element, axis=1) > NEGLIGIBLE] for element in elements]
    is_complex = np.iscomplexobj(states[0]) or any(element.imag.any() for element in elements)
    elements = [element.astype(complex) if is_complex else element.real for element in elements]
    side, count = states[0].shape[1] * (2 if is_complex else 1), sum(map(len, elements))
    require_listed_size(side, count)
    elements, cut = complete_on_states(elements, states, given)
    miss = miss_on_states(elements, states).max()
    announce("Checking this measurement", 6e-8 * count * side * (side + len(states)))

    elements = rescale_to_sum_one(elements)
    after = probabilities(elements, states)
    rest = 1 - after.sum(axis=0)
    after[0] += rest
    moved = max(abs(after - before).sum(axis=0).max(), rest.max(), miss)
    tolerance = decimal_above(2 * moved + given.moved + least_tolerance)
    weights = scoring.relative * scoring.prior
    cost = scoring.bounds(float(np.vdot(weights, after)), tolerance * scoring.unit)
    slacks = least_slacks(states, weights, elements)

    listed = [np.hstack([rows.real, rows.imag]) if is_complex else rows for rows in elements]
    data = [vector_rows(rows) for rows in listed]
    remarks: list[Remark] = [ListedNearby(tolerance)]
    if cut or span is not None:
        remarks.append(CutToSpan())
    return CandidateWitness(
        given.name,
        cost,
        sealed(given.name, "complex" if is_complex else "real", data),
        {"tolerance": decimal_text(tolerance)},
        None if slacks is None else [Fraction(value) * scoring.unit for value in slacks],
        tuple(remarks),
    )
