"""The paper's formulas and asymptotes beside our values. Each status is computed."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from ...analytic import classical, published, quantum
from ...analytic.protocols import PROTOCOLS
from ...results.reproduction import Finding
from ...support.numbers import approximate
from .chapter import Chapter, Report, prove_case, status

SIZES, DIMENSIONS = range(2, 13), (2, 3, 4)
RANGE = "N = 2..12 and d = 2, 3, 4"
CLOSE, SHRINKING = Fraction(1, 20), Fraction(3, 5)

Curve = Callable[[int, int], Fraction]


def optimal_protocol() -> list[Finding]:
    claims = {(N, d): prove_case("error", N, d).claim for N in SIZES for d in DIMENSIONS}
    success = {case: 1 - claim.optimum.lower for case, claim in claims.items()}

    def matches(formula: Curve) -> bool:
        return all(formula(*case) == value for case, value in success.items())

    def upper_half(N: int, d: int) -> Fraction:
        return published.main_text_success(N, d, upper_half=True)

    as_ruled = sum(
        claim.povm_optimal is True and claim.rule == [[k] for k in range(N // 2 + 1)]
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
            asymptote(protocol.title, form, protocol.success, protocol.asymptote, 1600, lambda N: 3)
            for protocol, form in ((PROTOCOLS[key], form) for key, form in others)
        ),
    ]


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


def optimum_chapter(report: Report) -> Chapter:
    return Chapter(optimal_protocol())


def limits_chapter(report: Report) -> Chapter:
    return Chapter([*asymptotes(), *known_classical_formulas()])
