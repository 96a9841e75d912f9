"""The problem of `discriminate`: one ensemble, or blocks for copies and block-diagonal states."""

import math
from dataclasses import replace

import numpy as np

from ...certificates.candidate import ListedMeasurement
from ...options.discriminate import DiscriminateOptions
from ...problems.blocks.copies import MAX_COPIES, MAX_QUBIT_COPIES, mixed_copies, pure_copies
from ...problems.blocks.diagonal import MAX_DIMENSION, round_sparse
from ...problems.blocks.measurement import require_full_space
from ...problems.blocks.problem import BlockProblem, largest_block, require_block_fits
from ...problems.ensembles.general_sdp import MAX_SIDE
from ...problems.ensembles.problem import Ensemble, fits_version_1
from ...problems.ensembles.span import EPSILON, span_coordinates, trace_norm_moved
from ...problems.ensembles.states import PLACES
from ...readers.states import States
from ...remarks import Account
from ...support.arguments import integer
from ...support.errors import InputError
from ...support.progress import announce
from ..ensembles.problem import FLOAT_NOISE, Asked, exact_ensemble, read_question
from ..ensembles.rounding import as_vectors, listed_on_span


def require_possible(problem: BlockProblem, is_exported: bool) -> None:
    """What would otherwise be refused only after the long work."""
    guesses, count = problem.cost.lower.shape
    if problem.candidate is not None and guesses != count:
        raise InputError(
            f"the pretty-good measurement has one outcome for each of the {count} states, and "
            f"the cost has {guesses} guesses"
        )
    if is_exported:
        require_full_space(problem)


def one_copy(asked: Asked) -> tuple[Ensemble, Account]:
    """Its vectors are listed, which shows that it exists. Mixed ones are taken on their span."""
    one, account = exact_ensemble(asked)
    states = one.states
    if states.vectors is not None and not states.pure:
        coordinates, misses = span_coordinates(states.coordinates)
        if len(coordinates) < len(states.vectors):
            moved = one.moved + trace_norm_moved(coordinates, misses + EPSILON, states.ranks)
            states = as_vectors(states.name, states.ranks, coordinates, False)
            one = replace(one, states=replace(states, dimension=one.dimension), moved=moved)
    if one.states.vectors is not None and one.states.given_frame is None:
        one = replace(one, states=listed_on_span(one.states))
    return one, account


def require_few_copies(one: Ensemble, n: int) -> None:
    """Of mixed states."""
    span = len(one.states.coordinates)
    if one.strategy != "min-error":
        raise InputError(f"with --copies, --strategy {one.strategy} needs pure states")
    if span == 2 and n > MAX_QUBIT_COPIES:
        raise InputError(f"mixed qubit states take at most {MAX_QUBIT_COPIES} copies, not {n}")
    what = f"{n} copies of mixed states that span {span} dimensions"
    side = n + 1 if span == 2 else span ** min(n, 10)
    require_block_fits(side, one.is_complex, one.most_outcomes, what)
    if span == 2:  # One large block announces itself.
        cubes = sum(((1 + one.is_complex) * m) ** 3 for m in range(side, 0, -2))
        each = 8e-8 if one.most_outcomes == 2 else 5e-7  # Two guesses need no iteration.
        announce(f"Solving {n} copies", one.most_outcomes * (each * cubes + 2e-8 * n**4))


def pose_copies(asked: Asked, n: int) -> tuple[BlockProblem, Account]:
    assert not isinstance(asked.candidate, ListedMeasurement)
    one, account = one_copy(asked)
    if not one.states.pure:
        require_few_copies(one, n)
    source = pure_copies(one, n) if one.states.pure else mixed_copies(one, n)
    problem = BlockProblem(source, one.strategy, one.cost, one.prior, asked.candidate, one.moved)
    return problem, account


def split_diagonal(asked: Asked) -> BlockProblem | None:
    """None where they do not split, or where a certificate of version 1 can hold them whole."""
    given, outcomes = asked.given, max(asked.cost.lower.shape)
    if not isinstance(given, States) or isinstance(asked.candidate, ListedMeasurement):
        return None
    if asked.strategy == "unambiguous":  # Its optimum turns on exact ranks, which rounding loses.
        return None
    is_small = fits_version_1(given.dimension * (1 + given.is_complex), outcomes)
    is_sparse = all(np.count_nonzero(rows, axis=1).max() <= MAX_SIDE for rows in given.factors)
    if is_small or given.pure or not is_sparse or given.dimension > MAX_DIMENSION:
        return None
    source = round_sparse(given.name, given.factors)
    side = max(map(len, source.groups))
    if len(source.groups) == 1 or side > largest_block(given.is_complex, outcomes):
        return None
    rounding = 2 * 2.0**-PLACES * math.sqrt(2 * max(map(np.count_nonzero, given.factors)))
    moved = given.moved + FLOAT_NOISE + 2 * rounding
    return BlockProblem(source, asked.strategy, asked.cost, asked.prior, asked.candidate, moved)


def pose_states(options: DiscriminateOptions) -> tuple[Ensemble | BlockProblem, Account]:
    n = 1 if options.copies is None else integer(options.copies, "copies", 1, MAX_COPIES)
    asked = read_question(options)
    problem, account = pose_copies(asked, n) if n > 1 else (split_diagonal(asked), asked.account)
    if problem is None:
        return exact_ensemble(asked)
    require_possible(problem, options.export is not None)
    return problem, account
