"""Files that Octave and R wrote. The scripts that write them lie beside them."""

import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from povmcert import InputError
from povmcert.readers.costs import read_costs
from povmcert.readers.ensembles.states import read_states
from povmcert.readers.graphs.sources import load_graph
from povmcert.readers.names import Hypotheses
from povmcert.readers.priors import read_priors

WRITTEN = Path(__file__).parent.parent / "data" / "written"
KETS = np.array([[1, 0], [0.6, 0.8j], [0.5**0.5, -(0.5**0.5)]])
PRIORS = [Fraction(1, 2), Fraction(3, 10), Fraction(1, 5)]


def require_right_reading(path):
    kind = path.name.partition("-")[0]
    if kind == "states":
        states = read_states(path)
        assert abs(states.matrices() - np.einsum("xi,xj->xij", KETS, KETS.conj())).max() < 1e-4
        assert states.priors.weights() == PRIORS if path.suffix == ".mat" else not states.priors
    elif kind == "priors":
        assert read_priors(path, Hypotheses(3)).weights == PRIORS
    elif kind == "cost":
        assert read_costs(path, Hypotheses(3)).entries.tolist() == [[0, 1, 1.5], [2, 0, 0.25]]
    elif kind == "graph":
        graph = load_graph(path, 4)
        first = min(map(int, graph.nodes))
        edges = [(int(i) - first, int(j) - first, weight) for i, j, weight in graph.edges]
        assert edges == [(0, 1, 2), (1, 2, 0.5), (1, 3, 3)] and not graph.account.warnings
    else:
        with pytest.raises(InputError, match="-v7"):
            read_states(path)


@pytest.mark.parametrize("name", sorted(path.name for path in WRITTEN.glob("*-*")))
def test_samples(name):
    require_right_reading(WRITTEN / name)


@pytest.mark.parametrize(("program", "script"), [("octave-cli", "write.m"), ("Rscript", "write.R")])
def test_samples_written_afresh(program, script):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    subprocess.run([program, WRITTEN / script], check=True, capture_output=True)
    paths = [path for path in Path().iterdir() if "-v7" not in path.name]  # Each takes a process.
    assert len(paths) > 20
    for path in paths:
        require_right_reading(path)
