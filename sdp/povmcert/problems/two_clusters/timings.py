"""Rough times on one core, fitted to benchmarks/estimates.py. They guide notices and workers."""

from collections.abc import Iterable
from math import comb, log2

from ...support.workers import Work

# For each distance between the states: the seconds to tabulate it at N = 100, for us and the
# checker.
TABULATING = {
    "trace": (1.4, 7),
    "infidelity": (0.8, 5),
    "bures": (1.2, 1),
    "hilbert-schmidt": (3, 1),
}


def typical_bits(N: int, d: int) -> float:
    """The length of the integers in the recurrence, under the uniform prior."""
    return 2.5 * N + 0.5 * log2(comb(N + d - 2, N))


def work_by_distance(N: int, bits: float, check: bool, has_table: bool = False) -> Work:
    """Each plane needs the one before, so more cores do not help.

    A full table takes as long to write into the certificate as to read there.
    """
    values = (N + 4) ** 3 / 48
    solving = 0.003 + 2e-6 * N**2 + values * (0.7e-6 + 0.8e-9 * bits)
    listing = 2.4 * (N / 200) ** 3 * has_table
    return Work((solving + listing) * (2 if check else 1), is_shared=False)


def tabulating_seconds(N: int, name: str | None) -> float:
    return TABULATING.get(name or "", (0, 0))[0] * (N / 100) ** 4.4


def table_work(N: int, check: bool, distances: Iterable[str] = ()) -> Work:
    """With the time to tabulate these distances between the states."""
    tabulating = sum(
        ours + check * theirs for ours, theirs in map(TABULATING.__getitem__, distances)
    )
    return Work(0.003 + (0.7 + check + tabulating) * (N / 100) ** 4.4)


def seed_seconds(N: int, solver: str) -> float:
    return {"native": 0, "clarabel": 8}.get(solver, 0.3) * 6.0 ** (N - 9)
