"""Telling users' own states apart."""

from ..options.declaration import takes
from ..options.discriminate import DiscriminateOptions
from ..problems.registry import kind_named
from ..problems.settings import Settings
from ..results.result import Result


@takes(DiscriminateOptions)
def discriminate(options: DiscriminateOptions) -> Result:
    """The least average cost of guessing among your own states, between proved bounds.

    `states` holds kets or density matrices along its first axis, or is the path of a .npy, .npz or
    .mat file. `priors` is uniform by default. `cost` has a row for each guess and a column for each
    state; by default it is the error, so that the optimum is the least error probability. Both may
    be arrays or paths. The proof is about rational states within rounding of the given ones.

    Returns
    -------
    Result
        The optimum between proved bounds, with its certificate.

    Examples
    --------
    >>> trine = [[1, 0], [-0.5, 0.75**0.5], [-0.5, -(0.75**0.5)]]
    >>> optimum = povmcert.discriminate(trine).optimum
    >>> optimum.lower < Fraction(1, 3) < optimum.upper, optimum.width < 1e-7
    (True, True)
    """
    settings = Settings("auto", options.solver, options.max_iterations, options.check).validated()
    kind = kind_named("ensemble")
    proof = kind.prove(kind.build(options, settings.workers), settings)
    return Result._of(proof)._written(options.output, options.export)
