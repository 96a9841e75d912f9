"""Tables and arrays as a screen shows them, or as people type them."""

import random
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from printed_problems import damage_one_word, printed_states
from written_problems import outcome

from povmcert import InputError
from povmcert.readers.costs import read_costs
from povmcert.readers.ensembles.measurements import read_measurement
from povmcert.readers.ensembles.states import read_states
from povmcert.readers.graphs.sources import load_graph
from povmcert.readers.hypotheses import read_hypotheses
from povmcert.readers.names import Hypotheses
from povmcert.readers.priors import read_priors

KETS = np.array([[1, 0], [0.6, 0.8], [0.28, -0.96]])
MATRICES = np.einsum("xi,xj->xij", KETS, KETS)
ABC = Hypotheses(3, names=("a", "b", "c"))
COSTS = pd.DataFrame([[0, 1, 5], [2, 0, 1], [4, 3, 0]], list("abc"), list("abc"))
VECTORS = np.array([[0.1, 0.2, 0.3], [0.5, -0.4, 0.0], [0.0, 0.6, -0.7]])
PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])


def text(content):
    Path("input.txt").write_text(content + "\n", "utf-8")
    return "input.txt"


def bloch_vectors(states):
    return np.einsum("aij,xji->xa", PAULI, states.matrices()).real


def test_a_printed_problem_reads_back_and_one_slip_never_gives_another_in_silence():
    clean, damaged = [], []
    for seed in range(400):
        options, expected = printed_states(seed)
        clean.append(outcome(options, expected)[0])
        damage_one_word(random.Random(seed), options)
        damaged.append(outcome(options, expected)[0])
        assert clean[-1].startswith("right") and damaged[-1] != "wrong", seed
    assert clean.count("right") > 390 and damaged.count("refused") > 300


@pytest.mark.parametrize(
    ("content", "names"),
    [
        ("H: 1, 0\nD: 0.6, 0.8\ntwo words: 0.28, -0.96", "H|D|two words"),
        ("|+> = (1, 0)\n|-> = (0.6, 0.8)\n30 = (0.28, -0.96)", "|+>||->|30"),
        ("H: 1,0\nD: 0.6,0.8\nR: 0.28,-0.96", "H|D|R"),
        ("H: 1 0\nD: 0,6 0,8\nR: 0,28 -0,96", "H|D|R"),
        ("1) 1, 0\n2) 0.6, 0.8\n3) 0.28, -0.96", "1|2|3"),
        ("kets = {\n 'a': [1, 0],\n 'b': [0.6, 0.8],\n 'c': [0.28, -0.96],\n}", "a|b|c"),
        ('Dict("a" => [1, 0], "b" => [0.6, 0.8], "c" => [0.28, -0.96])', "a|b|c"),
        ("A,1,0\nA',0.6,0.8\nA'',0.28,-0.96", "A|A'|A''"),
        ("(1, 0)\n(0.6, 0.8)\n(0.28, -0.96)", ""),
        ("kets = [1 0\n        0.6 0.8\n        0.28 -0.96];", ""),
        ("[1 0; 3 // 5 sqrt(1 - 9 / 25); 0.28 -0.96]", ""),
        ("{{1, 0}, {0.6, 0.8}, {0.28, -0.96}} (* three kets *)", ""),
        ("name,err,c0,c1\na,0.01,1,0\nb,0.02,0.6,0.8\nc,0.01,0.28,-0.96", "a|b|c"),
        (pd.concat(dict(zip("abc", map(pd.DataFrame, MATRICES), strict=True))).to_csv(), "a|b|c"),
    ],
)
def test_typed_states_keep_their_names(content, names):
    found = read_states(text(content))
    assert np.allclose(found.matrices(), MATRICES) and "|".join(found.labels) == names
    assert not found.account.warnings


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("H 1\nD 0.6 0.8\nV 0 1", "line 1: fewer cells"),
        ("[1 0;\n#REF! 0.8;\n0 1]", "#REF!"),
        ("[[1, 0], [0.6], [0, 1]]", r"'\[0.6\]' has another length"),
        ("[[1, 0, 0], [0.6, 0.8 -0.2, 0]]", "not a finite number"),
        ('{"H": [1, 0], "D": ["oops", 0.8], "V": [0, 1]}', "oops"),
        ('{"columns": [0, 1], "indx": ["b", "a"], "data": [[1, 0], [0, 1]]}', "'indx'"),
        ("a = 0.6|0> + 0.8|1>\nb = 0.8|0> - 0.6|1>", "without their kets"),
        ("0.6 \u00b1 0.1,0.8 \u00b1 0.1\n0.8 \u00b1 0.1,0.6 \u00b1 0.1", "uncertainty"),
        ("6.0D-01 8.0D-01\n8.0D-01 6.0D-01", "exponent"),
        ("state 1\n0.6 0.8 0\nstate 2\n0 0.8 0.6", "start it with #"),
        (sympy.pretty(sympy.Matrix(KETS), use_unicode=True), "SymPy"),
    ],
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read_states(text(content))


@pytest.mark.parametrize("entries", ["[0.8]", "[0.6, 0.8, 0]"])
def test_a_named_ket_of_another_length_is_not_dropped_in_silence(entries):
    found = read_states(text(f'{{"H": [1, 0], "D": {entries}, "V": [0, 1]}}'))
    assert "'D'" in str(found.account.warnings)


@pytest.mark.parametrize("heads", ["expZ,expX,expY", "Z_mean,X_mean,Y_mean", "S3,S1,S2"])
def test_bloch_axes_are_joined_by_name(heads):
    frame = pd.DataFrame(VECTORS[:, [2, 0, 1]], columns=heads.split(","))
    with_errors = frame.assign(dx=0.01, dy=0.02, dz=0.01)
    for source in (text(with_errors.to_csv(index=False)), frame.to_dict("list")):
        found = read_states(source, bloch=True)
        assert np.allclose(bloch_vectors(found), VECTORS) and not found.account.warnings


def test_bloch_heads_that_name_no_three_axes_are_doubted():
    with pytest.raises(InputError, match="purity"):
        read_states(text("x,z,purity\n0,0.8,0.5\n0.6,0,0.5"), bloch=True)
    for start in ("HV,DA,RL", "Components in the order z, x, y\n"):
        assert read_states(text(f"{start}\n0,0.8,0.5\n0.6,0,0.5"), bloch=True).account.warnings
    either = read_states(dict(zip(["s1", "s2", "s3"], VECTORS, strict=True)), bloch=True)
    assert np.allclose(bloch_vectors(either), VECTORS) and either.account.warnings


def test_the_heads_of_a_flattened_matrix_place_its_entries():
    matrices = (np.eye(2) + np.tensordot(VECTORS, PAULI, 1)) / 2
    frame = pd.DataFrame(matrices.mT.reshape(3, 4), columns=["rho00", "rho10", "rho01", "rho11"])
    found = read_states(frame)
    assert np.allclose(found.matrices(), matrices) and not found.is_flattened


@pytest.mark.parametrize("caption", ["# {}", "{}:"])
def test_captions_name_printed_elements(caption):
    content = "\n".join(f"{caption.format(x)}\n{MATRICES['abc'.index(x)]}" for x in "cab")
    found, _, account = read_measurement(text(content), 2, ABC)
    assert np.allclose([rows.T @ rows for rows in found.factors], MATRICES)
    assert not account.warnings


@pytest.mark.parametrize(
    "content",
    [
        "b = 0.3, c = 0.5, a = 0.2",
        "priors: 0.2, 0.3, 0.5",
        "{c -> 1/2, a -> 1/5, b -> 3/10}",
        "|c>,0.5\n|a>,0.2\n|b>,0.3",
        repr(pd.Series({"c": 0.5, "a": 0.2, "b": 0.3}, name="prior").rename_axis("name")),
    ],
)
def test_typed_priors(content):
    found = read_priors(text(content), ABC)
    assert found.weights == [Fraction(1, 5), Fraction(3, 10), Fraction(1, 2)]
    assert not found.account.warnings


@pytest.mark.parametrize("order", ["cab", "abc"])
def test_the_unlabelled_axis_of_a_cost_stands_so_that_a_right_guess_costs_least(order):
    by_heads = COSTS.loc[list(order), list("cab")].to_csv(index=False)
    by_labels = COSTS.loc[list("cab"), list(order)].to_csv(header=False)
    for content in (by_heads, by_labels):
        found = read_costs(text(content), ABC)
        assert np.array_equal(found.entries, COSTS) and not found.account.warnings
    assert read_costs(text("c,a,b\n3,1,1\n4,2,2\n5,3,3"), ABC).account.warnings


def test_a_pivot_with_the_truths_in_its_columns_raises_no_doubt():
    pivot = COSTS.rename_axis(index="guess", columns="truth")
    assert not read_costs(text(pivot.to_string()), ABC).account.warnings


def test_a_cost_that_lost_a_head_or_gained_a_cell_is_doubted():
    known = Hypotheses(2, names=("a", "#3"))
    assert read_costs(text("   #3\na  1.75 0.0\n#3 0.0 1.25"), known).account.warnings
    with pytest.raises(InputError):
        read_costs(text(" b a\nb 0.0 0.0 0.25\na 0.75 0.0"), Hypotheses(2, names=("a", "b")))


def test_printed_edges():
    graph = nx.Graph()
    graph.add_weighted_edges_from([("source", "b", 0.5), ("b", "c", 2), ("c", "d", 1)])
    expected = [(i, j, Fraction(weight)) for i, j, weight in graph.edges(data="weight")]
    for content in (graph.edges(data=True), nx.to_pandas_edgelist(graph).to_csv(index=False)):
        assert load_graph(text(str(content)), 4).edges == expected
    for content in (
        pd.DataFrame([[0, 1], [1, 2], [2, 3]]).to_string(),
        "{0 <-> 1, 1 <-> 2, 2 <-> 3}",
    ):
        assert load_graph(text(content), 4).edges == [(f"{i}", f"{i + 1}", 1) for i in range(3)]


def test_a_row_named_with_a_number_sign_and_a_cell_too_many_is_refused():
    with pytest.raises(InputError, match="line 2"):
        load_graph(text("source,target,weight\n#1,#2,0,9\n#2,#3,2\n#1,#3,1"), 3)
    with pytest.raises(InputError, match="line 2"):
        read_hypotheses(text("name,bits,prior\n#1,0010,0,5\n#2,0101,0.3\n#3,0001,0.2"), 4)


@pytest.mark.parametrize(
    "content",
    [
        '[1] "0010" "0101"',
        '2-element Vector{String}:\n "0010"\n "0101"',
        'Out[8]= {"0010", "0101"}',
        "(0, 0, 1, 0)\n(0, 1, 0, 1)",
    ],
)
def test_printed_hypotheses(content):
    assert read_hypotheses(text(content), 4).strings == ["0010", "0101"]


@pytest.mark.parametrize("content", ["H: 1, 1\nV: 1, -1\nprior: 0.3, 0.7", "H 0.6,1,2\nV 0.8,1,3"])
def test_rescaling_hides_no_priors_and_no_entry_among_the_names(content):
    assert "name of a state" in str(read_states(text(content), normalise=True).account.warnings)


def test_nested_keys_of_a_square_table_of_bits_could_stand_either_way():
    rows = pd.DataFrame([[0, 0, 1], [0, 1, 0], [0, 1, 1]])
    assert read_hypotheses(text(rows.to_json(orient="index")), 3).account.warnings
    assert not read_hypotheses(text(rows[:2].to_json()), 3).account.warnings


def test_the_printed_heads_0_and_1_are_no_edge_where_it_cannot_fit():
    frame = pd.DataFrame([[1, 2], [2, 3], [3, 4], [4, 1]])
    assert len(load_graph(text(frame.to_string(index=False)), 4).edges) == 4
