"""Telling users' own states apart."""

from ..options.discriminate import DiscriminateOptions
from ..options.door import takes
from ..options.statement import require_statable
from ..posing.blocks.states import pose_states
from ..problems.registry import prove
from ..problems.settings import Settings
from ..results.result import Result


@takes(DiscriminateOptions)
def discriminate(options: DiscriminateOptions) -> Result:
    """The least average cost of guessing among your own states, between proved bounds.

    With W_x the sum over y of cost(x, y) prior(y) rho_y, this minimises the sum of tr(W_x E_x) over
    all POVMs (Holevo, 1973; Yuen, Kennedy and Lax, 1975). The work follows the span of the states,
    not their dimension. The strategy "exclusion" minimises the chance of naming the true state, and
    "unambiguous" that of an inconclusive answer, among measurements that never name a wrong one.

    `states` holds kets or density matrices along its first axis, or with `gram` the overlaps of
    kets. `priors` are those saved beside the states, or else uniform. `cost` has a row for each
    guess and a column for each state; by default it is the error. Each may be an array or a path.
    With `copies`, each state comes so many times. The proof is about rational states within
    rounding of the given ones.

    Returns
    -------
    Result
        The optimum between proved bounds, with its certificate. `success` is 1 less the optimum,
        or None under a cost of your own.

    Examples
    --------
    >>> trine = [[1, 0], [-0.5, 0.75**0.5], [-0.5, -(0.75**0.5)]]
    >>> optimum = povmcert.discriminate(trine).optimum
    >>> optimum.lower < Fraction(1, 3) < optimum.upper, optimum.width < 1e-7
    (True, True)
    >>> povmcert.discriminate(trine, strategy="exclusion").optimum.exact
    Fraction(0, 1)
    >>> overlaps = [[1, 0.6], [0.6, 1]]
    >>> f"{povmcert.discriminate(overlaps, gram=True, strategy='unambiguous').success:.6f}"
    '0.400000'
    """
    settings = Settings("auto", options.solver, options.max_iterations, options.check).validated()
    require_statable(options.statement, options.check)

    problem, account = pose_states(options)  # read
    proof = prove(problem, settings)  # prove
    result = Result._of(proof, account)  # present
    return result._written(options.output, options.export, options.statement)
