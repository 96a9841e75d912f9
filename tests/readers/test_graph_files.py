"""Graphs, as pandas, networkx, NumPy and SciPy hold and write them."""

from fractions import Fraction
from itertools import product
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.io import savemat

from povmcert import InputError
from povmcert.readers.graphs.sources import load_graph

EDGES = [(0, 1, 2.0), (1, 2, 0.5), (1, 3, 3.0)]
FRAME = pd.DataFrame(EDGES, columns=["source", "target", "weight"])


def text(content, name="graph.csv"):
    Path(name).write_text(content)
    return name


def written(write, name="graph.txt"):
    write(name)
    return name


def edges_of(graph):
    return {frozenset((i, j)): weight for i, j, weight in graph.edges}


def expected(edges, weighted=True):
    return {frozenset((str(i), str(j))): Fraction(w) if weighted else 1 for i, j, w in edges}


def network(key="weight", convert=float, **others):
    graph = nx.Graph()
    graph.add_edges_from((i, j, {**others, key: convert(w)}) for i, j, w in EDGES)
    return graph


GRAPH_WRITERS = {
    "networkx": lambda g: g,
    "write_edgelist": lambda g: written(lambda f: nx.write_edgelist(g, f)),
    "write_edgelist, commas": lambda g: written(lambda f: nx.write_edgelist(g, f, delimiter=",")),
    "write_edgelist, gzip": lambda g: written(lambda f: nx.write_edgelist(g, f), "g.gz"),
    "write_graphml": lambda g: written(lambda f: nx.write_graphml(g, f), "g.graphml"),
    "to_pandas_edgelist": nx.to_pandas_edgelist,
    "to_csv": lambda g: text(nx.to_pandas_edgelist(g).to_csv()),
    "to_csv, no index": lambda g: text(nx.to_pandas_edgelist(g).to_csv(index=False)),
    "frame of dictionaries": lambda g: text(pd.DataFrame(g.edges(data=True)).to_csv()),
}


@pytest.mark.parametrize("writer", GRAPH_WRITERS)
def test_attributes_from_every_writer(writer):
    for graph in (
        network(),
        network("Weight", np.float64),
        network("value", np.float32, color="dark, red", id=7),
        network(year=1999, label="it's"),
        nx.relabel_nodes(network(), float),
    ):
        found = load_graph(GRAPH_WRITERS[writer](graph), 4)
        assert edges_of(found) == expected(EDGES) and not found.account.warnings
        assert found.account.read[0].startswith("3 edges of total weight 5.5 from")
    plain = load_graph(GRAPH_WRITERS[writer](network("id", int)), 4)
    assert edges_of(plain) == expected(EDGES, False) and "'id'" in " ".join(plain.account.read)


def adjacency():
    return nx.to_numpy_array(network())


@pytest.mark.parametrize(
    "source",
    [
        lambda: written(lambda f: nx.write_weighted_edgelist(network(convert=np.float64), f)),
        lambda: written(lambda f: nx.write_edgelist(network(convert=Fraction), f)),
        lambda: written(lambda f: np.savetxt(f, EDGES)),
        lambda: written(
            lambda f: np.savetxt(f, np.roll(EDGES, 1, 1), header="weight source target")
        ),
        lambda: written(lambda f: np.save(f, EDGES), "g.npy"),
        lambda: written(
            lambda f: np.savez(f, edges=np.array(EDGES)[:, :2], w=[2, 0.5, 3]), "g.npz"
        ),
        lambda: written(lambda f: np.savetxt(f, adjacency())),
        lambda: written(lambda f: sparse.save_npz(f, sparse.csr_array(adjacency())), "g.npz"),
        lambda: written(
            lambda f: savemat(f, {"A": sparse.csc_array(adjacency()), "n": 4}), "g.mat"
        ),
        lambda: text(nx.to_pandas_adjacency(network()).to_csv()),
        lambda: text(nx.to_pandas_adjacency(network()).to_csv(index=False)),
        lambda: text(str(EDGES).replace("(", "[").replace(")", "]")),
        lambda: text(str(EDGES)),
        lambda: text(FRAME.to_string()),
        lambda: text(FRAME.astype(float).to_csv(sep=";", decimal=",")),
        lambda: text(
            "Source,Target,Type,Id,Label,Weight\n"
            + "".join(f"{i},{j},Undirected,{j},,{w}\n" for i, j, w in EDGES)
        ),
        lambda: text("Weight,EndNodes_1,EndNodes_2\n2,0,1\n0.5,1,2\n3,1,3\n"),
        lambda: text("weight,target,source,\n2,1,0,0\n0.5,2,1,1\n3,3,1,2\n"),
        lambda: text("#,from,to,length\n1,0,1,2\n2,1,2,0.5\n3,1,3,3\n"),
        lambda: nx.to_pandas_adjacency(network()),
        lambda: nx.to_scipy_sparse_array(network()),
        lambda: np.triu(adjacency()),
        lambda: pd.DataFrame(EDGES),
        lambda: EDGES,
    ],
)
def test_other_forms_of_one_graph(source):
    graph = load_graph(source(), 4)
    assert edges_of(graph) == expected(EDGES) and not graph.account.warnings


HEADS = [None, ["source", "target", "weight"], ["u", "v", "w"], ["a", "b", "weight"]]


@pytest.mark.parametrize("heads", HEADS)
@pytest.mark.parametrize("nodes", [[0, 1, 2, 3, 4], [1, 2, 3, 4, 5], [*"pqrst"]])
def test_every_way_of_pandas_gives_the_graph_or_a_warning(heads, nodes):
    rng = np.random.default_rng(0)
    for seed, weighted, index, header in product(range(12), *[(False, True)] * 3):
        pairs = list(nx.gnm_random_graph(5, 7, seed).edges)
        weights = rng.integers(1, 5, 7) if seed % 2 else rng.integers(1, 9, 7) / 2
        edges = [(nodes[i], nodes[j], w.item()) for (i, j), w in zip(pairs, weights, strict=True)]
        frame = pd.DataFrame(edges, columns=heads).iloc[:, : 2 + weighted]
        if heads and header:
            frame = frame.iloc[:, rng.permutation(frame.shape[1])]
        frame = frame.rename_axis([None, "id", "n"][seed % 3])
        content = frame.to_csv(index=index, header=header)
        graph = load_graph(text(content), 5)
        if edges_of(graph) != expected(edges, weighted):
            assert graph.account.warnings and not (heads and header and heads[0] != "a"), content
        elif heads and header:
            assert not graph.account.warnings or heads[0] == "a", content


def test_named_nodes():
    for graph in (nx.grid_2d_graph(2, 2), nx.relabel_nodes(nx.path_graph(4), "node{}".format)):
        names = {frozenset(map(str, edge)): 1 for edge in graph.edges}
        for data in (True, False):
            nx.write_edgelist(graph, "g.txt", data=data)
            assert edges_of(load_graph("g.txt", 4)) == names
    nx.write_adjlist(nx.star_graph(2), "g.txt")
    assert edges_of(load_graph("g.txt", 3)) == expected([(0, 1, 1), (0, 2, 1)])


GRAPHML = """<graphml><key id="w" {}>{}</key><graph edgedefault="undirected">
<edge source="0" target="1"/><edge source="1" target="2"><data key="w">0.5</data></edge>
<edge source="1" target="3"><data key="w">3</data></edge></graph></graphml>"""


@pytest.mark.parametrize("scope", ["", 'for="all"', 'for="edge"'])
@pytest.mark.parametrize("name", ['attr.name="weight"', 'attr.name="cost" attr.type="double"', ""])
def test_graphml_defaults(scope, name):
    graph = load_graph(text(GRAPHML.format(f"{scope} {name}", "<default>2</default>")), 4)
    assert edges_of(graph) == expected(EDGES) and not graph.account.warnings


@pytest.mark.parametrize(
    ("content", "summary", "warning"),
    [
        (
            GRAPHML.format('attr.name="weight"', ""),
            "3 edges of total weight 4.5",
            "without a weight",
        ),
        ("0 1 {}\n1 2 {'weight': 2}\n", "2 edges of total weight 3", "without a weight ('0-1')"),
        ("0 1 {'a': 2, 'b': 3}\n", "1 edge of total weight 1", "'a', 'b'"),
        ("from,to,year\n0,1,1999\n", "1 edge of total weight 1999", "'year'"),
        ("0,1\n0,2\n1,3\n", "3 edges", "With line 1 as a header, it could also be 2 edges"),
        ("0,1,2\n1,2,3\n2,3,0\n", "3 edges of total weight 5", "first column as an index"),
        ("0 1\n2 2\n", "2 edges", "to itself"),
    ],
)
def test_a_second_reading_is_named(content, summary, warning):
    account = load_graph(text(content), 4).account
    assert account.read[0].startswith(summary) and warning in " ".join(account.warnings)


@pytest.mark.parametrize("content", ["0,1\n1,2\n2,3\n", "0 1\n1 2\n2 3\n3 0\n", "1,2,2\n2,3,0.5\n"])
def test_plain_lists_raise_no_doubt(content):
    graph = load_graph(text(content), 4)
    assert len(graph.edges) == content.count("\n") and not graph.account.warnings


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("1 2\n2 1\n", "listed twice"),
        ("0 1 heavy\n1 2 1\n", "'heavy' is not a finite number"),
        ("0 1 2\n1 2\n", "no weight"),
        ("0 1 1 1\n", "two nodes"),
        ("source,target,weight\n0,1,\n1,2,1\n", "no weight"),
        ("source,target,a,b\n0,1,2,3\n", "several columns of numbers"),
        ("source,target\n", "no edges"),
        ("0 1 {'weight': nan}\n", "finite"),
        ("0 1 {'weight': __import__('os').getpid()}\n", "finite"),
        ("graph [\n node [\n id 0\n ]\n]\n", "write_graphml"),
        ("<graphml><graph>", "GraphML"),
        ("<graphml><graph/><graph/></graphml>", "several"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><graphml/>', "entities"),
    ],
)
def test_faulty_graphs_are_named(content, complaint):
    with pytest.raises(InputError, match=complaint):
        load_graph(text(content), 4)
