"""The exact method: on two cores, by cost, and against its checker."""

import subprocess
import sys

from timing import best_times, show, show_machine

import povmcert
from povmcert.checker.two_clusters import costs, sectors
from povmcert.checker.verify import verify
from povmcert.support.workers import Workers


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
