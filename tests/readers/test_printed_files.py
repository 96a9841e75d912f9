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


def text(content):
    Path("input.txt").write_text(content + "\n", "utf-8")
    return "input.txt"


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
        ("a: [1 0]\nb: [0.6 0.8]\nc: [ 0.28 -0.96]", "a|b|c"),
        ("a:\n[1 0]\n#3:\n[0.6 0.8]\nc:\n[0.28 -0.96]", "a|#3|c"),
        ("1) 1, 0\n2) 0.6, 0.8\n3) 0.28, -0.96", "1|2|3"),
        ("kets = {\n 'a': [1, 0],\n 'b': [0.6, 0.8],\n 'c': [0.28, -0.96],\n}", "a|b|c"),
        ('Dict("a" => [1, 0], "b" => [0.6, 0.8], "c" => [0.28, -0.96])', "a|b|c"),
        ("A,1,0\nA',0.6,0.8\nA'',0.28,-0.96", "A|A'|A''"),
        (
            "         c0    c1\nname\nmy a   1.00  0.00\nb      0.60  0.80\nc      0.28 -0.96",
            "my a|b|c",
        ),
        ("(1, 0)\n(0.6, 0.8)\n(0.28, -0.96)", ""),
        ("kets = [1 0\n        0.6 0.8\n        0.28 -0.96];", ""),
        ("[1 0; 3 // 5 sqrt(1 - 9 / 25); 0.28 -0.96]", ""),
        ("{{1, 0}, (* H *) {0.6, 0.8}, (* D *)\n {0.28, -0.96}}", ""),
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
        ("V, V: 0.6, 0.8\nH: 1, 0\nD: 0, 1", "line 1"),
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
        "{0: 0.2, 1: 0.3, 2: 0.5}",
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


def test_a_pivot_with_the_truths_in_its_columns_raises_no_doubt():
    pivot = COSTS.rename_axis(index="guess", columns="truth")
    assert not read_costs(text(pivot.to_string()), ABC).account.warnings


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


@pytest.mark.parametrize(
    "content",
    [
        '[1] "0010" "0101"',
        '2-element Vector{String}:\n "0010"\n "0101"',
        'Out[8]= {"0010", "0101"}',
        "0: 0 0 1 0\n1: 0 1 0 1",
        "(0, 0, 1, 0)\n(0, 1, 0, 1)",
    ],
)
def test_printed_hypotheses(content):
    assert read_hypotheses(text(content), 4).strings == ["0010", "0101"]


def test_the_printed_heads_0_and_1_are_no_edge_where_it_cannot_fit():
    frame = pd.DataFrame([[1, 2], [2, 3], [3, 4], [4, 1]])
    assert len(load_graph(text(frame.to_string(index=False)), 4).edges) == 4


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("sqrt(3)/2i", "divisor"),
        ("cos(30)", "radians"),
        ("0.4(2)", "uncertainty"),
        ("--0.8", "'--0.8'"),
        ("0.9 0.9j", "0.9j"),
    ],
)
def test_a_formula_that_people_mean_otherwise_is_refused(cell, cause):
    with pytest.raises(InputError, match=cause):
        read_states(text(f"c0,c1\n1,0\n0.5,{cell}\n0,1"))


@pytest.mark.parametrize("header", ["", "name,c0,c1\n"])
@pytest.mark.parametrize("form", ["t={}", "t = {}", "12:3{}", "0->{}", "run {}: H"])
def test_the_names_of_a_plain_table_may_hold_such_signs(header, form):
    names = tuple(map(form.format, "12"))
    assert read_states(text(f"{header}{names[0]},1,0\n{names[1]},0.6,0.8")).labels == names


@pytest.mark.parametrize("width", [30, 40, 60, 100, 120])
def test_a_wrapped_vector_is_no_matrix(width):
    priors = np.arange(1, 13) / 78
    found = read_priors(text(np.array2string(priors, max_line_width=width)), Hypotheses(12))
    assert np.allclose(np.array(found.weights, float), priors)


def test_captions_are_no_priors_and_leave_a_cost_whole():
    with pytest.raises(InputError):
        read_states(text("30%\n[1, 0]\n70%\n[0.6, 0.8]"))
    found = read_costs(text("# guess 1\n[0, 1]\n# guess 2\n[5, 0]"), Hypotheses(2))
    assert found.entries.tolist() == [[0, 1], [5, 0]]
