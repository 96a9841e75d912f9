"""Whether users' states are block-diagonal, and their exact form if so."""

import math

import numpy as np

from ...certificates.candidate import ListedMeasurement
from ...problems.blocks.diagonal import (
    MAX_DIMENSION,
    BlockDiagonal,
    from_dense_blocks,
    round_sparse,
)
from ...problems.blocks.problem import BlockProblem, largest_block
from ...problems.ensembles.exact_matrix import ExactMatrix
from ...problems.ensembles.general_sdp import MAX_SIDE
from ...problems.ensembles.problem import MAX_ENTRIES, fits_version_1
from ...problems.ensembles.span import EPSILON, trace_norm_moved
from ...problems.ensembles.states import PLACES, ExactStates
from ...readers.ensembles.states import States
from ...remarks import Account
from ..ensembles.problem import FLOAT_NOISE, Asked
from ..ensembles.ranks import Supports, decide_dependences, supports_of


def is_better_whole(given: States, outcomes: int) -> bool:
    """Older checkers read the proof of small states, and few kets have sharper proofs whole."""
    doubled = 1 + given.is_complex
    span = min(given.dimension, len(given.factors)) * doubled
    are_few_kets = given.pure and span <= MAX_SIDE and outcomes * span**2 <= MAX_ENTRIES
    return are_few_kets or fits_version_1(given.dimension * doubled, outcomes)


def decide_dependences_by_block(
    source: BlockDiagonal, supports: Supports
) -> tuple[BlockDiagonal, float, Account]:
    """For the unambiguous strategy, with the distance that this moves a state."""
    blocks, moved, span, decides = [], np.zeros(len(source.states)), 0, False
    for group in source.groups:
        own = [rows[abs(rows[:, group]).max(axis=1) > 2.0**-PLACES] for rows in supports.factors]
        present = [y for y, rows in enumerate(own) if len(rows)]
        columns = np.vstack(own)[:, group].T
        start = ExactStates(
            "", tuple(len(own[y]) for y in present), ExactMatrix.of(columns, PLACES)
        )
        states, misses, is_near = decide_dependences(start, supports.threshold, in_own_basis=True)
        if misses is not None:
            moved[present] += trace_norm_moved(columns, misses + EPSILON, start.ranks)
        span += len(states.given_frame.metric) if states.given_frame else min(columns.shape)
        decides |= is_near
        blocks.append((present, states))
    account = Account(notes=supports.notes(span, decides))
    return from_dense_blocks(source, blocks), supports.dropped + float(moved.max()), account


def split_diagonal(asked: Asked) -> tuple[BlockProblem, Account] | None:
    """None where they do not split, or are better left whole."""
    given, outcomes = asked.given, max(asked.cost.lower.shape)
    if not isinstance(given, States) or isinstance(asked.candidate, ListedMeasurement):
        return None
    is_sparse = all(np.count_nonzero(rows, axis=1).max() <= MAX_SIDE for rows in given.factors)
    if is_better_whole(given, outcomes) or not is_sparse or given.dimension > MAX_DIMENSION:
        return None
    supports = None
    if asked.strategy == "unambiguous":  # Up to the threshold, a whole block could count as 0.
        supports = supports_of(given, floor=supports_of(given).threshold)
    source = round_sparse(given.name, supports.factors if supports else given.factors)
    side = max(map(len, source.groups))
    if len(source.groups) == 1 or side > largest_block(given.is_complex, outcomes):
        return None
    rounding = 2 * 2.0**-PLACES * math.sqrt(2 * max(map(np.count_nonzero, given.factors)))
    moved, account = given.moved + FLOAT_NOISE + 2 * rounding, asked.account
    if supports:
        source, further, of_ranks = decide_dependences_by_block(source, supports)
        moved, account = moved + further, account + of_ranks
    problem = BlockProblem(source, asked.strategy, asked.cost, asked.prior, asked.candidate, moved)
    return problem, account
