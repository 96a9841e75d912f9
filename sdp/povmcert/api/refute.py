"""Searching for a counterexample."""

from ..options.door import takes
from ..options.studies import RefuteOptions
from ..problems.proof import MAX_D
from ..remarks import Account
from ..results.refutation import Refutation
from ..results.result import Result
from ..studies.refute import MAX_FAMILY_N, cost_values, find_counterexample
from ..support.arguments import integer
from ..support.errors import InputError
from ..support.numbers import to_fraction

MAX_RATIO = 10**6


@takes(RefuteOptions)
def refute(options: RefuteOptions) -> Refutation:
    """The smallest N at which some cost of a family breaks the statement "povm" or "eigenspace".

    The family is symmetric, covariant, 0 for the right clustering and within [1, ratio] for the
    others. With `monotone`, it keeps only nondecreasing functions of the Hamming distance.

    Returns
    -------
    Refutation
        Its `N`, the `cost_values`, and their `result`; or no result, if none was found.

    Examples
    --------
    >>> found = povmcert.refute("povm")
    >>> found.N, found.smallest, found.result.povm_optimal
    (4, 'proved', False)
    """
    ratio = to_fraction(options.ratio, "the ratio")
    if not 1 <= ratio <= MAX_RATIO or ratio.denominator > 10**20:
        raise InputError(f"the ratio must be from 1 to {MAX_RATIO}, with at most 20 decimals")
    d, max_N = integer(options.d, "d", 2, MAX_D), integer(options.max_N, "max-N", 2, MAX_FAMILY_N)
    family = options.claim, d, ratio, bool(options.monotone), max_N
    found = find_counterexample(*family)
    if found is None:
        return Refutation(*family, None, [], "numerical")
    result = Result._of(found.proof, Account())._written(options.output)
    smallest = "proved" if found.smallest_proved else "numerical"
    return Refutation(*family, result, cost_values(found), smallest)
