"""From users' own states to a proof.

The strategy and the states choose the method:

    unambiguous                                    `unambiguous`
    exclusion, where a few of many states suffice  `exclusion`
    many independent kets, under the error cost    `square_root_proof`
    anything else                                  `general_sdp`

The general SDP gives about ten decimals. If that leaves a small optimum with few digits, a sharper
method is tried: an exact proof of 0, the square root, or Helstrom's formula. The result is written
as a certificate, and counts as proved only once the checker accepts that.
"""

import json
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar

from ...certificates.sdp_report import SdpReport
from ...remarks import CyclicKets, OnlyGramKnown, OnlySpanKnown, Remark, WideInterval
from ...solvers.program import Residuals
from ...support.bounds import Bounds
from ...support.progress import announce
from ..proof import Claim, Proof, Subject, claim_in
from ..settings import Settings
from .candidate import CYCLIC, cyclic_witness, try_candidate
from .certificate import ensemble_in, needs_version_2, witness_in, write_certificate
from .exact_matrix import TooLong
from .exclusion import exclude_by_all, exclude_by_few, excluding_measurement
from .general_sdp import dense_measurement, most_dimensions, solve_general_sdp, too_large
from .helstrom import helstrom_measurement, solve_by_helstrom
from .measurement import EnsembleMeasurement
from .nearby_states import exclude_nearby_states
from .problem import Ensemble
from .square_root_proof import MAX_SHARP_STATES, solve_by_square_root, square_root_measurement
from .states import Factor
from .unambiguous import prove_unambiguous, unambiguous_measurement
from .witness import TARGET_WIDTH, OptimumWitness

GOOD_WIDTH = Fraction(1, 10**8)  # of the square-root proof; past it the general SDP does better
SMALL = Fraction(1, 10**4)  # of the largest cost: an optimum whose digits are looked after


# For each method, what turns its witness into a measurement.
MEASUREMENTS = {
    "dense": dense_measurement,
    "helstrom": helstrom_measurement,
    "square-root": square_root_measurement,
    "certain": excluding_measurement,
    "unambiguous": unambiguous_measurement,
    "unidentifiable": unambiguous_measurement,
}


@dataclass(frozen=True, eq=False, kw_only=True)
class EnsembleProof(Proof):
    kind: ClassVar[str] = "ensemble"
    problem: Ensemble
    zero_too_long: bool = False  # as in OptimumWitness

    @property
    def subject(self) -> Subject:
        problem = self.problem
        return Subject(
            None,
            problem.dimension,
            problem.cost.name,
            problem.prior.name,
            strategy=problem.strategy,
            copies=problem.copies,
        )

    def measurement(self) -> EnsembleMeasurement:
        on_span = MEASUREMENTS[self.method](self.problem, witness_in(self.section("proof")))
        return EnsembleMeasurement(self.problem, on_span)


def clip_to_trivial_bounds(optimum: Bounds, problem: Ensemble) -> Bounds:
    """No measurement does better than knowing the state, and the best is no worse than none."""
    return Bounds(max(optimum.lower, problem.least_cost), min(optimum.upper, problem.blind_cost))


def lacks_digits(optimum: Bounds, problem: Ensemble) -> bool:
    """Whether it is so near the least cost that the difference has fewer than four digits."""
    above = optimum.lower - problem.least_cost
    is_small = optimum.upper - problem.least_cost < SMALL * problem.cost.largest
    return is_small and optimum.width * 10**4 > above


def try_general_sdp(problem: Ensemble, settings: Settings) -> OptimumWitness | None:
    """None where the span is too large."""
    vectors = problem.states.vectors
    if problem.fits_version_1 and vectors is not None:
        factor: Factor | None = Factor(vectors, Fraction(0), None)
    else:
        factor = problem.states.factor(most_dimensions(problem))
    return None if factor is None else solve_general_sdp(problem, factor, settings)


def try_square_root(problem: Ensemble, settings: Settings) -> OptimumWitness | None:
    """None where the method does not apply."""
    states = problem.states
    if not (problem.is_error and states.pure and settings.solver is None):
        return None
    if states.vectors is not None and len(states.vectors) < states.count:
        return None
    seconds = (2.5e-8 if settings.check else 6e-9) * states.count**3
    announce("This proof", seconds * (4 if problem.is_complex else 1))
    return solve_by_square_root(problem, settings.max_iterations)


def sharpen(problem: Ensemble, rough: OptimumWitness, settings: Settings) -> OptimumWitness:
    """For an optimum near the least cost."""
    found = None
    if problem.strategy == "exclusion" and rough.optimum.lower <= 0 < problem.blind_cost:
        try:
            found = exclude_by_all(problem.states)
        except TooLong:
            rough = replace(rough, zero_too_long=True)
    if found is None and not settings.asks_for_solver:
        found = try_square_root(problem, settings)
        if found is None and problem.cost.lower.shape == (2, 2) and not problem.cost.width:
            factor = problem.states.factor(most_dimensions(problem), tolerance=0)
            found = None if factor is None else solve_by_helstrom(problem, factor, rough.optimum)
    if found is None or found.optimum.width > clip_to_trivial_bounds(rough.optimum, problem).width:
        return rough
    return found


def minimise_cost(problem: Ensemble, settings: Settings, is_rough: bool = False) -> OptimumWitness:
    """For the strategies min-error and exclusion, which is a cost too. Rough is to ten decimals."""
    may_choose = problem.strategy == "exclusion" and not settings.asks_for_solver
    if may_choose and (certain := exclude_by_few(problem.states)):
        return certain
    # A few listed states get the proof of version 1, which checkers already sent out can read.
    is_few = problem.fits_version_1 and problem.states.count <= MAX_SHARP_STATES
    quick = None if is_few else try_square_root(problem, settings)
    if quick is not None and (quick.optimum.width <= GOOD_WIDTH or settings.max_iterations):
        return quick
    found = try_general_sdp(problem, settings)
    if found is None or (quick is not None and quick.optimum.width < found.optimum.width):
        if quick is None:
            raise too_large(problem)
        return quick
    is_open = problem.least_cost < problem.blind_cost and lacks_digits(found.optimum, problem)
    return sharpen(problem, found, settings) if is_open and not is_rough else found


def report_gap(found: OptimumWitness, problem: Ensemble, settings: Settings) -> SdpReport:
    """Of a method that gives an exactly feasible pair, which misses the conditions by its gap."""
    optimum, gap = found.optimum, float(found.optimum.width / problem.cost.unit)
    solver = settings.solver_or("native").title if found.method == "unambiguous" else "native"
    status = "optimal" if gap <= TARGET_WIDTH else "inaccurate"
    residuals = Residuals(gap, 0.0, 0.0, 0.0, gap)
    return SdpReport(
        found.method, solver, status, float(optimum.upper), float(optimum.lower), residuals
    )


def solve(problem: Ensemble, settings: Settings) -> tuple[Ensemble, OptimumWitness]:
    """With the problem that the proof is about, whose states may have been rounded anew."""
    if problem.strategy == "unambiguous":
        found = prove_unambiguous(problem, settings.solver_or("native"))
    else:
        found = minimise_cost(problem, settings)
    if found.zero_too_long and problem.candidate is None:
        problem, found = exclude_nearby_states(problem) or (problem, found)
    if found.sdp is not None:
        return problem, found
    found = replace(found, sdp=report_gap(found, problem, settings))
    if found.optimum.width > TARGET_WIDTH * problem.cost.largest:
        found = replace(found, remarks=(WideInterval(settings.asks_for_solver),))
    return problem, found


def success_of(problem: Ensemble, optimum: Bounds) -> Bounds | None:
    """None under a cost of the user's own, where the optimum is no probability."""
    return 1 - optimum if problem.is_error or problem.strategy != "min-error" else None


def prove(problem: Ensemble, settings: Settings) -> EnsembleProof:
    # A faulty measurement is refused before the long work.
    tried = None if problem.candidate is None else try_candidate(problem)
    problem, found = solve(problem, settings)
    optimum, candidate = found.optimum, None
    if needs_version_2(problem, found):
        optimum = clip_to_trivial_bounds(optimum, problem)
    if tried is not None:
        candidate = tried.against(optimum)
    elif problem.candidate is not None:
        tried, candidate = cyclic_witness(optimum)
    claim = Claim(optimum, success=success_of(problem, optimum), candidate=candidate)
    return EnsembleProof(
        problem=problem,
        claim=claim,
        method=found.method,
        certificate=write_certificate(problem, claim, found, tried, settings.checkers),
        checked=settings.check,
        sdp=found.sdp,
        holevo=None if tried is None else tried.holevo,
        remarks=found.remarks if tried is None else found.remarks + tried.remarks,
        zero_too_long=found.zero_too_long,
    )


def proof_in(certificate: str) -> EnsembleProof:
    """Of a checked certificate."""
    document = json.loads(certificate)
    problem, claim = ensemble_in(document["problem"]), claim_in(document["claim"])
    if claim.success is None:  # Version 1 has no such key.
        claim = replace(claim, success=success_of(problem, claim.optimum))
    remarks: list[Remark] = [OnlyGramKnown()] if problem.given_vectors is None else []
    if problem.states.is_on_span:
        remarks.append(OnlySpanKnown())
    if document["proof"].get("candidate") == CYCLIC:
        remarks.append(CyclicKets())
    return EnsembleProof(
        problem=problem,
        claim=claim,
        method=document["proof"]["method"],
        certificate=certificate,
        checked=True,
        remarks=tuple(remarks),
    )
