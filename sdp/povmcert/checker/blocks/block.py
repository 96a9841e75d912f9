"""One block of the states, as an ensemble of its own: section 1 of the specification."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from math import floor, lcm
from typing import Any, NamedTuple

from ..ensembles.algebra import Matrix
from ..ensembles.candidate import cost_of
from ..ensembles.certificate import METHODS
from ..ensembles.problem import Ensemble, Listed, places
from ..listed import Cost, Grid, dot
from ..matrices import transposed
from ..pretty_good import PRETTY_GOOD
from ..reading import Interval, Mapper, expect, fields, require

MAX_ENTRIES = 2**23
PRIOR_UNIT = 2**300
PRIOR_DISTANCE = Fraction(1, 2**140)  # It covers the rounding of up to 1000 priors to that unit.
FINE_BITS = 120  # binary places of the vectors that the checker derives


class Goal(NamedTuple):
    """What is asked of the whole problem."""

    strategy: str
    is_error: bool
    cost: Cost
    prior: list[Fraction]


class Block(NamedTuple):
    states: Listed | Matrix  # the vectors, or their Gram matrix
    ranks: list[int]
    shares: dict[int, Fraction]  # the probability that a state reaches the block, if it can
    distance: Fraction = Fraction(0)  # from the true states, as for a factor
    doubt: Fraction = Fraction(0)  # as for an ensemble


class Split(NamedTuple):
    goal: Goal
    blocks: Iterable[Block]  # They are derived only once the whole file has the right form.
    length: int
    words: list[str]
    base: Ensemble | None = None  # one copy of pure states


def listed_block(
    vectors: dict[int, Grid], is_complex: bool, unit: int, shares: dict[int, Fraction]
) -> Block:
    return Block(
        Listed(list(vectors.values()), is_complex, unit), list(map(len, vectors.values())), shares
    )


def as_ensemble(goal: Goal, block: Block, prior: list[Fraction], grid: Grid) -> Ensemble:
    states, owned = block.states, places(block.ranks)
    if isinstance(states, Listed):
        traces = [Fraction(sum(dot(v, v) for v in one), states.unit**2) for one in states.vectors]
    else:
        traces = states.diagonal()
    cost = replace(goal.cost, compute=lambda: [grid])
    return Ensemble(
        states, owned, traces, goal.strategy, goal.is_error, cost, prior, [],
        surely_exists=True, doubt=block.doubt, max_entries=MAX_ENTRIES,
    )  # fmt: skip


def block_prior(masses: list[Fraction], is_exact: bool) -> tuple[list[Fraction], Fraction]:
    """And the distance that its rounding amounts to."""
    weight = sum(masses)
    exact = [mass / weight for mass in masses]
    if is_exact:
        return exact, Fraction(0)
    rounded = [Fraction(floor(eta * PRIOR_UNIT), PRIOR_UNIT) for eta in exact]
    rounded[0] += 1 - sum(rounded)
    return rounded, Fraction(0) if rounded == exact else PRIOR_DISTANCE


def plain_costs(grid: Grid, masses: list[Fraction], denominator: int) -> list[Fraction]:
    """For someone who knows the state, who does not measure, and who guesses worst."""
    unit = lcm(*(mass.denominator for mass in masses))
    whole, columns = [int(mass * unit) for mass in masses], transposed(grid)
    knowing, worst = (dot(list(map(extreme, columns)), whole) for extreme in (min, max))
    blind = min(dot(row, whole) for row in grid)
    return [Fraction(cost, unit * denominator) for cost in (knowing, blind, worst)]


def check_block(
    goal: Goal, is_alone: bool, has_candidate: bool, part: tuple[Block, Any]
) -> tuple[Interval, Interval]:
    """Its shares of the optimum, and of the pretty-good measurement's cost."""
    block, item = part
    present, cost = list(block.shares), goal.cost
    masses = [goal.prior[y] * share for y, share in block.shares.items()]
    # Under the error cost, no guess is worse than one of a state that is not there.
    square = [
        [cost.grids[0][x][y] for y in present] for x in present if has_candidate or goal.is_error
    ]
    grid = square if goal.is_error else [[row[y] for y in present] for row in cost.grids[0]]
    knowing, blind, _ = plain_costs(grid, masses, cost.denominator)
    least, _, most = plain_costs(square or grid, masses, cost.denominator)
    weight, is_unambiguous = sum(masses, Fraction(0)), goal.strategy == "unambiguous"
    if is_unambiguous:  # Whoever does not measure may name no state.
        blind = weight
    if item is None:
        return (knowing, blind), (least, most)

    expect(weight, "a block of probability 0 must have a null proof")
    extra = ["candidate"] if has_candidate else []
    method, witness, *tried = fields(item, "an item of proof.blocks", "method", "witness", *extra)
    methods = METHODS[goal.strategy]
    expect(method in list(methods), f"a block's method must be one of {', '.join(methods)}")
    require(method != "unidentifiable" or not block.doubt, "that method needs exact states")
    prior, rounding = block_prior(masses, is_alone or is_unambiguous)
    ensemble = as_ensemble(goal, block, prior, grid)
    slack = 6 * (ensemble.largest + cost.width) * (block.distance + rounding)
    lower, upper = methods[method](witness, ensemble)
    if method != "certain" or (block.doubt and len(present) < 3):
        lower, upper = lower - slack, upper + slack
    if tried:
        ensemble = as_ensemble(goal, block, prior, square)
        low, high = cost_of(PRETTY_GOOD, tried[0], ensemble, Mapper()).cost
        least, most = max(least, weight * (low - slack)), min(most, weight * (high + slack))
    return (max(knowing, weight * lower), min(blind, weight * upper)), (least, most)
