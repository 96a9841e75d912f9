"""The exact method: against the plain sum, on two cores, by cost, and against its checker."""

import subprocess
import sys
from fractions import Fraction
from math import comb

from timing import best_times, show, show_machine

import povmcert
from povmcert.checker import costs, sectors
from povmcert.checker.verify import verify
from povmcert.support.workers import Workers
from povmcert.symmetry.coupling import coupling_weight
from povmcert.symmetry.dimensions import irrep_dimension, irrep_multiplicity, state_rank
from povmcert.symmetry.dimensions import sectors as sectors_of


def term_by_term(N: int) -> Fraction:
    """The Hamming optimum at d = 2, with each theta summed in Fractions as equation (5) has it."""
    weights = [Fraction(2 * comb(N, m), 2**N * state_rank(N, 2, m)) for m in range(N + 1)]

    def theta(k: int, n: int, a: int, b: int) -> Fraction:
        A, B, r = n - 2 * a, N - n - 2 * b, k - a - b
        terms = (
            costs.hamming(N, n, a + p, b + q)
            * weights[a + b + p + q]
            * coupling_weight(A, B, r, p, q)
            for p in range(A + 1)
            for q in range(max(0, r - p), min(B, A + B - r - p) + 1)
        )
        return sum(terms) / (2 * irrep_dimension(N, k))

    return sum(
        irrep_multiplicity(N, 2, k)
        * irrep_dimension(N, k)
        * min(theta(*it) for it in sectors_of(N, k))
        for k in range(N // 2 + 1)
    )


def solve(N: int, cost: str = "hamming", jobs: int = 1) -> povmcert.Result:
    return povmcert.certify(N, cost=cost, method="exact", check=False, jobs=jobs)


def check_afresh(certificate: str) -> None:
    for module in (costs, sectors):
        for function in vars(module).values():
            getattr(function, "cache_clear", lambda: None)()
    verify(certificate.encode())


def solve_aside(N: int) -> None:
    solve(N)


def compare_cores(N: int, rounds: int) -> None:
    """Two separate solves at once show how much a second core can give on this machine just now."""
    times = best_times(
        rounds,
        one=lambda: solve(N),
        two=lambda: solve(N, jobs=2),
        separate=lambda: list(Workers(2).map(solve_aside, [N, N])),
    )
    show(f"N = {N}, one core / two cores", times["one"], times["two"], ">= 1.7")
    show(f"N = {N}, the same for two separate solves", 2 * times["one"], times["separate"])


def compare_at(N: int, rounds: int) -> None:
    names = "hamming", "trace", "infidelity"
    texts = {cost: solve(N, cost).certificate for cost in names}
    times = best_times(
        rounds,
        **{cost: lambda cost=cost: solve(N, cost) for cost in names},
        **{f"check {cost}": lambda cost=cost: check_afresh(texts[cost]) for cost in names},
    )
    for cost in names[1:]:
        show(f"N = {N}, {cost} / hamming", times[cost], times["hamming"], "<= 3")
    for cost in names:
        show(f"N = {N}, {cost}, checker / solve", times[f"check {cost}"], times[cost], "<= 5")


if __name__ == "__main__":
    show_machine()
    command = [sys.executable, "-m", "povmcert", "certify", "--help"]
    start = best_times(10, help=lambda: subprocess.run(command, capture_output=True))
    print(f"certify --help: {start['help']:.3f} s (target <= 0.3)")
    for size, count in ((48, 60), (100, 3)):
        compare_cores(size, 3 * count)
        compare_at(size, count)
    plain = []
    slow = best_times(1, plain=lambda: plain.append(term_by_term(48)))["plain"]
    assert plain == [solve(48).optimum.exact]
    show("N = 48, term by term / exact", slow, best_times(60, it=lambda: solve(48))["it"], ">= 50")
