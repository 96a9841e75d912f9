"""A cost or a prior that the user lists, hypothesis by hypothesis."""

from ..readers.labelled_sheets import Hypotheses
from ..readers.matrices import read_matrix, read_weights
from .costs import Cost, from_matrix
from .priors import Prior, prior_by_hypothesis


def read_cost_matrix(source: object, truths: Hypotheses) -> Cost:
    return from_matrix(*read_matrix(source, truths))


def read_prior_list(source: object, truths: Hypotheses) -> Prior:
    return prior_by_hypothesis(*read_weights(source, truths))
