"""The problem of telling users' own states apart."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from .cost import Cost
from .layouts import Hypotheses
from .listed_states import ListedStates, read_states, require_size
from .matrix_input import read_cost_matrix, read_prior_list
from .prior import Prior


@dataclass(frozen=True, eq=False)
class ListedProblem:
    states: ListedStates
    cost: Cost
    prior: Prior


def build_listed_problem(states: Any, priors: Any, cost: Any) -> ListedProblem:
    listed = read_states(states)
    truths = Hypotheses(len(listed.factors))
    if priors is None or (isinstance(priors, str) and priors == "uniform"):
        prior = Prior("uniform", (Fraction(1, truths.count),) * truths.count, False, uniform=True)
    else:
        prior = read_prior_list(priors, truths)
    if cost is None or (isinstance(cost, str) and cost == "error"):
        errors = (1 - np.eye(truths.count, dtype=np.int64)).astype(object)
        return ListedProblem(listed, Cost("error", errors, errors, builtin="error"), prior)
    matrix = read_cost_matrix(cost, truths)
    require_size(listed.dimension, listed.is_complex, len(matrix.lower))
    return ListedProblem(listed, matrix, prior)
