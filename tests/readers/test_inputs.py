"""Files as people save them read like the clean ones, or the message names the cause."""

import json
import pickle
import re
from fractions import Fraction
from pathlib import Path

import networkx
import numpy as np
import oracles
import pytest
from scipy.io import savemat

import povmcert
from povmcert import InputError
from povmcert.options.certify import ProblemOptions
from povmcert.posing.costs import read_cost_matrix
from povmcert.posing.priors import read_prior_list
from povmcert.posing.two_clusters.problem import pose_problem
from povmcert.readers.ensembles.states import read_states
from povmcert.readers.names import Hypotheses

CLUSTERINGS = Hypotheses(4, 3)
MATRIX = "guess\\truth,000,001,010,011\n000,0,1,1.5,2\n001,1,0,1,1\n010,0.5,1,0,1\n011,3,1,0.25,0\n"
VALUES = [[0, 1, 1.5, 2], [1, 0, 1, 1], [0.5, 1, 0, 1], [3, 1, 0.25, 0]]
BARE = "0,1,1.5,2\n1,0,1,1\n0.5,1,0,1\n3,1,0.25,0\n"
PRIOR = "clustering,prior\n000,0.4\n001,0.3\n010,0.2\n011,0.1\n"
EDGES = "0,1,2\n1,2,1.5\n1,3,1\n"

SAVINGS = {
    "as it is": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank rows": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
}
SHEET_SAVINGS = SAVINGS | {
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ",").encode(),
    "tabs": lambda text: text.replace(",", "\t").encode(),
    "spaces": lambda text: text.replace(",", "   ").encode(),
    "separator line": lambda text: ("sep=;\n" + text.replace(",", ";")).encode(),
    "title": lambda text: ("Co\u00fbts, second try; N = 3\n" + text).encode("cp1252"),
    "empty cells": lambda text: (",,,\n" + text.replace("\n", ",,\n")).encode(),
    "quotes": lambda text: "\n".join(
        '"' + row.replace(",", '","') + '"' for row in text.split()
    ).encode(),
    "fractions": lambda text: text.replace("1.5", "3/2").replace("0.4", "2/5").encode(),
}


def saved(data, name="input.csv"):
    Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
    return name


def values_of(cost):
    return (cost.matrix() / cost.denominator).tolist()


def graph_values(source, N=4):
    return values_of(pose_problem(ProblemOptions(**{"N": N, "cost_graph": source}))[0].cost)


@pytest.mark.parametrize("saving", SHEET_SAVINGS)
def test_sheets(saving):
    save = SHEET_SAVINGS[saving]
    for text in (MATRIX, BARE):
        assert values_of(read_cost_matrix(saved(save(text)), CLUSTERINGS)[0]) == VALUES
    for text in (
        PRIOR,
        "0.4\n0.3\n0.2\n0.1\n",
        "0.4,0.3,0.2,0.1\n",
        "000,001,010,011\n0.4,0.3,0.2,0.1\n",
    ):
        assert read_prior_list(saved(save(text)), CLUSTERINGS, False)[0].weights == tuple(
            Fraction(i, 10) for i in (4, 3, 2, 1)
        )
    assert graph_values(saved(save(EDGES))) == graph_values(saved(EDGES))


@pytest.mark.parametrize(
    "text",
    [
        ",0,1,10,11\n0,0,1,1.5,2\n1,1,0,1,1\n10,0.5,1,0,1\n11,3,1,0.25,0\n",
        "x,011,000,010,001\n110,1,1,1,0\n100,0,3,0.25,1\n000,2,0,1.5,1\n010,1,0.5,0,1\n",
        "000,001,010,011\n" + BARE,
        "'000,0,1,1.5,2\n'001,1,0,1,1\n'010,0.5,1,0,1\n'011,3,1,25%,0\n",
    ],
)
def test_labels_give_the_order_even_without_their_leading_zeros(text):
    assert values_of(read_cost_matrix(saved(text), CLUSTERINGS)[0]) == VALUES


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (MATRIX.replace("1.5", "nan"), "line 2: in column 4, 'nan' is not a finite number"),
        (MATRIX.replace("1.5", ""), "line 2: in column 4, the cell is empty"),
        (MATRIX.replace("1.5", "01-Mar"), "date"),
        (MATRIX.replace("1.5", "1,5"), "decimal commas"),
        (MATRIX.replace("1.5", '"1,500"'), "ambiguous"),
        (MATRIX.replace("\n010", "\n001"), "repeats a clustering"),
        (MATRIX.replace("\n010", "\n012"), "not a string of 3 bits"),
        (MATRIX.rsplit("011,", 1)[0], "3 rows"),
        (re.sub(",[^,]*\n", "\n", MATRIX), "4 rows of 3 costs"),
        (MATRIX + "Total,1,2,3,4\n", "'Total' is not a string"),
        (BARE + BARE, "8 rows"),
        ("", "empty"),
        (b"PK\x03\x04...", "save it as CSV"),
    ],
)
def test_faulty_matrices_are_named(text, complaint):
    with pytest.raises(InputError, match=complaint):
        read_cost_matrix(saved(text), CLUSTERINGS)


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ([0.5, 0.5], "need 4 priors"),
        ([0.25, 0.25, 0.25, 0.24], "sum to 0.99"),
        ([0.5, 0.5, 0.5, -0.5], "negative"),
        ([0.5, 0.5, float("nan"), 0], "finite"),
        ([[0.25, 0.25], [0.25, 0.25]], "shape"),
        (np.ma.array([0.25] * 4, mask=[1, 0, 0, 0]), "masked"),
    ],
)
def test_faulty_priors_are_named_and_never_repaired(source, complaint):
    with pytest.raises(InputError, match=complaint):
        povmcert.certify(3, prior_file=source)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,2,3\n4,5,6\n", [[1, 2, 3], [4, 5, 6]]),
        ("0,1,2\n4,5,6\n", [[0, 1, 2], [4, 5, 6]]),
        (",a,b,c\nyes,1,2,3\nno,4,5,6\n", [[1, 2, 3], [4, 5, 6]]),
        (",0,1,2\n0,1,2,3\n1,4,5,6\n", [[1, 2, 3], [4, 5, 6]]),
    ],
)
def test_rectangular_costs_for_listed_states(text, expected):
    assert values_of(read_cost_matrix(saved(text), Hypotheses(3))[0]) == expected


def test_templates_read_back_and_are_not_overwritten(cli):
    for N in (2, 4):
        assert cli("template", "-N", N, "-o", f"cost{N}.csv").status == 0
        assert cli("template", "prior", "-N", N, "-o", f"prior{N}.csv").status == 0
        result = povmcert.certify(N, cost_matrix=f"cost{N}.csv", prior_file=f"prior{N}.csv")
        assert result.optimum == povmcert.certify(N, cost="error").optimum
    assert cli("template", "-N", 3, "-o", "cost2.csv").status == 2


def test_graphs_in_every_form():
    edges = [(0, 1, 2), (1, 2, 1.5), (1, 3, 1)]
    strings = oracles.strings(4)
    expected = [
        [sum(w * ((x[i] == x[j]) != (y[i] == y[j])) for i, j, w in edges) for y in strings]
        for x in strings
    ]
    graph = networkx.Graph()
    graph.add_weighted_edges_from(edges)
    networkx.write_graphml(graph, "g.graphml")
    networkx.write_edgelist(graph, "g.txt")
    texts = [
        EDGES,
        "2 3 1.5\n1 2 2\n4 2 1\n",
        "source,target,weight\nann,bo,2\nbo,cy,1.5\nbo,di,1\n",
        "Title\nweight;note;to;from\n2;x;1;0\n1,5;;2;1\n1;y;3;1\n",
        "from to length\n0 1 2\n1 2 1.5\n1 3 1\n",
    ]
    for source in (
        graph,
        "g.graphml",
        "g.txt",
        *(saved(text, f"{i}.csv") for i, text in enumerate(texts)),
    ):
        assert graph_values(source) == expected
    for shape, size in (("path", 5), ("cycle", 5), ("star", 4), ("complete", 5)):
        assert graph_values(shape, 5) == graph_values(getattr(networkx, f"{shape}_graph")(size), 5)


def test_a_prior_graph_counts_cut_edges_and_shares_its_names_with_the_cost_graph():
    files = {
        "cost_graph": saved("a b\nb c\n", "cost.txt"),
        "prior_graph": saved("c a\n", "prior.txt"),
    }
    prior = pose_problem(ProblemOptions(**{"N": 3, "coupling": 0.25} | files))[0].prior
    assert prior.weights == tuple(Fraction(i, 10) for i in (4, 1, 4, 1))


@pytest.mark.parametrize(
    ("text", "complaint"),
    [("0 1\n1 4\n", "run from 0 to 4"), ("0 1\n1 0\n", "listed twice"), ("a b\nb c\n", "3 nodes")],
)
def test_graphs_on_other_systems_are_refused(text, complaint):
    with pytest.raises(InputError, match=complaint):
        graph_values(saved(text))


def test_states_in_every_form():
    kets = np.array([[1, 0], [0.6, 0.8j], [0.5**0.5, -(0.5**0.5)]])
    matrices = np.einsum("xi,xj->xij", kets, kets.conj())
    cells = np.empty(3, dtype=object)
    cells[:] = [kets[0][:, None], matrices[1], kets[2]]
    np.save("kets.npy", kets)
    np.savez("one.npz", anything=matrices)
    np.savez("each.npz", *kets)
    np.savez("named.npz", states=kets, other=np.ones(7))
    for name, value in (
        ("columns", kets.T),
        ("cells", cells),
        ("pages", matrices.transpose(1, 2, 0)),
        ("first", matrices),
    ):
        savemat(f"{name}.mat", {name: value})
    for source in (kets, kets.tolist(), kets[:, :, None], matrices, list(cells), *Path().iterdir()):
        assert np.allclose(read_states(source).matrices(), matrices, atol=1e-14), source
    assert np.allclose(read_states(kets.astype(np.complex64)).matrices(), matrices, atol=1e-6)


class Trap:
    def __reduce__(self):
        return Path.touch, (Path("ran"),)


def test_no_pickle_is_loaded(cli):
    np.save("trap.npy", np.array([Trap()], dtype=object))
    np.savez("trap.npz", np.array([Trap()], dtype=object))
    saved(pickle.dumps(Trap()), "plain.npy")
    for name in ("trap.npy", "trap.npz", "plain.npy"):
        assert cli("discriminate", name).status == 2
        assert cli("certify", "-N", 2, "--cost-matrix", name).status == 2
    assert not Path("ran").exists()


def test_the_callers_arrays_are_never_changed():
    states, priors, costs = (
        oracles.random_states(np.random.default_rng(0), 2, 3, 2),
        np.array([0.5, 0.5]),
        np.eye(2),
    )
    for array in (states, priors, costs):
        array.setflags(write=False)
    assert povmcert.discriminate(states, priors, costs).checked
    assert povmcert.certify(2, cost_matrix=costs, prior_file=priors).checked


@pytest.mark.parametrize("saving", SAVINGS)
def test_problem_files_and_certificates_survive_an_editor(saving):
    result = povmcert.certify(
        problem=saved(SAVINGS[saving]('N = 4\ncost = "h^2"\nmethod = "exact"\n'), "p.toml")
    )
    assert result.optimum.exact == Fraction(11, 8)
    again = json.dumps(json.loads(result.certificate), indent=4, sort_keys=True)
    assert "optimum = 11/8" in povmcert.check(saved(SAVINGS[saving](again), "c.json")).proved


def test_every_example_problem_is_proved_and_flags_override_the_file(cli, repo):
    for path in (repo / "problems").glob("*.toml"):
        assert cli("certify", path, "--json").json["checked"]
    found = cli(
        "certify",
        repo / "problems/chain.toml",
        "-N",
        4,
        "--cost",
        "hamming",
        "--prior",
        "uniform",
        "--json",
    ).json
    assert found["optimum"]["exact"] == "17/18"


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ('N = 4\ncost-function = "evil.py:f"', "never runs code"),
        ('N = 4\noutput = "evil.py"', "never chooses"),
        ('N = 4\ncost = "evil.py:f"', "unknown name"),
        ("n = 4", "did you mean 'N'"),
        ('N = "4"', "N must be an integer"),
        ("My problem\nN = 4", "start a title with #"),
        ("N = 4\ncost = \u201chamming\u201d", "curly quotes"),
        ("[problem]\nN = 4", "section"),
        ("version = 2\nN = 4", "version 1"),
        ('N = 4\ncost = "h"\ncost-graph = "path"', "only one"),
        ("N = " + "[" * 5000, "not valid TOML"),
    ],
)
def test_faulty_problem_files_are_named_and_run_nothing(cli, text, complaint):
    saved("open('ran', 'w')", "evil.py")
    reply = cli("certify", saved(text, "p.toml"))
    assert reply.status == 2 and complaint in reply.err
    assert not Path("ran").exists()
