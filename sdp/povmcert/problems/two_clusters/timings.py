"""Rough times on one core, fitted to benchmarks/growth.py. They guide notices and workers."""


def solving_seconds(N: int) -> float:
    return 0.003 + 3 * (N / 100) ** 5.6


def checking_seconds(N: int) -> float:
    return 0.003 + 6.5 * (N / 100) ** 5.6


def exact_seconds(N: int, check: bool = True) -> float:
    return solving_seconds(N) + check * checking_seconds(N)


def seed_seconds(N: int, solver: str) -> float:
    return 0 if solver == "native" else 6.0 ** (N - 9)
