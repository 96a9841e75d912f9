"""The problem of telling users' own states apart."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...readers.labelled_sheets import Hypotheses
from ..costs import Cost
from ..listed import read_cost_matrix, read_prior_list
from ..priors import Prior
from .states import States, factored_states, require_size


@dataclass(frozen=True, eq=False)
class Ensemble:
    states: States
    cost: Cost
    prior: Prior


def build_ensemble(states: object, priors: object, cost: object) -> Ensemble:
    listed = factored_states(states)
    truths = Hypotheses(len(listed.factors))
    if priors is None or (isinstance(priors, str) and priors == "uniform"):
        prior = Prior("uniform", (Fraction(1, truths.count),) * truths.count, uniform=True)
    else:
        prior = read_prior_list(priors, truths)
    if cost is None or (isinstance(cost, str) and cost == "error"):
        errors = (1 - np.eye(truths.count, dtype=np.int64)).astype(object)
        return Ensemble(listed, Cost("error", errors, errors, builtin="error"), prior)
    matrix = read_cost_matrix(cost, truths)
    require_size(listed.dimension, listed.is_complex, len(matrix.lower))
    return Ensemble(listed, matrix, prior)
