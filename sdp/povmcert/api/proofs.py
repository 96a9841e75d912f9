"""Solving one problem."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..certificates.effort import exact_seconds
from ..certificates.proving import prove, prove_listed, require_method_size
from ..certificates.settings import settings_from
from ..problems.listed_problem import build_listed_problem
from ..problems.problem import build_problem, problem_size
from ..problems.problem_file import merged_options
from ..problems.states import require_full_space
from ..reports.result import Result
from ..support.files import PathLike, check_writable
from ..support.progress import announce


def certify(
    N: int | None = None,
    d: int | None = None,
    cost: str | Callable[..., Any] | None = None,
    *,
    prior: str | Iterable[Any] | None = None,
    problem: PathLike | None = None,
    cost_function: str | None = None,
    cost_graph: Any = None,
    cost_matrix: Any = None,
    prior_graph: Any = None,
    coupling: Any = None,
    prior_file: Any = None,
    method: str | None = None,
    solver: str | None = None,
    max_iterations: int | None = None,
    check: bool | None = None,
    jobs: int | None = None,
    export: PathLike | None = None,
) -> Result:
    """The optimal measurement for sorting N systems of dimension d into two clusters, with a proof.

    With W_x the sum over y of cost(x, y) prior(y) rho_y, this minimises the sum of tr(W_x E_x) over
    all POVMs, and maximises tr(Gamma) subject to W_x >= Gamma: the SDP of Sentis et al.,
    Phys. Rev. X 9, 041029 (2019).

    The arguments are the flags of `povmcert certify`. What is None comes from the `problem` file,
    or else is the default: d = 2, the error cost, the uniform prior, the method "auto", and a
    checked certificate. A cost is a name, a formula, or a function of the counts
    (n00, n01, n10, n11) or of two label arrays. A graph may be a networkx graph, and
    `cost_matrix` and `prior_file` may be arrays.

    >>> result = povmcert.certify(N=8, d=2, cost="hamming")
    >>> result.optimum.exact, result.rule, result.checked
    (Fraction(9783, 4480), [[0], [4], [4], [4], [4]], True)
    >>> round(float(povmcert.certify(N=4, cost_graph="path").optimum), 7)
    1.1664209
    """
    given = {
        "N": N, "d": d, "cost": cost, "cost_function": cost_function, "cost_graph": cost_graph,
        "cost_matrix": cost_matrix, "prior": prior, "prior_graph": prior_graph,
        "coupling": coupling, "prior_file": prior_file, "method": method, "solver": solver,
        "max_iterations": max_iterations, "jobs": jobs,
        "no_check": None if check is None else not check,
    }  # fmt: skip
    options = merged_options(problem, given)
    if export is not None:
        require_full_space(*problem_size(options), "the POVM")
        check_writable(export)
    result = certify_options(options)
    if export is not None:
        result.export(export)
    return result


def certify_options(options: Mapping[str, Any]) -> Result:
    N, d = problem_size(options)
    seconds = exact_seconds(N, not options.get("no_check"))
    settings = settings_from(options, seconds)
    require_method_size(N, d, settings.method)
    problem = build_problem(options, settings.workers)
    if problem.covariant:
        announce(f"N = {N}", seconds / settings.workers.jobs)
    return Result._of(prove(problem, settings))


def discriminate(
    states: Any,
    priors: Any = None,
    cost: Any = None,
    *,
    solver: str | None = None,
    max_iterations: int | None = None,
    check: bool = True,
) -> Result:
    """The least average cost of guessing among your own states, between proved bounds.

    `states` holds kets or density matrices along its first axis, or is the path of a .npy, .npz or
    .mat file. `priors` is uniform by default. `cost` has a row for each guess and a column for each
    state; by default it is the error, so that the optimum is the least error probability. Both may
    be arrays or paths. The proof is about rational states within rounding of the given ones.

    >>> trine = [[1, 0], [-0.5, 0.75**0.5], [-0.5, -(0.75**0.5)]]
    >>> optimum = povmcert.discriminate(trine).optimum
    >>> optimum.lower < Fraction(1, 3) < optimum.upper, optimum.width < 1e-7
    (True, True)
    """
    settings = settings_from(
        {"solver": solver, "max_iterations": max_iterations, "no_check": not check}
    )
    return Result._of(prove_listed(build_listed_problem(states, priors, cost), settings))
