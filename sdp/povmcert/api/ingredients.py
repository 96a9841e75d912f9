"""The ingredients of a problem: clusterings, states, costs and files to fill in."""

from collections.abc import Hashable, Iterable

from ..problems.builtin_costs import DEFINITIONS
from ..problems.clusterings import MAX_D, MAX_LISTED_N, MAX_MATRIX_N, MAX_N, all_clusterings
from ..problems.states import all_states
from ..problems.templates import cost_template, prior_template
from ..support.arguments import choice, integer
from ..support.arrays import Array
from ..support.errors import InputError

MAX_GUESS_BITS = 2**32


def clusterings(N: int) -> Array:
    """Every clustering as a row of bits, in the order that all matrices and POVMs use.

    >>> povmcert.clusterings(3).tolist()
    [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1]]
    """
    return all_clusterings(integer(N, "N", 2, MAX_LISTED_N)).astype(int)


def hypothesis_states(N: int, d: int = 2) -> Array:
    """The density matrices rho_x, of side d^N, in the order of `clusterings`.

    >>> states = povmcert.hypothesis_states(3, 2)
    >>> states.shape, round(float(states[1].trace()), 12)
    ((4, 8, 8), 1.0)
    """
    return all_states(integer(N, "N", 2, MAX_N), integer(d, "d", 2, MAX_D))


def costs() -> dict[str, str]:
    """The built-in costs, with their definitions.

    >>> list(povmcert.costs())[:4]
    ['error', 'hamming', 'trace', 'infidelity']
    """
    return dict(DEFINITIONS)


def template(N: int, kind: str = "cost") -> str:
    """A labelled CSV file to fill in, for `cost_matrix` or, with kind="prior", for `prior_file`.

    >>> print(povmcert.template(2, "prior"), end="")
    clustering,prior
    00,0.5
    01,0.5
    """
    writer = (
        cost_template if choice(kind, "the kind", ("cost", "prior")) == "cost" else prior_template
    )
    return writer(integer(N, "N", 2, MAX_MATRIX_N))


def classical_guess(symbols: Iterable[Hashable]) -> list[int]:
    """The likeliest clustering of a string drawn from two unknown distributions.

    Equal symbols stay together, and the two clusters are as near in size as that allows. That is
    the partition problem, and it is solved exactly.

    >>> povmcert.classical_guess("abacbbcb")
    [0, 1, 0, 0, 1, 1, 0, 1]
    """
    from ..analytic.classical import best_clustering

    try:
        listed = list(symbols)
        kinds = len(set(listed))
    except TypeError:
        raise InputError(
            "the symbols must be a string, or a flat list of hashable values"
        ) from None
    if any(symbol != symbol for symbol in listed):
        raise InputError("a symbol is NaN")
    if len(listed) * kinds > MAX_GUESS_BITS:
        raise InputError(
            "the string's length times its number of distinct symbols must be below 2^32"
        )
    return best_clustering(listed)
