"""Edge lists and lists of hypotheses take the path for tables, and lose no row on it."""

from pathlib import Path

import pandas as pd
import pytest

from povmcert import InputError
from povmcert.readers.graphs.sources import load_graph
from povmcert.readers.hypotheses import read_hypotheses

STRINGS = ["0001", "0011", "0101"]


def saved(text):
    Path("list.txt").write_text(text, "utf-8")
    return "list.txt"


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("Results\n\nx,y,weight\na,b,3\nb,c,2\n", "a-b:3 b-c:2"),
        ("Title: test\n,u,v,J\n0,s,t,2\n1,s,u,4\n", "s-t:2 s-u:4"),
        ("Run 7, N = 3\nsource;target\na;b\na;c\n", "a-b:1 a-c:1"),
        ("0,1,2\n#1,#2,3\n#2,#3,1\n", "#1-#2:3 #2-#3:1"),
        ("source,target\n#1,#2\n#2,#3\n", "#1-#2:1 #2-#3:1"),
        ("0 1\n#0 2\n1 2\n", "0-1:1 1-2:1"),
        ("s,t\nt,u\n", "s-t:1 t-u:1"),
        ("weight,b,a\n1.5,2,0\n2,1,0\n", "2-0:3/2 1-0:2"),
        ("2\n0 1\n", "0-1:1"),
        ("3\n0 1\n1 2\n", "0-1:1 1-2:1"),
        ("from,to\nNA,EU\nSA,NA\n", "NA-EU:1 SA-NA:1"),
        ("date,from,to\n2024-03-01,1,2\n2024-03-02,2,3\n", "1-2:1 2-3:1"),
        ("qubit 1  qubit 2  strength\n1 2 0.5\n2 3 4\n", "1-2:1/2 2-3:4"),
        ("#1 #2 2\n#2 #3 5\n", "#1-#2:2 #2-#3:5"),
        ("0 1\n1 2\n#2 0 5\n", "0-1:1 1-2:1"),
        ("source,target\nc\na,b,2\n", "a-b:2"),
        ("u,v,note\nA,B,J=2\n", "A-B:1"),
        ("source,target,weight\n-,-,meV\n0,1,2\n1,2,3\n", "0-1:2 1-2:3"),
        ("source,target\n30,0.5\n0.5,H\n", "30-0.5:1 0.5-H:1"),
        ("node,1,2,3\n1,0,0,1\n2,0,0,2\n3,1,2,0\n# end\n", "0-2:1 1-2:2"),
        ("u v note\n0 1 new one\n1 2 ok\n", "0-1:1 1-2:1"),
        (pd.DataFrame([[0, 1, 5], [0, 2, 7]]).to_string(), "0-1:5 0-2:7"),
        ("| Node 1 | Node 2 |\n|---|---|\n| A | B |\n| B | C |\n", "A-B:1 B-C:1"),
        ("from,to,weight\n0,1,2\n1,2,3\nTotal,,5\n", "0-1:2 1-2:3"),
        ("0 1\n1 2\n\nNote: all weights are equal\n", "0-1:1 1-2:1"),
    ],
)
def test_edges_are_read_without_a_doubt(text, edges):
    graph = load_graph(saved(text), 3)
    assert " ".join(f"{i}-{j}:{weight}" for i, j, weight in graph.edges) == edges
    assert not graph.account.warnings


@pytest.mark.parametrize(
    ("text", "nodes", "edges"),
    [
        ("d\ne\na b\nb c\n", "d e a b c", 2),
        ("source,target\nA,B\n1,2\n2,3\n", "A B 1 2 3", 3),
        ("0,1\nA,0\nB,1\nB,C\n", "0 1 A B C", 4),
        ("control,tgt,gate,weight\nq0,q1,cz,2\nq1,q2,cz,3\n", "q0 q1 q2", 2),
        ("0 1\n1 2\nhub\n", "0 1 2 hub", 2),
    ],
)
def test_no_node_is_taken_for_a_title_or_an_index(text, nodes, edges):
    graph = load_graph(saved(text), len(nodes.split()))
    assert graph.nodes == nodes.split()
    assert len(graph.edges) == edges


def test_a_gap_in_a_labelled_adjacency_matrix_is_named():
    with pytest.raises(InputError, match="line 2: in column 2, the cell is empty"):
        load_graph(saved(",A,B,C\nA,,1,1\nB,1,0,0\nC,1,0,0\n"), 3)


def test_a_workbook_of_named_nodes_needs_no_number():
    pd.DataFrame({"from": [*"ab"], "to": [*"bc"]}).to_excel("graph.xlsx", index=False)
    assert load_graph("graph.xlsx", 3).edges == [("a", "b", 1), ("b", "c", 1)]


def test_names_of_edges_are_not_taken_for_nodes_in_silence():
    assert "index" in load_graph(saved("e1,1,2\ne2,1,3\ne3,1,4\n"), 4).account.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "0 1\n1 2 2\n1 3 5\n",
        "a b\nb c strong\nc d\n",
        "u,v,\n0,1,2\n1,2,5\n",
        "0 1\n0 2 1\n1 3 2\n",
        "weight\n1\n2\n3\n",
    ],
)
def test_an_edge_that_is_unlike_the_others_is_no_header_or_note(text):
    with pytest.raises(InputError):
        load_graph(saved(text), 4)


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        (",string\n0,|0001>\n1,|0011>\n2,|0101>\n", None),
        ("0,|0001>\n1,|0011>\n2,|0101>\n", None),
        ("0001  the last one\n0011  halves\n0101  mixed\n", None),
        ("Hypotheses for 4 systems\n0001\n0011\n0101\n", None),
        ("Results\n0\n0001\n0011\n0101\n", None),
        ("Results\n0001;2\n0011;1\n0101;1\n", [2, 1, 1]),
        ("0,1\n0001,2\n0011,1\n0101,1\n", [2, 1, 1]),
        ("V1,V2,V3,V4,V5\n0,0,0,1,2\n0,0,1,1,1\n0,1,0,1,1\n", [2, 1, 1]),
        ('"bits" "prior"\n"a" "0001" 2\n"b" "0011" 1\n"c" "0101" 1\n', [2, 1, 1]),
        ("0,1,2,3,size\n0,0,0,1,1\n0,0,1,1,2\n0,1,0,1,2\n", None),
        ("['0001', '0011', '0101']", None),
    ],
)
def test_hypotheses_are_read_without_a_doubt(text, weights):
    listing = read_hypotheses(saved(text), 4)
    assert (listing.strings, listing.weights) == (STRINGS, weights)
    assert not listing.account.warnings


def test_a_first_string_that_lost_all_its_zeros_is_no_header():
    assert read_hypotheses(saved("bits\n0\n11\n100\n"), 4).strings == ["0000", "0011", "0100"]


def test_a_bit_too_many_is_no_prior():
    with pytest.raises(InputError, match="5 bits, not 4"):
        read_hypotheses(saved("0 0 0 1 1\n0 0 1 1 0\n0 1 0 1 1\n"), 4)


@pytest.mark.parametrize(
    "text",
    [
        "0011  p=0.75\n0101  p=0.25\n",
        "# my list\n# priors 0.75 0.25\n0001 0011\n",
        "# priors 0.75 0.25\n0001 0011\n",
        "bits,Anteil\n0011,0.75\n0101,0.25\n",
        "[[0,0,0,1], # prior 0.75\n [0,0,1,1]] # prior 0.25\n",
    ],
)
def test_what_may_be_priors_is_not_dropped_in_silence(text):
    assert read_hypotheses(saved(text), 4).account.warnings


@pytest.mark.parametrize(
    "text",
    [
        "OO11\n0101\n0001\n",
        "last one 0001\nhalves 0011\nmixed 0101\n",
        '[{"bits": null, "p": null}, {"bits": "0011", "p": 2}, {"bits": "0101", "p": 1}]',
    ],
)
def test_a_faulty_first_hypothesis_is_not_dropped_in_silence(text):
    try:
        assert read_hypotheses(saved(text), 4).account.warnings
    except InputError as error:
        assert "line 1" in str(error) or "row 1" in str(error)


@pytest.mark.parametrize("source", [None, 5, {"bits": []}, {"0011", "0101"}])
def test_objects_that_are_no_lists_are_refused(source):
    with pytest.raises(InputError, match="no list"):
        read_hypotheses(source, 4)
