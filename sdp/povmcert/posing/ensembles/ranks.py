"""Which vectors are dependent. The unambiguous optimum jumps there, so rounding must not decide it.

What is dependent to the precision of the input is made exactly so, and a note says that.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.linalg import null_space

from ...problems.ensembles.exact_matrix import ExactMatrix
from ...problems.ensembles.linear_algebra import whitening
from ...problems.ensembles.span import EPSILON, trace_norm_moved
from ...problems.ensembles.states import ExactStates, Frame
from ...readers.ensembles.gram import Gram
from ...readers.ensembles.states import States
from ...remarks import GramRankAsWritten, GramRankRounded, RanksRounded, Remark
from ...support.arrays import Array, adjoint
from .rounding import RoundedStates, as_vectors, entry_distance, round_gram, round_vectors

MAX_WORK = 10**9
NEAR = 100  # times the threshold: a value that is kept, but with a note


def own_directions(seen: Array, owned: list[slice], threshold: float) -> tuple[list[Array], bool]:
    """For each state, orthonormal rows a that every other state's vectors are orthogonal to.

    `seen` has full row rank. Also, whether any decision was near the threshold.
    """
    side, found, is_near = len(seen), [], False
    # Only these rows can be one state's own. They spare work, but blur where eigenvalues are tiny.
    inverse = np.linalg.pinv(seen, rcond=0) if len(owned) * side * seen.size > MAX_WORK else None
    for own in owned:
        candidates = np.eye(side)
        if inverse is not None:
            candidates = np.linalg.svd(inverse[own], full_matrices=False)[2]
        overlaps = candidates @ seen
        overlaps[:, own] = 0
        left, values, _ = np.linalg.svd(overlaps, full_matrices=False)
        found.append(adjoint(left[:, values <= threshold]) @ candidates)
        is_near |= bool(((threshold < values) & (values < NEAR * threshold)).any())
    return found, is_near


def round_to_exact_zeros(
    states: ExactStates, coordinates: Array, directions: list[Array], span: Array | None = None
) -> ExactStates | None:
    """With exact zeros, in the basis that is dual to these directions.

    The vectors are coordinates on their span, unless `span` takes them back to their own space.
    """
    rows = np.vstack(directions)
    if len(rows) > len(coordinates):
        return None
    rows = np.vstack([rows, adjoint(null_space(rows, rcond=0))])
    C, start = rows @ coordinates, 0
    for own, block in zip(states.owned, directions, strict=True):
        C[start : start + len(block), : own.start] = C[start : start + len(block), own.stop :] = 0
        start += len(block)
    lengths = np.linalg.norm(C, axis=1)[:, None]
    exact = ExactMatrix.of(C / lengths, 56).real_if_it_is()
    dual = np.linalg.pinv(rows, rcond=0) * lengths.T
    basis = ExactMatrix.of(dual if span is None else span @ dual, 56).real_if_it_is()
    T = whitening(basis.gram())
    if T is None:
        return None
    frame = Frame(basis.gram(), exact, T)
    return ExactStates(states.name, states.ranks, basis @ exact, given_frame=frame)


def decide_dependences(
    states: ExactStates, threshold: float, in_own_basis: bool = False
) -> tuple[ExactStates, Array | None, bool]:
    """With exact dependences; how far each vector moved; and whether rounding decided."""
    F = states.coordinates
    seen = F * np.linalg.norm(F, axis=0)  # The entries of the states themselves were rounded.
    left, values, _ = np.linalg.svd(seen, full_matrices=False)
    kept = values > threshold
    rank, size = int(kept.sum()), states.size
    decides = bool(values[-1] < NEAR * threshold)
    if rank == size:
        return states, None, decides
    basis = adjoint(left[:, kept])
    directions, is_near = own_directions(basis @ seen, states.owned, threshold)
    usual = [max(0, rank - (size - own)) for own in states.ranks]
    decides |= is_near or list(map(len, directions)) != usual
    if rank == len(F) and not any(map(len, directions)) and states.vectors is not None:
        return states, None, decides
    if in_own_basis:
        rounding = partial(round_to_exact_zeros, states, basis @ F, span=adjoint(basis))
        exact = rounding(directions) or rounding([rows[:0] for rows in directions])
        assert exact is not None
        return exact, np.linalg.norm(exact.coordinates - F, axis=0), decides
    result = (
        round_to_exact_zeros(states, basis @ F, directions) if any(map(len, directions)) else None
    )
    result = result or as_vectors(states.name, states.ranks, basis @ F, False)
    return result, np.linalg.norm(adjoint(basis) @ result.coordinates - F, axis=0), decides


class Supports(NamedTuple):
    """The states, without the eigenvalues that the input's precision cannot tell from 0."""

    given: States
    factors: list[Array]
    least: float  # what such an eigenvalue is at most
    dropped: float  # how far that moves a state

    @property
    def threshold(self) -> float:
        """The same, for the singular values of all their vectors."""
        size = sum(map(len, self.given.factors))
        spread = self.given.precision * (math.sqrt(size) + math.sqrt(self.given.dimension))
        return min(1e-2, max(self.least, spread, 50 * EPSILON * math.sqrt(size)))

    def notes(self, span: int, decides: bool) -> tuple[Remark, ...]:
        """For vectors that span so many dimensions, and whose dependences rounding may decide."""
        ranks, dimension = list(map(len, self.factors)), self.given.dimension
        decides |= span < min(sum(ranks), dimension)
        cuts_ranks = self.dropped or (max(ranks) > 1 and min(ranks) < dimension)
        note = RanksRounded(
            self.least if cuts_ranks else None,
            (min(ranks), max(ranks)),
            self.threshold if decides else None,
            sum(ranks),
            min(span, sum(ranks)),
        )
        return (note,) if cuts_ranks or decides else ()


def supports_of(given: States, floor: float = 1e-14) -> Supports:
    least = min(1e-2, max(floor, 2 * given.precision * math.sqrt(given.dimension)))
    weights = [np.linalg.norm(factor, axis=1) ** 2 for factor in given.factors]
    kept = [max(1, int((each > least).sum())) for each in weights]
    factors = [factor[:rank] for factor, rank in zip(given.factors, kept, strict=True)]
    dropped = 2 * max(float(each[rank:].sum()) for each, rank in zip(weights, kept, strict=True))
    return Supports(given, factors, least, dropped)


def round_states_and_ranks(given: States) -> RoundedStates:
    """Eigenvalues and singular values that the input's precision cannot tell from 0 become 0."""
    supports = supports_of(given)
    start, moved, _ = round_vectors(given.name, supports.factors, prefer_listing=False)
    states, misses, decides = decide_dependences(start, supports.threshold)
    if misses is not None:
        moved += trace_norm_moved(start.coordinates, misses, start.ranks)
    notes = supports.notes(len(states.coordinates), decides)
    return RoundedStates(states, moved + supports.dropped, notes)


def gram_threshold(given: Gram) -> float:
    """The eigenvalues that its precision cannot tell from 0."""
    return min(1e-2, max(given.precision, 8 * EPSILON) * 2 * math.sqrt(len(given.values)))


def round_gram_and_rank(given: Gram) -> RoundedStates:
    """Likewise, unless the matrix is exact as it is written."""
    rounded, side = round_gram(given), len(given.values)
    least = float(np.linalg.eigvalsh(given.values)[0])
    if given.exact and rounded.states.vectors is None:
        frame = rounded.states.frame
        rank = side if frame is None else len(frame.metric)
        last_place = max(1 / given.denominator, EPSILON) if given.denominator >= 1000 else 0
        levels = np.linalg.eigvalsh(given.values)
        if levels[side - rank] >= side * last_place or not last_place:
            return rounded
        return rounded._replace(notes=(*rounded.notes, GramRankAsWritten(rank)))
    threshold = gram_threshold(given)
    if least > NEAR * threshold:
        return rounded
    states = decide_dependences(rounded.states, math.sqrt(threshold))[0]
    note = GramRankRounded(threshold, len(states.coordinates))
    return RoundedStates(states, entry_distance(states, given) + EPSILON, (*rounded.notes, note))
