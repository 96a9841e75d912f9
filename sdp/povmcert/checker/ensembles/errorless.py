"""Measurements that never give certain answers on certain states. They need an exact frame.

The equation numbers are those of docs/proofs/ensembles.md.
"""

from fractions import Fraction
from typing import Any

from ..reading import Interval, expect, fields, integer, items, require
from .algebra import (
    MAX_VECTORS,
    Matrix,
    identity,
    inner,
    is_semidefinite,
    read_hermitian,
    read_matrix,
)
from .frames import Frame, listed_frame, read_frame, require_states
from .problem import Ensemble, Listed, places

MAX_ENTRIES = 2**22  # of all the elements that exclude


def unambiguous_success(rows: Any, guesses: Any, frame: Frame, ensemble: Ensemble) -> Fraction:
    """The success of a measurement. Each row a is a vector of it, with the amplitudes a C.

    In a basis whose Gram matrix is H, the identity is H, and the elements sum to A^H A.
    """
    H, C = frame
    A = read_matrix(rows, "the rows", None, H.rows)
    guesses = [
        integer(y, "a guess", 0, len(ensemble.prior) - 1) for y in items(guesses, "guesses", A.rows)
    ]
    amplitudes, success = A @ C, Fraction(0)
    for i, y in enumerate(guesses):
        on_all = amplitudes.part(range(i, i + 1), range(ensemble.size))
        on_own = amplitudes.part(range(i, i + 1), ensemble.owned[y])
        require(inner(on_all, on_all) == inner(on_own, on_own), f"the guess {y} can be wrong")
        success += ensemble.weights[y] * inner(on_own, on_own)
    require(is_semidefinite(H - A.adjoint() @ A), "the elements are not shown to sum to at most 1")
    return success


def require_blocks(factors: list[Matrix], levels: list[Fraction], ensemble: Ensemble) -> None:
    """Z is the sum of L^H L over the factors. Its block for the state y is at least levels[y]."""
    for y, own in enumerate(ensemble.owned):
        if levels[y]:
            block = identity(len(own)).scaled(-levels[y])
            for L in factors:
                columns = L.part(range(L.rows), own)
                block += columns.adjoint() @ columns
            require(is_semidefinite(block), f"the dual is not shown feasible for the state {y}")


def check_unambiguous(witness: Any, ensemble: Ensemble) -> Interval:
    """Equation (4). The rows give a measurement that never errs, and so the upper bound.

    Any such measurement has on the vectors a block-diagonal matrix X <= G, and its success is the
    weighted trace of X. Each block of the dual Z is at least its weight, so that is at most tr(Z X)
    <= tr(Z G). This gives the lower bound.
    """
    frame, rows, guesses, dual = fields(
        witness, "proof.witness", "frame", "rows", "guesses", "dual"
    )
    factors = [read_matrix(L, "the dual", None, ensemble.size) for L in items(dual, "dual", 1, 2)]
    H, C = frame = read_frame(frame, ensemble)
    attained = unambiguous_success(rows, guesses, frame, ensemble)
    require_blocks(factors, ensemble.weights, ensemble)
    images = [C @ L.adjoint() for L in factors]
    most = sum((inner(image, H @ image) for image in images), Fraction(0))
    return 1 - most - ensemble.doubt * sum(inner(L, L) for L in factors), 1 - attained


def check_unidentifiable(witness: Any, ensemble: Ensemble) -> Interval:
    """Equation (5): no state can ever be named, because the relations involve all its vectors."""
    frame, relations = fields(witness, "proof.witness", "frame", "relations")
    N = read_matrix(relations, "the relations", None, ensemble.size)
    H, C = frame = read_frame(frame, ensemble)
    require_states(frame)
    require_blocks([N], [Fraction(1 if prior else 0) for prior in ensemble.prior], ensemble)
    misses = C @ N.adjoint()
    floor = identity(H.rows).scaled(2 * inner(misses, misses))
    require(is_semidefinite(C @ C.adjoint() - floor), "the relations are not shown to hold")
    return Fraction(1), Fraction(1)


def few_states(among: Any, frame: Frame, ensemble: Ensemble) -> tuple[Frame, list[range]]:
    """A frame for some of the states. To exclude one of these is to exclude one of all."""
    chosen, inner_frame = fields(among, "among", "states", "frame")
    count, (H, C) = len(ensemble.prior), frame
    chosen = [integer(y, "a state", 0, count - 1) for y in items(chosen, "among.states", 1, count)]
    columns = [j for y in chosen for j in ensemble.owned[y]]
    expect(len(columns) <= MAX_VECTORS, f"among.states has more than {MAX_VECTORS} vectors")
    if not isinstance(ensemble.states, Listed):
        require_states(frame)
    C = C.part(range(C.rows), columns)
    owned = places([len(ensemble.owned[y]) for y in chosen])
    return listed_frame(inner_frame, C.adjoint() @ (H @ C)), owned


def check_certain(witness: Any, ensemble: Ensemble) -> Interval:
    """Exclusion never fails: the element A^H M A of each guess is exactly zero on its own state."""
    frame, among, elements = fields(witness, "proof.witness", "frame", "among", "elements")
    frame, owned = read_frame(frame, ensemble), ensemble.owned
    if among is not None:
        frame, owned = few_states(among, frame, ensemble)
    (rest, C), elements = frame, items(elements, "elements", len(owned))
    used = sum(1 for element in elements if element is not None)
    expect(used * rest.rows**2 <= MAX_ENTRIES, "the elements have more than 2^22 entries")
    for x, element in enumerate(elements):
        if element is not None:
            rows, weights = fields(element, "an element", "rows", "weights")
            A = read_matrix(rows, "an element's rows", None, C.rows)
            M = read_hermitian(weights, "an element's weights", A.rows)
            own = C.part(range(C.rows), owned[x])
            require((A @ own).is_zero(), f"the element {x} can name the true state")
            require(is_semidefinite(M), f"the element {x} is not shown positive")
            rest -= A.adjoint() @ (M @ A)
    require(rest.is_zero(), "the elements do not sum to exactly 1")
    return Fraction(0), Fraction(0)
