"""Files that hold more than the problem, or that have the shape of another problem."""

from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from oracles import elements_of

import povmcert
from povmcert import InputError, clusterings
from povmcert.posing.priors import prior_of_states
from povmcert.readers.costs import read_costs
from povmcert.readers.ensembles.gram import read_gram
from povmcert.readers.ensembles.measurements import read_measurement
from povmcert.readers.ensembles.states import read_states
from povmcert.readers.graphs.sources import load_graph
from povmcert.readers.names import Hypotheses
from povmcert.readers.priors import read_priors

KETS = np.array([[1, 0], [0.6, 0.8], [0.8, -0.6]])
MATRICES = np.einsum("xi,xj->xij", KETS, KETS)
PRIORS = [0.5, 0.3, 0.2]
OPERATORS = {"H": [[1, 2], [2, -3]], "X": [[0, 1], [1, 0]], "I": np.eye(2)}
FRAME = pd.DataFrame(KETS, columns=["a", "b"])
EDGES = [(0, 1, 2), (1, 2, 1), (2, 3, 3)]
ENDS, WEIGHTS = np.array(EDGES)[:, :2], np.array(EDGES)[:, 2]
ADJACENCY = nx.to_numpy_array(nx.Graph([(i, j, {"weight": w}) for i, j, w in EDGES]))
LONG_FORM = pd.DataFrame([(i, j, int(i != j)) for i in range(3) for j in range(3)])


def saved(content):
    if isinstance(content, str):
        Path("input.txt").write_text(content)
        return "input.txt"
    np.savez("input.npz", **content)
    return "input.npz"


def each(pattern, values, keys="123"):
    return {pattern.format(key): value for key, value in zip(keys, values, strict=True)}


def ensemble(source, normalise=False):
    states = read_states(source, normalise)
    prior, *_ = prior_of_states(None, states.priors, Hypotheses(len(states.factors)), False)
    return states.matrices(), list(map(float, prior.weights)), " ".join(states.account.warnings)


@pytest.mark.parametrize(
    "variables",
    [
        {**each("psi{}", KETS), **OPERATORS, "p": PRIORS},
        {**each("{}", MATRICES, ["rho", "sigma", "tau"]), **OPERATORS, "p": PRIORS},
        {**each("psi{}", KETS), **each("rho{}", MATRICES), "p": PRIORS},
        {"kets": KETS, "rhos": MATRICES, "p": PRIORS},
        {"rho": MATRICES, "psi": KETS[-1], **OPERATORS, "p": PRIORS},
        {**each("rho_{}", MATRICES, "abc"), **each("p_{}", PRIORS[::-1], "cba")},
        {**each("rho{}", MATRICES, "ABC"), **each("p{}", PRIORS, "ABC")},
        {"states": each("{}", KETS, "abc"), "priors": each("{}", PRIORS[::-1], "cba")},
        {key: {"rho": rho, "p": p} for key, rho, p in zip("abc", MATRICES, PRIORS, strict=True)},
        {**each("psi_{}", KETS, ["0.25", "0.5", "1.0"]), "p": PRIORS},
        {**each("psi_{}", KETS, ["m3", "m2", "m1"]), "p": PRIORS},
    ],
)
def test_a_workspace_gives_its_ensemble_without_a_warning(variables):
    matrices, priors, warnings = ensemble(variables)
    assert np.allclose(matrices, MATRICES)
    assert (priors, warnings) == (PRIORS, "")


@pytest.mark.parametrize(
    "others", [{"rho_avg": MATRICES.mean(0)}, {"ket0": [1, 0], "ket1": [0, 1]}]
)
def test_saved_priors_tell_which_numbered_variables_are_the_states(others):
    matrices, priors, warnings = ensemble({**others, **each("psi{}", KETS), "p": PRIORS})
    assert np.allclose(matrices, MATRICES) and priors == PRIORS
    assert all(name in warnings for name in others)


@pytest.mark.parametrize(
    ("variables", "warning"),
    [
        ({"psi": KETS[0], "phi": KETS[1], "rho": MATRICES[0]}, "'rho' in input.npz counted"),
        ({"psi": KETS[0], "phi": KETS[1], "axis": KETS[2]}, "'axis' in input.npz counted"),
        (each("rho_{}", MATRICES, ["a", "b", "mean"]), "'rho_mean' in input.npz counted"),
        ({**each("psi{}", KETS), "p1": 0.5, "p2": 0.3}, "'p1', 'p2' in input.npz could be"),
        ({**each("psi{}", KETS), "sigma": np.eye(2)}, "'sigma' in input.npz could be"),
        ({"bloch": np.eye(3)}, "Bloch"),
    ],
)
def test_a_doubtful_variable_is_named(variables, warning):
    assert warning in ensemble(saved(variables))[2]


def test_a_faulty_density_matrix_is_not_taken_for_an_operator():
    with pytest.raises(InputError, match=r"'c'.*not Hermitian"):
        read_states({"a": MATRICES[0], "b": MATRICES[1], "c": [[0.5, 0.5], [-0.5, 0.5]]})


def test_unnormalised_kets_are_preferred_to_a_gate():
    matrices = ensemble({"kets": 2 * KETS[:2], "U": OPERATORS["X"]}, normalise=True)[0]
    assert np.allclose(matrices, MATRICES[:2])


@pytest.mark.parametrize(
    "content",
    [
        FRAME.assign(color=[1, 2, 1], distance=[0.1, 0.2, 0.3]).to_csv(),
        pd.DataFrame(KETS, columns=["00", "01"]).to_csv(index=False),
        pd.DataFrame(KETS * 1j).to_csv(index=False),
        "     [,1] [,2]\n[1,]  1.0  0.0\n[2,]  0.6  0.8\n[3,]  0.8 -0.6\n",
    ],
)
def test_a_table_gives_its_kets_without_a_warning(content):
    matrices, _, warnings = ensemble(saved(content))
    assert np.allclose(matrices, MATRICES) and not warnings


def test_columns_that_were_added_to_the_kets():
    assert ensemble(saved(FRAME.assign(w=PRIORS).to_csv()))[1] == PRIORS
    small = pd.DataFrame(KETS).assign(theta=[0, 0.01, 0.02])
    assert "'theta'" in ensemble(saved(small.to_csv()))[2]
    assert np.allclose(
        ensemble(saved("# re im re im\n1 0 0 0\n0.6 0 0 0.8\n"))[0][1, 0], [0.36, -0.48j]
    )


def test_a_state_may_be_called_p():
    gram = read_gram(saved(pd.DataFrame(KETS @ KETS.T, [*"pqr"], [*"pqr"]).to_csv()))
    assert np.allclose(gram.values, KETS @ KETS.T) and gram.priors is None


def test_a_measurement_beside_a_hamiltonian():
    source = {**each("E{}", MATRICES[1:], "12"), "H": OPERATORS["H"]}
    assert np.allclose(elements_of(read_measurement(source, 2, Hypotheses(2))[0]), MATRICES[1:])


@pytest.mark.parametrize(
    "content",
    [
        pd.DataFrame(EDGES, columns=["a", "b", "weight"]).to_csv(index=False),
        '"from" "to" "weight"\n"7" 2 3 3\n"2" 0 1 2\n"4" 1 2 1\n',
        pd.DataFrame(ADJACENCY).iloc[[2, 0, 3, 1], [2, 0, 3, 1]].to_csv(),
        {"A": ADJACENCY, "L": np.diag(ADJACENCY.sum(0)) - ADJACENCY},
        {"edges": ENDS, "J": WEIGHTS},
        {"edges": ENDS, "edge_weights": WEIGHTS},
        {"s": ENDS[:, 0], "t": ENDS[:, 1], "weights": WEIGHTS},
    ],
)
def test_a_graph_is_read_with_its_weights(content):
    graph = load_graph(saved(content), 4)
    assert sorted((*sorted((int(i), int(j))), w) for i, j, w in graph.edges) == EDGES
    assert not graph.account.warnings


def test_edges_may_stand_in_columns():
    graph = load_graph(np.array([[0, 1, 2, 3], [1, 2, 3, 0]]), 4)
    assert [(int(i), int(j)) for i, j, _ in graph.edges] == [(0, 1), (1, 2), (2, 3), (3, 0)]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ({"edges": ENDS, "strengths": WEIGHTS}, "If 'strengths' holds the weights"),
        ({"edges": ENDS.T}, "an edge in each column"),
        ("4 3\n1 2\n1 3\n1 4\n", "counts the nodes and the edges"),
        ("source target\n0 1 3\n1 2 3\n2 0 3\n", "3 edges of total weight 9"),
    ],
)
def test_another_graph_is_named(content, warning):
    assert warning in " ".join(load_graph(saved(content), 4).account.warnings)


@pytest.mark.parametrize(
    ("content", "count", "warning"),
    [
        (LONG_FORM.set_axis(["i", "j", "value"], axis=1).to_csv(index=False), 3, "pivot"),
        ("1,2\n0.0,1.0\n1.0,0.0\n0.3,0.3\n", 2, "line 1 as a header"),
        ("s0,s1,extra\n0,2,5\n1,0,6\n", 2, "'extra' as labels"),
        (",a,b\na,0,1\nb,1,0\nprior,0.3,0.7\n", 2, "If it holds priors"),
        (",a,b\na,0,1\nb,1,0\nMean,0.5,0.5\n", 2, "sums up the others"),
        ("b,a,guess\n1,0,a\n0,1,b\n", 2, "sort the columns"),
        ('"a" "b"\n"1" 0 1\n"2" 1 0\n', 3, "line 1 as a title"),
    ],
)
def test_a_doubtful_cost_is_named(content, count, warning):
    assert warning in " ".join(read_costs(saved(content), Hypotheses(count)).account.warnings)


@pytest.mark.parametrize(
    ("content", "count", "complaint"),
    [
        (LONG_FORM.set_axis(["guess", "truth", "cost"], axis=1).to_csv(), 3, "pivot"),
        ("a,b,id\n0,2,5\n1,0,6\n", 3, "2 rows of 2 costs"),
        ("guess,a,b\n0,0,2\n1,1,0\n", 3, "2 rows of 2 costs"),
    ],
)
def test_a_table_of_another_layout_is_no_cost(content, count, complaint):
    with pytest.raises(InputError, match=complaint):
        read_costs(saved(content), Hypotheses(count))


@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize(
    "added", [{"id": [5, 6]}, {"guess": ["00", "01"]}, {"label": ["00", "01"], "color": [3, 4]}]
)
@pytest.mark.parametrize("truths", [Hypotheses(2), Hypotheses(2, 2)])
def test_a_cost_may_have_other_columns(index, added, truths):
    frame = pd.DataFrame([[0, 2], [1, 0]], columns=["V1", "V2"]).assign(**added)
    entries, _, _, account, _ = read_costs(saved(frame.to_csv(index=index)), truths)
    assert entries.tolist() == [[0, 2], [1, 0]] and not account.warnings


def test_a_label_without_costs_is_refused():
    with pytest.raises(InputError):
        read_costs(saved("0\n1,0,1\n2,1,0\n"), Hypotheses(2))


def test_an_inconclusive_guess_is_no_header():
    np.savetxt("cost.txt", [[0, 1], [1, 0], [0.3, 0.3]])
    entries, _, _, account, _ = read_costs("cost.txt", Hypotheses(2))
    assert len(entries) == 3 and not account.warnings


def test_priors_are_found_by_their_sum_and_ordered_by_their_clusterings():
    content = pd.DataFrame({"share": PRIORS, "n": [1, 3, 5]}).to_csv(index=False)
    assert list(map(float, read_priors(saved(content), Hypotheses(3)).weights)) == PRIORS
    for step in (1, -1):
        variables = {"priors": [1, 2, 3, 4], "clusterings": np.array(clusterings(3))[::step]}
        found = read_priors(saved(variables), Hypotheses(4, 3))
        assert found.weights == [1, 2, 3, 4][::step] and not found.account.warnings


@pytest.mark.parametrize("kets", [np.eye(4)[:3], np.eye(3), [[0.6, 0.8]], [[1, 0], [0, 1j]]])
def test_orthonormal_kets_in_rows_raise_no_doubt(kets):
    assert povmcert.discriminate(kets).warnings == ()


def test_a_table_of_one_state_says_so_since_its_index_passes_for_an_entry():
    pd.DataFrame([[0.6, 0.8]]).to_csv("one.csv", header=False)
    assert "read as one state" in read_states("one.csv").account.warnings[0]


def test_an_imaginary_part_is_never_left_out_as_a_note():
    Path("povm.csv").write_text(
        ",a0_real,a1_real,a0_imag,\nV,0.6,0.0,0.0,0.8\nH,0.8,0.0,0.0,-0.6\n"
    )
    with pytest.raises(InputError, match="do not pair off"):
        read_measurement("povm.csv", 2, Hypotheses(2, names=("V", "H")))
