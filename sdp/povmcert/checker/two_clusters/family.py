"""The optional claim `smallest`: no cost of a family breaks a statement at a smaller N.

A member is the error cost plus (ratio - 1) times a combination of 0/1 tables, the generators. In
the full family each coefficient lies in [0, 1]; in the monotone one they are >= 0 with a sum <= 1.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ..listed import common_denominator
from ..reading import expect, fields, items, number, require
from .costs import hamming
from .covariant import STATEMENTS
from .problem import Problem
from .sectors import Sector, Weights, eigenvalues

Label = Callable[[int, int, int], Any]


def labelling(N: int, monotone: bool) -> Label:
    """A member's cost depends only on this label of (n, u, v), which is 0 for a right guess."""

    def label(n: int, u: int, v: int) -> Any:
        h = hamming(N, n, u, v)
        if monotone or h == 0:
            return h
        # Swapping labels, or guess and truth, permutes these two diagonals of the four counts.
        return frozenset((frozenset((u, N - n - v)), frozenset((v, n - u))))

    return label


def places(N: int) -> list[tuple[int, int, int]]:
    return [(n, u, v) for n in range(N // 2 + 1) for u in range(n + 1) for v in range(N - n + 1)]


def generator_values(N: int, d: int, monotone: bool) -> dict[Sector, list[Fraction]]:
    """Each theta, up to a factor for each irrep: for the error cost, then for each generator."""
    label, weights = labelling(N, monotone), Weights(N, d, [Fraction(1)] * (N // 2 + 1))
    labels = {place: label(*place) for place in places(N)}
    wrong = set(labels.values()) - {0}
    supports = [{h for h in wrong if h >= one} if monotone else {one} for one in wrong]
    values: dict[Sector, list[Fraction]] = {}
    for support in [wrong, *supports]:
        for n in range(N // 2 + 1):
            grid = [
                [int(labels[n, u, v] in support) for v in range(N - n + 1)] for u in range(n + 1)
            ]
            for sector, value in eigenvalues(grid, weights):
                values.setdefault(sector, []).append(Fraction(value))
    return values


def check_no_failure(N: int, d: int, ratio: Fraction, monotone: bool, mixtures: Any) -> None:
    """No sector falls below a mixture of sectors (0, 0): a given one, or else its own guess's."""
    values = generator_values(N, d, monotone)
    others = sorted(sector for sector in values if sector[2:] != (0, 0))
    if mixtures is not None:
        mixtures = dict(
            zip(others, items(mixtures, "an item of proof.smaller", len(others)), strict=True)
        )
    for sector in others:
        k, n = sector[:2]
        if mixtures is not None:
            shares = [
                number(x, "a share") for x in items(mixtures[sector], "a mixture", N // 2 + 1 - k)
            ]
            common_denominator(shares, "a mixture")
            require(min(shares) >= 0 and sum(shares) == 1, "a mixture is no distribution")
            mixture = {size: share for size, share in enumerate(shares, k) if share}
        elif n >= k:
            mixture = {n: Fraction(1)}
        else:
            continue
        base, *slopes = (
            value - sum(share * values[k, size, 0, 0][j] for size, share in mixture.items())
            for j, value in enumerate(values[sector])
        )
        drops = [min(slope, Fraction(0)) for slope in slopes]
        worst = min(drops) if monotone else sum(drops)
        require(base + (ratio - 1) * worst >= 0, f"a failure at N = {N} is not ruled out")


def check_smallest(problem: Problem, claim: dict[str, Any], smaller: Any) -> str:
    keys = "statement", "ratio", "monotone"
    statement, ratio, monotone = fields(claim["smallest"], "claim.smallest", *keys)
    N, cost, ratio = problem.N, problem.cost, number(ratio, "claim.smallest.ratio")
    expect(statement in STATEMENTS and type(monotone) is bool, "claim.smallest is not understood")
    expect(problem.covariant, "a family is covariant")
    require(len(set(problem.prior)) == 1 and not cost.width, "a family is exact, its prior uniform")
    key = "povm_optimal" if statement == "povm" else "eigenspace"
    require(claim[key] is False, f"the statement {statement} does not fail here")

    label, member = labelling(N, monotone), dict[Any, Fraction]()
    for n, u, v in places(N):
        name, value = label(n, u, v), Fraction(cost.grids[n][u][v], cost.denominator)
        require(member.setdefault(name, value) == value, "the cost lacks the family's symmetry")
        require(
            1 <= value <= ratio if name else value == 0, "the cost is out of the family's range"
        )
    rising = not monotone or all(member[h] <= member[h + 1] for h in range(N // 2))
    require(rising, "the cost is not monotone")

    mixtures = items(smaller, "proof.smaller", N - 2 if statement == "povm" else 0)
    expect(None not in mixtures, "proof.smaller must hold lists")
    for size in range(2, N):
        check_no_failure(size, problem.d, ratio, monotone, mixtures[size - 2] if mixtures else None)
    family = "nondecreasing function of h" if monotone else "symmetric covariant cost"
    values = f"0 for the right guess and within [1, {claim['smallest']['ratio']}] for the others"
    return f"no {family} that is {values} breaks {statement} at a smaller N"
