"""Forgeries of a cost that travels as a formula."""

from . import forged


def with_steps(text):
    return forged("formula-squared", {"problem.cost.formula": text.split()})


FORGERIES = [
    ("a formula divides by zero", with_steps("h 3 ^ h /")),
    # Equal to h^2 where the guess's ones are its smaller cluster, which is all that a table shows.
    ("the formula depends on the labels", with_steps("h 2 ^ n10 n11 + n_guess - +")),
]
STILL_TRUE = {}
