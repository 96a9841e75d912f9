"""Running the optimal measurement."""

from ..options.certify import SimulateOptions
from ..options.door import takes
from ..posing.parameters import with_parameters
from ..posing.two_clusters.problem import pose_problem, problem_size
from ..problems.settings import Settings
from ..problems.two_clusters.clusterings import MAX_MATRIX_N
from ..problems.two_clusters.proving import prove
from ..readers.problem_file import with_problem_file
from ..results.result import Result
from ..results.simulation import Simulation
from ..studies.simulation import MAX_SHOTS, run_experiment
from ..support.arguments import integer
from ..support.progress import announce


@takes(SimulateOptions)
def simulate(options: SimulateOptions) -> Simulation:
    """Runs the optimal measurement on random states, and sets its mean cost beside the optimum.

    The problem is given as for `certify`. With `semiclassical`, the same draws are also measured
    one system at a time, and sorted by `classical_guess`.

    Returns
    -------
    Simulation
        The proved `result`, and the estimates `quantum` and `semiclassical`.

    Examples
    --------
    >>> run = povmcert.simulate(4, cost="hamming", shots=5000, seed=1)
    >>> abs(run.quantum.mean - 17 / 18) < 0.05
    True
    """
    options = with_parameters(with_problem_file(options))
    N, d = problem_size(options)
    integer(N, "N, for a simulation,", 2, MAX_MATRIX_N)
    shots = integer(options.shots, "shots", 2, MAX_SHOTS)
    seed = integer(options.seed, "the seed", 0, 2**64)
    problem, account = pose_problem(options)
    proof = prove(problem, Settings("exact", any_cost=True))
    announce("The experiment", shots * (2e-10 * 4**N + 2e-7 * d + 1e-5 * options.semiclassical))
    blocks = proof.measurement().blocks()
    estimates = run_experiment(problem, blocks, shots, seed, options.semiclassical)
    return Simulation(Result._of(proof, account), shots, seed, *estimates)
