"""The problem of `discriminate`: one ensemble, or blocks for copies and block-diagonal states."""

from dataclasses import replace

from ...certificates.candidate import ListedMeasurement
from ...options.discriminate import DiscriminateOptions
from ...problems.blocks.copies import (
    MAX_COPIES,
    MAX_QUBIT_COPIES,
    Copies,
    mixed_copies,
    pure_copies,
)
from ...problems.blocks.measurement import require_full_space
from ...problems.blocks.problem import BlockProblem, require_block_fits
from ...problems.ensembles.problem import Ensemble
from ...problems.ensembles.span import EPSILON, span_coordinates, trace_norm_moved
from ...remarks import Account, FarFromGiven
from ...support.arguments import integer
from ...support.errors import InputError
from ...support.progress import announce
from ..ensembles.problem import Asked, exact_ensemble, read_question
from ..ensembles.rounding import as_vectors, listed_on_span
from .diagonal import split_diagonal
from .powers import listed_powers

FAR = 0.05  # in trace norm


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
        each = 8e-8 if one.most_outcomes == 2 else 7e-7  # Two guesses need no iteration.
        announce(f"Solving {n} copies", one.most_outcomes * (each * cubes + 2e-8 * n**4))


def pose_copies(asked: Asked, n: int) -> tuple[Ensemble | BlockProblem, Account]:
    assert not isinstance(asked.candidate, ListedMeasurement)
    one, account = one_copy(asked)
    source: Copies
    if one.states.pure:
        source = pure_copies(one, n)
        if one.strategy == "unambiguous" and (listed := listed_powers(source, asked.given)):
            return listed[0], account + listed[1]
    else:
        require_few_copies(one, n)
        source = mixed_copies(one, n)
    problem = BlockProblem(source, one.strategy, one.cost, one.prior, asked.candidate, one.moved)
    return problem, account


def pose_states(options: DiscriminateOptions) -> tuple[Ensemble | BlockProblem, Account]:
    n = 1 if options.copies is None else integer(options.copies, "copies", 1, MAX_COPIES)
    asked = read_question(options)
    posed = pose_copies(asked, n) if n > 1 else split_diagonal(asked)
    problem, account = posed or exact_ensemble(asked)
    if isinstance(problem, BlockProblem):
        require_possible(problem, options.export is not None)
    if problem.strategy == "unambiguous" and problem.moved > FAR:
        account += Account(warnings=(FarFromGiven(problem.moved),))
    return problem, account
