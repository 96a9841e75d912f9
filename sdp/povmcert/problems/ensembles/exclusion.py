"""The proof that exclusion never fails, so that the optimum is exactly 0.

It needs elements that sum to exactly 1, each exactly 0 on its own state. A numerical solution only
comes near that. If it lies well inside the cone, `excluding_elements.py` can round it without
leaving the cone. On the boundary no rounding can, and the question stays open.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ...certificates.document import Section
from ...solvers.native import solve_native
from ...solvers.program import support_of
from ...support.arrays import Array, adjoint, hermitian_part
from ...support.bounds import Bounds
from ...support.progress import announce
from .exact_matrix import TooLong, exact_matrix_in, hermitian_in
from .excluding_elements import Element, complete_to_identity, round_into_kernel
from .linear_algebra import positive_root
from .measurement import OnSpan, embedding, vectors_of
from .problem import Ensemble
from .states import MAX_VECTORS, ExactStates, Frame, frame_in
from .witness import OptimumWitness

ROOMS = (1e-6, 1e-3)  # An element whose least eigenvalue, times their number, is below is left out.
MAX_ENTRIES = 2**22
FEW = (3, 6, 12, 24)  # states to try on their own
FEW_VECTORS = 48
ZERO = Bounds(Fraction(0), Fraction(0))


def nearly_excluding_measurements(
    states: ExactStates, coordinates: Array
) -> Iterator[dict[int, Array]]:
    """Measurements that may be near an exact one: by two orthogonal states, and by all."""
    # Only the supports matter, however small an eigenvalue is.
    bases = [np.linalg.qr(rows.T)[0] for rows in states.factors(coordinates)]
    rho = np.stack([basis @ adjoint(basis) / basis.shape[1] for basis in bases])
    flat = rho.reshape(len(rho), -1)
    overlaps = abs(flat.conj() @ flat.T)
    x, y = map(int, np.unravel_index(np.argmin(overlaps), overlaps.shape))
    if overlaps[x, y] < 1e-15:
        first, second = bases[x], bases[y]
        element = (np.eye(len(first)) - first @ adjoint(first) + second @ adjoint(second)) / 2
        yield {x: element, y: np.eye(len(first)) - element}
    # The solver would give all that the states hardly reach to the first guess; it is shared.
    support = support_of(rho)
    inner = hermitian_part(adjoint(support) @ rho @ support)
    elements = solve_native(inner, tolerance=1e-11, central=True).elements
    if np.vdot(inner, elements).real < 1e-7:
        outside = (np.eye(len(support)) - support @ adjoint(support)) / len(rho)
        yield dict(enumerate(support @ elements @ adjoint(support) + outside))


def exact_elements(states: ExactStates, frame: Frame) -> list[Element] | None:
    """None where there is no room. Raises TooLong where they would not fit a certificate."""
    entries = states.count * len(frame.metric) ** 2
    if entries > MAX_ENTRIES:
        raise TooLong("too many entries")
    announce("An exact proof of 0", 5e-5 * entries * len(frame.coordinates.parts) ** 2)
    for attempt in nearly_excluding_measurements(states, frame.orthonormal()):
        found = (round_into_kernel(x, element, states, frame) for x, element in attempt.items())
        usable, tried = [element for element in found if element is not None], 0
        for room in ROOMS:
            elements = [element for element in usable if element.room * len(attempt) > room]
            if len(elements) > 1 and len(elements) != tried:
                tried = len(elements)
                if exact := complete_to_identity(elements, states, frame):
                    return exact
    return None


def elements_section(elements: list[Element], count: int) -> list[Section | None]:
    sections = {
        element.state: {"rows": element.rows.section(), "weights": element.weights.section(True)}
        for element in elements
    }
    return [sections.get(x) for x in range(count)]


def exclude_by_all(states: ExactStates) -> OptimumWitness | None:
    frame = states.frame
    elements = None if frame is None else exact_elements(states, frame)
    if frame is None or elements is None:
        return None
    witness = {
        "frame": frame.section(),
        "among": None,
        "elements": elements_section(elements, states.count),
    }
    return OptimumWitness("certain", ZERO, witness)


def far_apart(states: ExactStates) -> list[int]:
    """Each next one overlaps least with those before it."""
    starts = [own.start for own in states.owned]
    squares = abs(adjoint(states.coordinates) @ states.coordinates) ** 2
    overlaps = np.add.reduceat(np.add.reduceat(squares, starts), starts, axis=1)
    chosen = [int(np.argmin(overlaps.min(axis=1)))]
    while len(chosen) < min(FEW[-1], states.count):
        totals = overlaps[chosen].sum(axis=0)
        totals[chosen] = np.inf
        chosen.append(int(np.argmin(totals)))
    return chosen


def exclude_by_few(states: ExactStates) -> OptimumWitness | None:
    """To exclude one of a few is to exclude one of all, and far less work."""
    order = far_apart(states) if FEW[-2] < states.count and states.size <= MAX_VECTORS else []
    for chosen in (order[:count] for count in FEW if count <= len(order)):
        few = states.among(chosen)
        if few.size > FEW_VECTORS or few.frame is None:
            return None
        frame = replace(few.frame, is_default=False)
        with suppress(TooLong):
            elements = exact_elements(few, frame)
            whole = None if states.is_listed or elements is None else states.frame
            if elements is not None and (states.is_listed or whole is not None):
                witness = {
                    "frame": None if whole is None else whole.section(),
                    "among": {"states": chosen, "frame": frame.section()},
                    "elements": elements_section(elements, few.count),
                }
                return OptimumWitness("certain", ZERO, witness)
    return None


def excluding_measurement(problem: Ensemble, witness: Section) -> OnSpan:
    """If it excludes one of a few, what those do not reach excludes the first of them."""
    states, among = problem.states, witness["among"]
    frame = frame_in((among or witness)["frame"], states)
    vectors = [np.zeros((0, len(frame.metric))) for _ in range(states.count)]
    chosen = range(states.count) if among is None else among["states"]
    for y, element in zip(chosen, witness["elements"], strict=True):
        if element is not None:
            rows = exact_matrix_in(element["rows"]) @ frame.whitening
            matrix = rows.adjoint() @ hermitian_in(element["weights"]) @ rows
            vectors[y] = np.vstack([vectors[y], *vectors_of(matrix.floats()[None])])
    if among is None:
        return OnSpan(frame.orthonormal(), vectors, np.zeros((len(frame.metric),) * 2))

    basis = embedding(frame.orthonormal(), states.coordinates[:, states.vectors_of(chosen)])
    vectors = [rows @ basis.T for rows in vectors]
    outside = positive_root(np.eye(len(basis)) - basis @ adjoint(basis), 0.5).conj()
    vectors[chosen[0]] = np.vstack([vectors[chosen[0]], outside])
    return OnSpan(states.coordinates, vectors, np.zeros((len(basis),) * 2), rest=chosen[0])
