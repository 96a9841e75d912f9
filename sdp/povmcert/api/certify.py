"""Solving one clustering problem."""

from ..options.certify import CertifyOptions
from ..options.door import takes
from ..options.statement import require_statable
from ..posing.kinds import kind_for
from ..posing.parameters import with_parameters
from ..problems.registry import prove
from ..problems.settings import Settings
from ..readers.problem_file import with_problem_file
from ..results.result import Result
from ..support.workers import Work


@takes(CertifyOptions)
def certify(options: CertifyOptions) -> Result:
    """The optimal measurement for sorting N systems of dimension d into two clusters, with a proof.

    With W_x the sum over y of cost(x, y) prior(y) rho_y, this minimises the sum of tr(W_x E_x) over
    all POVMs, and maximises tr(Gamma) subject to W_x >= Gamma: the SDP of Sentis et al.,
    Phys. Rev. X 9, 041029 (2019).

    The arguments are the flags of `povmcert certify`. What is None comes from the `problem` file,
    or else is the default: d = 2, the error cost, the uniform prior, the method "auto", and a
    checked certificate. A cost is a name, a formula, or a function of the counts
    (n00, n01, n10, n11) or of two label arrays. A graph may be a networkx graph, and
    `cost_matrix` and `prior_file` may be arrays.

    Returns
    -------
    Result
        The optimum between proved bounds, with its certificate.

    Examples
    --------
    >>> result = povmcert.certify(N=8, d=2, cost="hamming")
    >>> result.optimum.exact, result.rule, result.checked
    (Fraction(9783, 4480), [[0], [4], [4], [4], [4]], True)
    >>> round(float(povmcert.certify(N=4, cost_graph="path").optimum), 7)
    1.1664209
    """
    options = with_parameters(with_problem_file(options))
    kind = kind_for(options)
    kind.require_feasible(options)
    require_statable(options.statement, options.check)
    settings = settings_of(options, kind.estimate(options))

    problem, account = kind.pose(options, settings.workers)  # read
    kind.estimate(options, problem).announce(f"N = {options.N}", settings.workers)
    proof = prove(problem, settings)  # prove
    result = Result._of(proof, account)  # present
    return result._written(options.output, options.export, options.statement)


def settings_of(options: CertifyOptions, work: Work) -> Settings:
    method, check = options.method or "auto", options.check is not False
    workers = work.workers(options.jobs)
    return Settings(method, options.solver, options.max_iterations, check, workers).validated()
