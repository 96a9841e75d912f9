"""Searching for a counterexample, and running the measurement."""

from collections.abc import Callable, Iterable
from typing import Any

from ..certificates.claims import STATEMENTS
from ..certificates.proving import prove
from ..certificates.settings import Settings
from ..problems.clusterings import MAX_D, MAX_MATRIX_N
from ..problems.problem import build_problem, problem_size
from ..problems.problem_file import merged_options
from ..reports.result import Result
from ..reports.study_results import Refutation, Simulation, cost_values
from ..studies.refute import MAX_FAMILY_N, find_counterexample
from ..studies.simulation import MAX_SHOTS, run_experiment
from ..support.arguments import choice, integer
from ..support.errors import InputError
from ..support.files import PathLike
from ..support.numbers import to_fraction
from ..support.progress import announce

MAX_RATIO = 10**6


def refute(
    claim: str, d: int = 2, *, ratio: Any = 2, monotone: bool = False, max_N: int = MAX_FAMILY_N
) -> Refutation:
    """The smallest N at which some cost of a family breaks the statement "povm" or "eigenspace".

    The family is symmetric, covariant, 0 for the right clustering and within [1, ratio] for the
    others. With `monotone`, it keeps only nondecreasing functions of the Hamming distance.

    >>> found = povmcert.refute("povm")
    >>> found.N, found.smallest, found.result.povm_optimal
    (4, 'proved', False)
    """
    claim, bound = choice(claim, "the claim", STATEMENTS), to_fraction(ratio, "the ratio")
    if not 1 <= bound <= MAX_RATIO or bound.denominator > 10**20:
        raise InputError(f"the ratio must be from 1 to {MAX_RATIO}, with at most 20 decimals")
    d, max_N = integer(d, "d", 2, MAX_D), integer(max_N, "max-N", 2, MAX_FAMILY_N)
    found = find_counterexample(claim, d, bound, bool(monotone), max_N)
    family = claim, d, bound, bool(monotone), max_N
    if found is None:
        return Refutation(*family, None, [], "numerical")
    smallest = "proved" if found.smallest_proved else "numerical"
    return Refutation(*family, Result._of(found.outcome), cost_values(found), smallest)


def simulate(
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
    shots: int = 20_000,
    seed: int = 0,
    semiclassical: bool = False,
) -> Simulation:
    """Runs the optimal measurement on random states, and sets its mean cost beside the optimum.

    The problem is given as for `certify`. With `semiclassical`, the same draws are also measured
    one system at a time, and sorted by `classical_guess`.

    >>> run = povmcert.simulate(4, cost="hamming", shots=5000, seed=1)
    >>> abs(run.quantum.mean - 17 / 18) < 0.05
    True
    """
    given = {
        "N": N, "d": d, "cost": cost, "cost_function": cost_function, "cost_graph": cost_graph,
        "cost_matrix": cost_matrix, "prior": prior, "prior_graph": prior_graph,
        "coupling": coupling, "prior_file": prior_file,
    }  # fmt: skip
    options = merged_options(problem, given)
    N, d = problem_size(options)
    integer(N, "N, for a simulation,", 2, MAX_MATRIX_N)
    shots, seed = integer(shots, "shots", 2, MAX_SHOTS), integer(seed, "the seed", 0, 2**64)
    built = build_problem(options)
    outcome = prove(built, Settings("exact" if built.covariant else "block"))
    announce("The experiment", shots * (2e-10 * 4**N + 2e-7 * d + 1e-5 * semiclassical))
    estimates = run_experiment(built, outcome.blocks(), shots, seed, semiclassical)
    return Simulation(Result._of(outcome), shots, seed, *estimates)
