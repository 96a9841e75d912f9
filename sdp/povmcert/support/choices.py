"""The choices that options offer and problems carry. Quick to import."""

from collections.abc import Callable
from typing import Literal, get_args

Method = Literal["auto", "exact", "seed", "block", "dense"]
SolverName = Literal["native", "scs", "clarabel", "mosek"]
CovarianceTest = Literal["exhaustive", "sampled"]
Statement = Literal["povm", "eigenspace"]
Strategy = Literal["min-error", "exclusion", "unambiguous"]
STATEMENTS: tuple[Statement, ...] = get_args(Statement)
CostFunction = Callable[..., object]
