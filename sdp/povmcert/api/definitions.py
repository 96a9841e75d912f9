"""What problems are made of: clusterings, states, costs and files to fill in."""

from collections.abc import Hashable, Iterable

from ..formulas.vocabulary import DEFINITIONS
from ..options.certify import CertifyOptions
from ..options.door import at_the_door, takes
from ..options.files import TemplateOptions
from ..posing.kinds import full_kind_for
from ..problems.two_clusters.clusterings import MAX_MATRIX_N
from ..results.templates import cost_template, prior_template
from ..support.arguments import integer
from ..support.arrays import Array
from ..support.errors import InputError
from ..support.files import check_writable, write_text
from ..support.text import printable

MAX_GUESS_BITS = 2**32


@at_the_door
def clusterings(N: int, *, clusters: int = 2) -> Array:
    """Every clustering as a row of labels, in the order that all matrices and POVMs use.

    Parameters
    ----------
    N
        the number of systems
    clusters
        how many states the systems may be in

    Returns
    -------
    numpy.ndarray
        A row for each clustering, with each system's label. Labels first appear in order.

    Examples
    --------
    >>> povmcert.clusterings(3).tolist()
    [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1]]
    """
    options = CertifyOptions(N, clusters=clusters)
    return full_kind_for(options).clusterings(options)


@at_the_door
def hypothesis_states(N: int, d: int = 2, *, clusters: int = 2) -> Array:
    """The density matrices rho_x, of side d^N, in the order of `clusterings`.

    Parameters
    ----------
    N
        the number of systems
    d
        the dimension of each system
    clusters
        how many states the systems may be in

    Returns
    -------
    numpy.ndarray
        Its first axis counts the clusterings.

    Examples
    --------
    >>> states = povmcert.hypothesis_states(3, 2)
    >>> states.shape, round(float(states[1].trace()), 12)
    ((4, 8, 8), 1.0)
    """
    options = CertifyOptions(N, d, clusters=clusters)
    return full_kind_for(options).states(options)


@at_the_door
def costs() -> dict[str, str]:
    """The built-in costs, with their definitions.

    Returns
    -------
    dict
        The definition of each cost, by its name.

    Examples
    --------
    >>> list(povmcert.costs())[:4]
    ['error', 'hamming', 'trace', 'infidelity']
    """
    return dict(DEFINITIONS)


@at_the_door
def classical_guess(symbols: Iterable[Hashable]) -> list[int]:
    """The likeliest clustering of a string drawn from two unknown distributions.

    Equal symbols stay together, and the two clusters are as near in size as that allows. That is
    the partition problem, and it is solved exactly.

    Parameters
    ----------
    symbols
        a string, or a flat list of hashable values

    Returns
    -------
    list of int
        Each symbol's cluster, 0 or 1.

    Examples
    --------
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


@takes(TemplateOptions)
def template(options: TemplateOptions) -> str:
    """A labelled CSV file to fill in, for `cost_matrix` or, with kind="prior", for `prior_file`.

    Returns
    -------
    str
        The text of the file.

    Examples
    --------
    >>> print(povmcert.template(2, "prior"), end="")
    clustering,prior
    00,0.5
    01,0.5
    """
    writer = cost_template if options.kind == "cost" else prior_template
    text = writer(integer(options.N, "N", 2, MAX_MATRIX_N))
    if options.output is not None:
        if check_writable(options.output).exists():
            raise InputError(
                f"{printable(options.output)} exists, and may be filled in; remove it, or choose "
                "another name"
            )
        write_text(options.output, text)
    return text
