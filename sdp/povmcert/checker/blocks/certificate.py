"""The keys of a certificate about blocks, and the sum over them."""

from functools import partial
from typing import Any

from ..ensembles.candidate import CYCLIC, check_cyclic
from ..ensembles.certificate import check_success
from ..measurements import CostedMeasurement, Scoring, check_loss
from ..pretty_good import PRETTY_GOOD, WORDS
from ..reading import (
    Certificate,
    Mapper,
    bounds_in_words,
    expect,
    fields,
    items,
    read_bounds,
    require_bounds,
    total,
)
from .block import Split, check_block
from .copies import split_copies
from .diagonal import split_diagonal
from .hypotheses import split_hypotheses


def read_split(section: Any, derivation: Any, extra: list[str]) -> Split:
    """The blocks follow from the problem. `derivation` can only show that copies exist."""
    if isinstance(section, dict) and "copies" in section:
        keys = "states", "copies", "strategy", "cost", "prior"
        return split_copies(derivation, *fields(section, "problem", *keys, *extra)[:5])
    expect(derivation is None, "proof.copies must be null for this problem")
    if isinstance(section, dict) and "hypotheses" in section:
        keys = "N", "d", "hypotheses", "cost", "prior"
        return split_hypotheses(*fields(section, "problem", *keys, *extra)[:5])
    posed = fields(section, "problem", "states", "strategy", "cost", "prior", *extra)
    return split_diagonal(*posed[:4])


def check(certificate: Certificate, mapper: Mapper) -> list[str]:
    version, section, claim, proof = certificate
    expect(version >= 3, "blocks need version 3 of the format")
    extra = ["candidate"] if isinstance(section, dict) and "candidate" in section else []
    optimum, success, *_ = fields(claim, "claim", "optimum", "success", *extra)
    method, derivation, listed, *how = fields(proof, "proof", "method", "copies", "blocks", *extra)
    expect(method == "blocks", "proof.method must be blocks")
    read_bounds(optimum, "claim.optimum")
    goal, blocks, count, words, base = read_split(section, derivation, extra)
    listed, cost = items(listed, "proof.blocks", count), goal.cost
    scoring = Scoring(cost.grids[0], cost.denominator, cost.width, goal.prior)
    if extra:
        expect(section["candidate"] == PRETTY_GOOD, "problem.candidate must be pretty-good")
        expect(goal.strategy != "unambiguous", "this strategy takes no candidate")
        expect(len(scoring.cost) == len(goal.prior), "a candidate needs one guess for each state")
        expect(how[0] is None or (how[0] == CYCLIC and base), "proof.candidate is not understood")
    check_one = partial(check_block, goal, count == 1, how == [None])
    optima, costs = zip(*mapper(check_one, list(zip(blocks, listed, strict=True))), strict=True)
    lower, upper = total(list(optima))
    tolerance = 2 * scoring.largest / 10**10 + 8 * cost.width
    claimed = require_bounds(optimum, (lower, upper + cost.width), tolerance, "claim.optimum")
    lines = [*words, bounds_in_words(optimum, "optimum")]
    lines += check_success(success, goal.is_error or goal.strategy != "min-error", claimed)
    if base and how == [CYCLIC]:
        lines += check_cyclic(claim["candidate"], base, claimed)
    elif extra:
        trial = CostedMeasurement(PRETTY_GOOD, total(list(costs)), WORDS)
        lines += check_loss(claim["candidate"], trial, scoring, claimed)
    return lines
