"""Rough times on one core, fitted to benchmarks/growth.py. They guide notices and workers."""

from ..support.workers import Workers, job_count

PARALLEL_SECONDS = 2  # From here on, more processes repay their start.


def solving_seconds(N: int) -> float:
    return 0.003 + 3 * (N / 100) ** 5.6


def checking_seconds(N: int) -> float:
    return 0.003 + 6.5 * (N / 100) ** 5.6


def exact_seconds(N: int, check: bool = True) -> float:
    return solving_seconds(N) + check * checking_seconds(N)


def seed_seconds(N: int, solver: str) -> float:
    return 0 if solver == "native" else 6.0 ** (N - 9)


def matrix_seconds(count: int, sides: list[int], solver: str) -> float:
    if solver == "native":
        return sum(1e-11 * side**6 + 1.5e-7 * count * side**3 for side in sides)
    return sum(4e-4 * count * side**2 for side in sides)


def workers_for(seconds: float, jobs: int | None) -> Workers:
    return Workers(job_count(jobs, seconds >= PARALLEL_SECONDS))
