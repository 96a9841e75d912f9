"""Choosing the method, by the strategy, the states, and how small the optimum turns out to be."""

from dataclasses import replace
from fractions import Fraction

from ...certificates.sdp_report import SdpReport
from ...solvers.program import Residuals
from ...support.bounds import Bounds
from ...support.progress import announce
from ..settings import Settings
from .exact import TooLong
from .exclusion import by_all, by_few
from .general import by_helstrom, by_matrices, most_dimensions, too_large
from .model import Ensemble
from .nearby import by_nearby_states
from .root_proof import MAX_SHARP_STATES, by_square_root
from .solved import TARGET_WIDTH, Solved
from .states import Factor
from .unambiguous import by_unambiguous

GOOD_WIDTH = Fraction(1, 10**8)  # of the square-root proof; past it the general SDP does better
SMALL = Fraction(1, 10**4)  # of the largest cost: an optimum whose digits are looked after


def narrowed(optimum: Bounds, problem: Ensemble) -> Bounds:
    return Bounds(max(optimum.lower, problem.least_cost), min(optimum.upper, problem.blind_cost))


def lacks_digits(optimum: Bounds, problem: Ensemble) -> bool:
    """Whether it is so near the least cost that the difference has fewer than four digits."""
    above = optimum.lower - problem.least_cost
    is_small = optimum.upper - problem.least_cost < SMALL * problem.cost.largest
    return is_small and optimum.width * 10**4 > above


def general(problem: Ensemble, settings: Settings) -> Solved | None:
    """None where the span is too large."""
    vectors = problem.states.vectors
    if problem.fits_version_1 and vectors is not None:
        factor: Factor | None = Factor(vectors, Fraction(0), None)
    else:
        factor = problem.states.factor(most_dimensions(problem))
    return None if factor is None else by_matrices(problem, factor, settings)


def square_root(problem: Ensemble, settings: Settings) -> Solved | None:
    states = problem.states
    if not (problem.is_error and states.pure and settings.solver is None):
        return None
    if states.vectors is not None and len(states.vectors) < states.count:
        return None
    seconds = (2.5e-8 if settings.check else 6e-9) * states.count**3
    announce("This proof", seconds * (4 if problem.is_complex else 1))
    return by_square_root(problem, settings.max_iterations)


def sharper(problem: Ensemble, rough: Solved, settings: Settings) -> Solved:
    """For an optimum near the least cost."""
    found = None
    if problem.strategy == "exclusion" and rough.optimum.lower <= 0 < problem.blind_cost:
        try:
            found = by_all(problem.states)
        except TooLong:
            rough = replace(rough, too_long=True)
    if found is None and not settings.asks_for_solver:
        found = square_root(problem, settings)
        if found is None and problem.cost.lower.shape == (2, 2) and not problem.cost.width:
            factor = problem.states.factor(most_dimensions(problem), tolerance=0)
            found = None if factor is None else by_helstrom(problem, factor, rough.optimum)
    if found is None or found.optimum.width > narrowed(rough.optimum, problem).width:
        return rough
    return found


def least_cost(problem: Ensemble, settings: Settings) -> Solved:
    may_choose = problem.strategy == "exclusion" and not settings.asks_for_solver
    if may_choose and (certain := by_few(problem.states)):
        return certain
    # A few listed states get the proof of version 1, which checkers already sent out can read.
    is_few = problem.fits_version_1 and problem.states.count <= MAX_SHARP_STATES
    quick = None if is_few else square_root(problem, settings)
    if quick is not None and (quick.optimum.width <= GOOD_WIDTH or settings.max_iterations):
        return quick
    found = general(problem, settings)
    if found is None or (quick is not None and quick.optimum.width < found.optimum.width):
        if quick is None:
            raise too_large(problem)
        return quick
    is_open = problem.least_cost < problem.blind_cost and lacks_digits(found.optimum, problem)
    return sharper(problem, found, settings) if is_open else found


def report(found: Solved, problem: Ensemble, settings: Settings) -> SdpReport:
    """Of a method that gives an exactly feasible pair, which misses the conditions by its gap."""
    optimum, gap = found.optimum, float(found.optimum.width / problem.cost.unit)
    solver = settings.solver_or("native").title if found.method == "unambiguous" else "native"
    status = "optimal" if gap <= TARGET_WIDTH else "inaccurate"
    residuals = Residuals(gap, 0.0, 0.0, 0.0, gap)
    return SdpReport(
        found.method, solver, status, float(optimum.upper), float(optimum.lower), residuals
    )


def solve(problem: Ensemble, settings: Settings) -> tuple[Ensemble, Solved]:
    """With the problem that the proof is about, whose states may have been rounded anew."""
    if problem.strategy == "unambiguous":
        found = by_unambiguous(problem, settings.solver_or("native"))
    else:
        found = least_cost(problem, settings)
    if found.too_long and problem.candidate is None:
        problem, found = by_nearby_states(problem) or (problem, found)
    if found.sdp is not None:
        return problem, found
    found = replace(found, sdp=report(found, problem, settings))
    if found.optimum.width > TARGET_WIDTH * problem.cost.largest:
        cause = "the states are nearly dependent"
        if settings.asks_for_solver:
            cause = "the solver stopped short; allow more iterations, or try another"
        found = replace(found, notes=(f"The interval is wider than 1e-7: {cause}.",))
    return problem, found
