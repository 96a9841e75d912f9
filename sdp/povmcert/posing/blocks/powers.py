"""Copies of kets whose powers are dependent, but only up to rounding.

Any n + 2 kets in a plane have dependent n-th powers, and so have two kets that are one state.
Rounding lifts them off their plane, and their exact powers gain a direction that is made of noise.
The unambiguous optimum would jump. So there the powers become states of their own, whose
dependences are decided as for any others.
"""

import math
from dataclasses import replace

import numpy as np

from ...problems.blocks.copies import PureCopies, tensor_power
from ...problems.blocks.measurement import MAX_SIDE
from ...problems.ensembles.linear_algebra import pivoted_factor
from ...problems.ensembles.problem import Ensemble
from ...problems.ensembles.span import EPSILON, trace_norm_moved
from ...problems.ensembles.states import ExactStates
from ...readers.ensembles.gram import Gram
from ...readers.ensembles.states import States
from ...remarks import Account, PowersListed, RanksRounded
from ..ensembles.ranks import decide_dependences, gram_threshold, supports_of
from ..ensembles.rounding import as_vectors


def dependences_of(states: ExactStates) -> tuple[int, set[int]] | None:
    """The rank, and the kets that are outside the span of the others."""
    if states.frame is None:
        return None
    used = states.frame.coordinates.squares() != 0
    return len(used), {int(row.argmax()) for row in used if row.sum() == 1}


def ket_threshold(one: Ensemble, given: States | Gram) -> float:
    """The singular values of one copy that the input's precision cannot tell from 0."""
    if isinstance(given, States):
        return supports_of(given).threshold
    return 50 * EPSILON * len(given.values) if not one.moved else math.sqrt(gram_threshold(given))


def listed_powers(source: PureCopies, given: States | Gram) -> tuple[Ensemble, Account] | None:
    """None where the checker's own power of the Gram matrix has the same dependences."""
    one, n, count = source.one, source.n, source.one.states.count
    threshold = min(1e-2, math.sqrt(n) * ket_threshold(one, given))
    if np.linalg.eigvalsh(one.states.overlaps**n)[0] > max(threshold**2, 1e-10):
        return None
    (part,) = source.parts()
    factor = pivoted_factor(part.states.gram, 1e-34, count)
    assert factor is not None
    start = as_vectors(f"{n} copies of {one.states.name}", one.states.ranks, factor.floats(), False)
    states, misses, _ = decide_dependences(start, threshold)
    found, exact = dependences_of(states), dependences_of(part.states)
    if source.rounded is None:
        is_provable = found == exact or not one.moved
    else:  # A rounded power cannot show that no state is ever identified.
        is_provable = found == exact and bool(found and any(one.prior.weights[y] for y in found[1]))
    if is_provable:
        return None

    misses = np.full(count, EPSILON) if misses is None else misses + EPSILON
    moved = n * one.moved + trace_norm_moved(start.coordinates, misses, start.ranks)
    kets = one.given_vectors
    if kets is not None and len(kets) ** n <= MAX_SIDE:
        kets = np.transpose([tensor_power(ket, n) for ket in kets.T])
    else:
        kets = None
    notes = PowersListed(n), RanksRounded(None, (1, 1), threshold, count, len(states.coordinates))
    listed = replace(one, states=states, given_vectors=kets, moved=moved, copies=n)
    return listed, Account(notes=notes)
