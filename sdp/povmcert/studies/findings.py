"""Each claim of the paper beside our value. Every status here comes from a comparison."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import pairwise, product

import numpy as np

from ..analytic import classical, published, quantum
from ..certificates.proving import Outcome, prove, prove_listed
from ..certificates.settings import Settings
from ..problems.listed_problem import build_listed_problem
from ..problems.problem import build_problem
from ..support.numbers import approximate
from .cases import Answer
from .protocols import PROTOCOLS

CONFIRMED, MISPRINTED, REFUTED = "confirmed", "misprinted", "refuted"
SIZES, DIMENSIONS = range(2, 13), (2, 3, 4)
RANGE = "N = 2..12 and d = 2, 3, 4"
CLOSE, SHRINKING = Fraction(1, 20), Fraction(3, 5)

Curve = Callable[[int, int], Fraction]


@dataclass(frozen=True)
class Finding:
    claim: str
    published: str
    ours: str
    status: str


def status(as_printed: bool, once_mended: bool = False) -> str:
    """A misprint is wrong as it stands, and right after one small change that we can name."""
    return CONFIRMED if as_printed else MISPRINTED if once_mended else REFUTED


def optimal_protocol() -> list[Finding]:
    claims = {
        (N, d): prove(build_problem({"N": N, "d": d}), Settings("exact")).claim
        for N in SIZES
        for d in DIMENSIONS
    }
    success = {case: 1 - claim.optimum.lower for case, claim in claims.items()}

    def matches(formula: Curve) -> bool:
        return all(formula(*case) == value for case, value in success.items())

    def upper_half(N: int, d: int) -> Fraction:
        return published.main_text_success(N, d, upper_half=True)

    as_ruled = sum(
        claim.povm_optimal is True and claim.rule == tuple((k,) for k in range(N // 2 + 1))
        for (N, _), claim in claims.items()
    )
    proved = f"{success[2, 2]} at N = d = 2; compared with the proved optimum for {RANGE}"
    return [
        Finding(
            "The optimal success probability, as in the appendix",
            f"{quantum.unknown_quantum(2, 2)} at N = d = 2",
            proved,
            status(matches(quantum.unknown_quantum)),
        ),
        Finding(
            "The optimal success probability, as in the main text",
            f"{published.main_text_success(2, 2)} at N = d = 2",
            f"{success[2, 2]}" + "; the summand is right for i from N/2 to N" * matches(upper_half),
            status(matches(published.main_text_success), matches(upper_half)),
        ),
        Finding(
            "The measurement with n(lambda) = lambda_2 minimises the error",
            "for all N and d",
            f"proved in {as_ruled} of {len(claims)} cases, for {RANGE}",
            status(as_ruled == len(claims)),
        ),
    ]


def asymptote(
    name: str, form: str, exact: Curve, limit: Curve, N: int, d: Callable[[int], int]
) -> Finding:
    """Some of these converge only as 1/sqrt(N), so the test is that the miss keeps shrinking."""
    sizes = N // 16, N // 4, N
    ratios = [exact(size, d(size)) / limit(size, d(size)) for size in sizes]
    misses = [abs(ratio - 1) for ratio in ratios]
    shrinking = all(later <= earlier * SHRINKING for earlier, later in pairwise(misses))
    shown = ", ".join(approximate(ratio, 4) for ratio in ratios)
    ours = f"{shown} times that, at (N, d) = {', '.join(str((size, d(size))) for size in sizes)}"
    return Finding(f"Asymptote: {name}", form, ours, status(shrinking and misses[-1] < CLOSE))


def asymptotes() -> list[Finding]:
    def regime(index: int) -> Curve:
        return lambda N, d: quantum.regime_asymptotes(N, d)[index]

    unknown = quantum.unknown_quantum
    by_regime: list[tuple[str, str, Curve, Callable[[int], int]]] = [
        ("any d", "8(d-1)/((2d+N)N)", quantum.unknown_quantum_asymptote, lambda N: 10),
        ("d small beside N", "8(d-1)/N^2", regime(0), lambda N: 3),
        ("d = sN", "8s/((2s+1)N)", regime(1), lambda N: 2 * N),
        ("d large beside N", "4/N", regime(2), lambda N: N**2),
    ]
    classical_form = "(2/N)^d (2d-2)!/(d-2)!"
    others = [
        ("known-quantum", "4(d-1)/N"),
        ("unambiguous", "2(d-1)/N^2"),
        ("unknown-classical", classical_form),
        ("known-classical", classical_form),
    ]
    return [
        *(
            asymptote(f"unknown quantum, {name}", form, unknown, limit, 8000, d)
            for name, form, limit, d in by_regime
        ),
        *(
            asymptote(it.title, form, it.success, it.asymptote, 1600, lambda N: 3)
            for it, form in ((PROTOCOLS[key], form) for key, form in others)
        ),
    ]


def known_states(N: int = 3, overlap: Fraction = Fraction(3, 5)) -> list[Finding]:
    pair = np.array([[1, 0], [float(overlap), float(1 - overlap**2) ** 0.5]])
    kets = np.array([reduce(np.kron, pair[list(bits)]) for bits in product((0, 1), repeat=N)])
    projectors = np.einsum("xi,xj->xij", kets, kets)
    unlabelled = ((projectors + projectors[::-1]) / 2)[: len(kets) // 2]
    findings = []
    for name, states, formula in (
        ("labelled", kets, quantum.known_labelled_at(N, overlap).lower),
        ("up to complement", unlabelled, quantum.known_up_to_complement_at(N, overlap)),
    ):
        error = prove_listed(build_listed_problem(states, None, None), Settings()).claim.optimum
        findings.append(
            Finding(
                f"Known quantum states, {name}: measuring one by one is optimal",
                f"{formula} at N = {N} and overlap {overlap}",
                f"{1 - float(error):.7f}, proved by the general SDP",
                status(error.lower <= 1 - formula <= error.upper),
            )
        )
    return findings


def table_two() -> list[Finding]:
    findings = []
    for kind, exact in (
        ("unknown", classical.unknown_classical),
        ("known", classical.known_classical),
    ):
        for N, printed in zip(published.TABLE_II_SIZES, published.TABLE_II[kind], strict=True):
            value, decimal = exact(N, 3), "." in printed
            miss = abs(value - Fraction(printed))
            rounded, cut = miss <= Fraction(decimal, 2000), miss < Fraction(decimal, 1000)
            ours = f"{value} = {approximate(value, 5)}" if decimal else str(value)
            findings.append(
                Finding(
                    f"Table II, {kind} distributions, N = {N}", printed, ours, status(rounded, cut)
                )
            )
    return findings


def known_classical_formulas() -> list[Finding]:
    def matches(formula: Callable[[int], Fraction], d: int) -> bool:
        return all(formula(N) == classical.known_classical(N, d) for N in range(2, 51))

    two, three = published.known_classical_two_symbols, published.known_classical_three_symbols
    mended = matches(lambda N: three(N, sign=1), 3)
    return [
        Finding(
            "Known classical distributions, the formula for d = 2",
            f"{two(2)} at N = 2",
            f"{classical.known_classical(2, 2)}; compared for N = 2..50",
            status(matches(two, 2)),
        ),
        Finding(
            "Known classical distributions, the formula for d = 3",
            f"{three(2)} at N = 2",
            f"{classical.known_classical(2, 3)}"
            + "; the term in 2^(2-N) needs a plus sign" * mended,
            status(matches(three, 3), mended),
        ),
    ]


def table_one(answers: list[Answer]) -> list[Finding]:
    """For answers that hold both the exact rule and the seed SDP's."""
    cells = [
        (list(exact or ()) == printed, numerical == printed)
        for it in answers
        for exact, numerical, printed in zip(
            it.claim.rule or (), it.rule or (), it.published or (), strict=True
        )
    ]
    exact, numerical = (sum(column) for column in zip(*cells, strict=True))
    ours = f"{exact} match by the exact method, and {numerical} by the SDP"
    return [
        Finding(
            "Table I: the rule n(lambda)",
            f"{len(cells)} cells",
            ours,
            status(exact == numerical == len(cells)),
        )
    ]


def conjecture(small: list[Answer], failures: dict[str, dict[str, Outcome]]) -> list[Finding]:
    """`failures` holds, for each statement, the first failing outcome of each cost."""
    holding = sum(it.claim.povm_optimal is True and it.claim.eigenspace is True for it in small)
    findings = [
        Finding(
            "The authors' checks of their conjecture: N <= 8, d = 2, three costs",
            "it holds",
            f"both statements are proved in {holding} of {len(small)} cases",
            status(holding == len(small)),
        )
    ]
    for statement, words in (
        ("eigenspace", "Omega lies in the lowest eigenspace"),
        ("povm", "a measurement of the paper's form is optimal"),
    ):
        inside = {
            cost: it
            for cost, it in failures[statement].items()
            if not it.problem.cost.outside_class()
        }
        listed = ", ".join(
            f"{cost} at N = {it.exact.problem.N}" for cost, it in inside.items() if it.exact
        )
        ours = f"fails for {listed}" if inside else "no failure found"
        findings.append(
            Finding(f"Conjecture ({statement}): {words}", "conjectured", ours, status(not inside))
        )
    return findings
