"""Rough times on one core, fitted to benchmarks/growth.py. They guide notices and workers."""


def solving_seconds(N: int, distance: bool = False) -> float:
    """A distance between the states takes longer to tabulate than the sectors do to follow."""
    return 0.003 + (2.2 if distance else 0.7) * (N / 100) ** 4.3


def checking_seconds(N: int, distance: bool = False) -> float:
    return 0.003 + (7 * (N / 100) ** 4.6 if distance else (N / 100) ** 4.3)


def seed_seconds(N: int, solver: str) -> float:
    return 0 if solver == "native" else 6.0 ** (N - 9)
