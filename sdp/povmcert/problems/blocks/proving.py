"""From a problem that splits into blocks to its proof: a list of the ensembles' proofs.

Each block is solved to about ten decimals, unless it is too unlikely to matter. If that leaves a
small optimum with few digits, the blocks that hold its width are solved again, more sharply.
"""

import json
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import ClassVar

import numpy as np

from ...certificates.candidate import PRETTY_GOOD, CandidateWitness, PrettyGood
from ...certificates.document import Section
from ...remarks import CyclicKets, WideInterval
from ...support.bounds import Bounds, round_outwards
from ...support.numbers import MAX_BITS
from ...support.progress import announce, tracked
from ...support.workers import SERIAL
from ..ensembles.candidate import CYCLIC, bound_candidate, cyclic_witness, is_cyclic
from ..ensembles.helstrom import helstrom_seconds
from ..ensembles.proving import SMALL, minimise_cost
from ..ensembles.unambiguous import prove_unambiguous
from ..ensembles.witness import TARGET_WIDTH, OptimumWitness
from ..proof import Claim, Proof, Subject, claim_in
from ..settings import Settings
from .certificate import problem_in, write_certificate
from .copies import Copies, PureCopies
from .hypotheses import HypothesisList
from .measurement import BlockMeasurement
from .problem import Block, BlockProblem

NEGLIGIBLE = Fraction(1, 10**14)  # of the largest cost: what a block may leave open unsolved
FINEST = Fraction(1, 10**30)  # the same, for a small optimum


@dataclass(frozen=True, eq=False, kw_only=True)
class BlockProof(Proof):
    kind: ClassVar[str] = "blocks"

    problem: BlockProblem

    @property
    def subject(self) -> Subject:
        problem, source = self.problem, self.problem.source
        names = problem.cost.name, problem.prior.name
        if isinstance(source, HypothesisList):
            return Subject(source.N, source.d, *names, clusters=2, hypotheses=len(source.strings))
        if isinstance(source, Copies):
            d = source.one.dimension
            return Subject(None, d, *names, strategy=problem.strategy, copies=source.n)
        return Subject(None, source.dimension, *names, strategy=problem.strategy)

    def measurement(self) -> BlockMeasurement:
        return BlockMeasurement(self.problem, self.section("proof")["blocks"])


def share_of(block: Block, found: OptimumWitness | None) -> Bounds:
    """Of the optimum, as the checker finds it."""
    plain = block.plain_bounds
    if found is None:
        return plain
    slack = block.slack
    if found.method == "certain" and (len(block.present) > 2 or block.ensemble.states.is_listed):
        slack = Fraction(0)
    lower, upper = found.optimum.lower - slack, found.optimum.upper + slack
    return Bounds(max(plain.lower, block.weight * lower), min(plain.upper, block.weight * upper))


def solve_block(settings: Settings, is_rough: bool, block: Block) -> OptimumWitness:
    if block.ensemble.strategy == "unambiguous":
        return prove_unambiguous(block.ensemble, settings.solver_or("native"))
    return minimise_cost(block.ensemble, settings, is_rough)


def solve_blocks(problem: BlockProblem, settings: Settings) -> list[OptimumWitness | None]:
    """None for a block whose plain bounds will do."""
    blocks, largest = problem.blocks, problem.cost.largest
    is_rough = len(blocks) > 1 and problem.strategy == "min-error"
    allowed = NEGLIGIBLE * largest * is_rough
    needed = [
        i
        for i, block in enumerate(blocks)
        if block.plain_bounds.width - block.weight * problem.cost.width > allowed
        or (problem.candidate and len(block.present) > 1 and block.weight > NEGLIGIBLE)
    ]
    solve = partial(solve_block, replace(settings, workers=SERIAL), is_rough)
    solved = settings.workers.map(solve, [blocks[i] for i in needed], "blocks")
    by_number = dict(zip(needed, solved, strict=True))
    found = [by_number.get(i) for i in range(len(blocks))]
    return sharpen_blocks(problem, found, settings) if is_rough else found


def sharpen_blocks(
    problem: BlockProblem, rough: list[OptimumWitness | None], settings: Settings
) -> list[OptimumWitness | None]:
    """The small blocks come first, since what they show may spare the large ones."""
    blocks, found = problem.blocks, list(rough)
    shares = list(map(share_of, blocks, found))
    least = sum(block.plain_bounds.lower for block in blocks)
    is_small = sum(share.upper for share in shares) - least < SMALL * problem.cost.largest
    if problem.cost.width or not is_small:
        return found
    above = sum(share.lower for share in shares) - least
    order = sorted(range(len(blocks)), key=lambda i: blocks[i].ensemble.states.size)

    def is_wide(i: int) -> bool:
        return shares[i].width > max(above / 10**5 / len(blocks), FINEST * problem.cost.largest)

    wide = [blocks[i].ensemble for i in filter(is_wide, order) if len(blocks[i].present) == 2]
    seconds = (helstrom_seconds(len(one.states.coordinates), one.is_complex) for one in wide)
    announce("Finding the digits of so small an optimum", sum(seconds))
    for i in tracked(order, "more digits", len(order)):
        if is_wide(i):
            found[i] = solve_block(settings, False, blocks[i])
            above += share_of(blocks[i], found[i]).lower - shares[i].lower
    return found


def summed(shares: list[Bounds], problem: BlockProblem) -> Bounds:
    lower = sum((share.lower for share in shares), Fraction(0))
    upper = sum((share.upper for share in shares), Fraction(0))
    is_short = lower == upper and lower.denominator.bit_length() < MAX_BITS
    room = Fraction(0) if is_short else (upper - lower) / 8 or abs(upper) / 10**30
    return round_outwards(lower, upper, min(room, problem.cost.unit / 10**12))


def try_pretty_good_in(
    problem: BlockProblem, block: Block, is_solved: bool
) -> tuple[Bounds, object]:
    """Its share of that measurement's cost, and the witness."""
    cost = problem.cost_among(block.present, block.present)
    least, most = block.costs_of(np.stack([cost.lower.min(axis=0), cost.lower.max(axis=0)]))
    most += block.weight * cost.width
    if not is_solved:
        return Bounds(least, most), None
    tried = bound_candidate(replace(block.ensemble, cost=cost, candidate=PrettyGood()))
    lower, upper = tried.cost.lower - block.slack, tried.cost.upper + block.slack
    return Bounds(max(least, block.weight * lower), min(most, block.weight * upper)), tried.witness


def prove(problem: BlockProblem, settings: Settings) -> BlockProof:
    source = problem.source
    found = solve_blocks(problem, settings)
    optimum = summed(list(map(share_of, problem.blocks, found)), problem)
    items: list[Section | None] = [
        {"method": one.method, "witness": one.section} if one else None for one in found
    ]
    tried, candidate = None, None
    if problem.candidate and isinstance(source, PureCopies) and is_cyclic(source.one):
        tried, candidate = cyclic_witness(optimum)
    elif problem.candidate:
        shares = []
        for block, item in tracked(
            zip(problem.blocks, items, strict=True), PRETTY_GOOD, len(items)
        ):
            share, witness = try_pretty_good_in(problem, block, item is not None)
            shares.append(share)
            if item is not None:
                item["candidate"] = witness
        tried = CandidateWitness(PRETTY_GOOD, summed(shares, problem), PRETTY_GOOD, None)
        candidate = tried.against(optimum)
    is_probability = problem.is_error or problem.strategy != "min-error"
    claim = Claim(optimum, success=1 - optimum if is_probability else None, candidate=candidate)
    remarks = tried.remarks if tried else ()
    if optimum.width > TARGET_WIDTH * problem.cost.largest:
        remarks += (WideInterval(settings.asks_for_solver),)
    return BlockProof(
        problem=problem,
        claim=claim,
        method="blocks",
        certificate=write_certificate(problem, claim, items, tried, settings.checkers),
        checked=settings.check,
        remarks=remarks,
    )


def proof_in(certificate: str) -> BlockProof:
    """Of a checked certificate."""
    document = json.loads(certificate)
    is_optimal = document["proof"].get("candidate") == CYCLIC
    return BlockProof(
        problem=problem_in(document),
        claim=claim_in(document["claim"]),
        method="blocks",
        certificate=certificate,
        checked=True,
        remarks=(CyclicKets(),) if is_optimal else (),
    )
