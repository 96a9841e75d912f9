"""Random problems, written in ordinary ways by real writers, with awkward names and shuffled rows.

For a tally of the outcomes, run `python tests/written_problems.py 1000`.
"""

import os
import random
import sys
import tempfile
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
from oracles import elements_of
from scipy.io import savemat

from povmcert import InputError, clusterings
from povmcert.options.certify import CertifyOptions, ProblemOptions
from povmcert.options.discriminate import DiscriminateOptions
from povmcert.posing.blocks.hypotheses import pose as pose_list
from povmcert.posing.ensembles.problem import exact_ensemble, read_question
from povmcert.posing.two_clusters.problem import pose_problem

NAMES = [
    ["H", "V", "D", "R", "L"],
    ["30", "0", "120", "45", "22.5"],
    ["|0>", "|+>", "|1>", "|->", "|i>"],
    ["a", "#3", "weight", "30", "|+>"],
    ["prior", "name", "p", "cost", "id"],
    ["alpha", "beta", "gamma", "\u03b4", "pi"],
    ["s1", "s10", "s2", "s7", "s3"],
    ["I", "j", "e", "x", "1a"],
]
TITLES = [
    "",
    "",
    "",
    "",
    "Results\n\n",
    "# 5 systems\n",
    "Run 7, N = 5\n",
    "My own list of things\n",
]
NOTES = {
    "note": ["laser", "633", "", "half-wave plate", "new, 2nd"],
    "source": ["lab", "lab", "book", "lab", "book"],
    "id": [7, 9, 8, 12, 30],
    "year": [2019, 2020, 2019, 2021, 2024],
}


def write_frame(rng, frame, stem, corner="name"):
    """Its index holds the names. They go into the index, or into a column of their own."""
    frame = frame.copy()
    if rng.random() < 0.3 and (extra := rng.choice(list(NOTES))) not in (*frame, *frame.index):
        frame.insert(rng.choice([0, frame.shape[1]]), extra, NOTES[extra][: len(frame)])
    index = rng.random() < 0.5 or corner in frame
    if index:
        frame = frame.rename_axis(rng.choice([None, corner]) if corner not in frame else None)
    else:
        frame, index = frame.rename_axis(corner).reset_index(), rng.random() < 0.3
    is_complex = any(map(np.iscomplexobj, frame.to_numpy().flat))
    style = rng.choice(["csv"] * 4 + ["tabs", "semicolons", "xlsx", "json", "markdown", "frame"])
    path = Path(f"{stem}.{style if style in ('xlsx', 'json') else 'txt'}")
    if style == "frame":
        return frame
    if style == "xlsx":
        frame.map(lambda x: str(x) if np.iscomplexobj(x) else x).to_excel(path, index=index)
    elif style == "json" and not is_complex:
        orient = rng.choice(["split", "table" if index else "records"])
        frame.to_json(path, orient=orient, double_precision=15)
    elif style == "markdown":
        rows = [line.split("\t") for line in frame.to_csv(sep="\t", index=index).splitlines()]
        rows.insert(1, ["---"] * len(rows[0]))
        path.write_text("".join(f"| {' | '.join(row)} |\n" for row in rows), "utf-8")
    elif style == "semicolons":
        frame.to_csv(path, sep=";", decimal=",", index=index, encoding="utf-8-sig")
    else:
        path = path.with_suffix(".tsv" if style == "tabs" else ".csv")
        frame.to_csv(path, sep="\t" if style == "tabs" else ",", index=index)
    return path


def respell(rng, names):
    change = rng.choice([str, str, str.lower, str.upper, " {} ".format])
    return [change(name) for name in names]


def write_vectors(rng, vectors, names, stem):
    count, side = vectors.shape
    layout = rng.choice(["rows"] * 5 + ["columns", "parts", "variables", "array and names"])
    heads = list(map(rng.choice(["c{}", "{}", "|{}>"]).format, range(side)))
    if layout == "variables":
        np.savez(f"{stem}.npz", **dict(zip(names, vectors, strict=True)))
        return Path(f"{stem}.npz")
    if layout == "array and names" and count != side:
        word = "states" if stem == "states" else "povm"
        if rng.random() < 0.1:
            savemat(f"{stem}.mat", {word: vectors.T, "names": np.array(names, dtype=object)})
            return Path(f"{stem}.mat")
        np.savez(f"{stem}.npz", **{word: vectors, "names": names})
        return Path(f"{stem}.npz")
    if layout == "columns":
        pd.DataFrame(vectors.T, columns=names).to_csv(f"{stem}.csv", index=rng.random() < 0.5)
        return Path(f"{stem}.csv")
    if layout == "parts":
        real, imaginary = rng.choice(
            [("re{}", "im{}"), ("c{}_real", "c{}_imag"), ("Re(a{})", "Im(a{})")]
        )
        columns = [(real.format(j), vectors[:, j].real) for j in range(side)]
        columns += [(imaginary.format(j), vectors[:, j].imag) for j in range(side)]
        columns = (
            columns
            if rng.random() < 0.5
            else [columns[j + k] for j in range(side) for k in (0, side)]
        )
        return write_frame(rng, pd.DataFrame(dict(columns), names), stem)
    return write_frame(rng, pd.DataFrame(vectors, names, heads), stem)


def write_priors(rng, priors, names, corner="name"):
    order = rng.sample(range(len(names)), len(names))
    series = pd.Series(priors[order], [respell(rng, names)[i] for i in order])
    way = rng.choice(["frame"] * 4 + ["bare", "row", "dictionary", "series"])
    if way == "frame":
        return write_frame(
            rng, series.to_frame(rng.choice(["prior", "p", "probability"])), "priors", corner
        )
    if way in ("dictionary", "series"):
        return series.to_dict() if way == "dictionary" else series
    if way == "bare":
        series.to_csv("priors.csv", header=False)
    else:
        series.to_frame().T.to_csv("priors.csv", index=False)
    return Path("priors.csv")


def write_costs(rng, costs, names):
    rows, columns = (rng.sample(range(len(names)), len(names)) for _ in range(2))
    frame = pd.DataFrame(costs, respell(rng, names), respell(rng, names)).iloc[rows, columns]
    return write_frame(rng, frame, "costs", "guess")


def listed_numbers(generator, count):
    priors = generator.multinomial(100 - count, np.ones(count) / count) + 1
    costs = generator.integers(1, 9, (count, count)) * (1 - np.eye(count, dtype=int))
    return priors / 100, costs / 4 if generator.random() < 0.5 else costs


def own_states(seed):
    rng, generator = random.Random(seed), np.random.default_rng(seed)
    count, side = rng.randint(2, 5), rng.randint(2, 4)
    names = rng.sample(rng.choice(NAMES), count)
    real, imaginary = generator.normal(size=(2, 2, count, side))
    kets, vectors = real + 1j * imaginary if rng.random() < 0.4 else real
    kets /= np.linalg.norm(kets, axis=1, keepdims=True)
    priors, costs = listed_numbers(generator, count)
    options = {"states": write_vectors(rng, kets, names, "states")}
    expected = {"states": np.einsum("xi,xj->xij", kets, kets.conj())}
    if rng.random() < 0.8:
        options["priors"], expected["priors"] = write_priors(rng, priors, names), priors
    if rng.random() < 0.5:
        options["cost"], expected["costs"] = write_costs(rng, costs, names), costs
    if rng.random() < 0.3:
        order = rng.sample(range(count), count)
        options["measurement"] = write_vectors(
            rng, vectors[order], [names[i] for i in order], "povm"
        )
        expected["elements"] = np.einsum("xi,xj->xij", vectors, vectors.conj())
    return options, expected | {"names": np.array(names)}


def two_clusters(seed):
    rng, generator = random.Random(seed), np.random.default_rng(seed)
    strings = clusterings(3)
    priors, costs = listed_numbers(generator, len(strings))
    names = ["".join(map(str, bits ^ rng.randrange(2))) for bits in strings]
    options = {"N": 3, "prior_file": write_priors(rng, priors, names, "clustering")}
    return options | {"cost_matrix": write_costs(rng, costs, names)}, {
        "priors": priors,
        "costs": costs,
    }


def write_list(rng, frame, stem):
    """Below a title, perhaps. It has a header, without which an index could be data."""
    title, index = rng.choice(TITLES), rng.random() < 0.5
    separator = rng.choice([",", ",", ";", "\t", " ", None])
    text = frame.to_csv(sep=separator, index=index) if separator else frame.to_string(index=index)
    path = Path(f"{stem}.{'csv' if separator == ',' and not title else 'txt'}")
    path.write_text(title + text, "utf-8")
    return path


def graph(seed):
    rng = random.Random(seed)
    network = nx.gnm_random_graph(5, rng.randint(7, 9), seed)
    for _, _, data in network.edges(data=True):
        data["weight"] = rng.randint(1, 12) / 4
    network = nx.relabel_nodes(
        network, dict(enumerate(rng.choice([range(5), range(1, 6), *NAMES])))
    )
    way, path = (
        rng.choice(["frame", "frame", "weighted", "attributes", "graphml", "matrix"]),
        Path("graph.csv"),
    )
    if way == "frame":
        frame = nx.to_pandas_edgelist(network).sample(frac=1, random_state=seed)
        path = write_list(rng, frame[rng.sample(list(frame), 3)], "graph")
    elif way == "matrix":
        order = rng.sample(list(network), 5)
        nx.to_pandas_adjacency(network).loc[order].to_csv(path)
    elif way == "weighted":
        nx.write_weighted_edgelist(network, path, delimiter=",")
    else:
        path = Path("graph.txt")
        (nx.write_graphml if way == "graphml" else nx.write_edgelist)(network, path)
    # Named nodes may become the systems in any order, which only permutes the cuts.
    sides = (
        {node for node, bit in zip(network, bits, strict=True) if bit} for bits in clusterings(5)
    )
    cuts = sorted(nx.cut_size(network, side, weight="weight") for side in sides)
    return {"N": 5, "cost_graph": path}, {"cuts": np.array(cuts)}


def hypotheses(seed):
    rng, generator = random.Random(seed), np.random.default_rng(seed)
    count = rng.randint(3, 5)
    strings = np.array(rng.sample(list(clusterings(5)), count)) ^ generator.integers(
        2, size=(count, 1)
    )
    priors, form = listed_numbers(generator, count)[0], rng.choice(["{}", "|{}>", "bits"])
    frame = pd.DataFrame(strings)
    if form != "bits":
        frame = pd.DataFrame([form.format("".join(map(str, bits))) for bits in strings])
    if rng.random() < 0.5:
        frame.columns = ["pattern"] if form != "bits" else [f"q{i}" for i in range(5)]
    frame["prior"] = priors * rng.choice([1, 100])
    path = write_list(rng, frame.round(2), "list")
    return {"N": 5, "hypotheses": path}, {"strings": strings, "priors": priors}


KINDS = [own_states, two_clusters, graph, hypotheses]


def outcome(options, expected):
    """Such as "right", "wrong, with a warning" or "refused"; and what was said."""
    try:
        if "states" in options:
            asked = read_question(DiscriminateOptions(**options))
            problem, account = exact_ensemble(asked)
        elif "hypotheses" in options:
            problem, account = pose_list(CertifyOptions(**options))
        else:
            problem, account = pose_problem(ProblemOptions(**options))
    except InputError as error:
        return "refused", str(error)
    if "hypotheses" in options:
        found = {"strings": problem.source.strings, "priors": problem.prior.of_each()}
        return verdict(found, expected, account)
    costs = (problem.cost.matrix() / problem.cost.denominator).astype(float)
    found = {
        "priors": np.array(problem.prior.of_each(), float),
        "costs": costs,
        "cuts": np.sort(costs[0]),
    }
    if "states" in options:
        found["states"] = asked.given.matrices()
        found["elements"] = problem.candidate and elements_of(problem.candidate)
        names = (expected := dict(expected)).pop("names").tolist()
        if sorted(names) == sorted(problem.labels) and len(costs) == len(names):
            order = [problem.labels.index(name) for name in names]  # Numbered variables are sorted.
            found = {key: found[key][order] for key in expected}
            found["costs"] = costs[np.ix_(order, order)]
    return verdict(found, expected, account)


def verdict(found, expected, account):
    is_right = all(
        np.shape(found[key]) == array.shape and np.allclose(np.array(found[key], complex), array)
        for key, array in expected.items()
    )
    return ("right" if is_right else "wrong") + ", with a warning" * bool(account.warnings), account


def damage_one_cell(rng, options):
    """Empties a cell of a CSV file, takes it out, or puts a word in it. False if there is none."""
    paths = [path for path in options.values() if getattr(path, "suffix", "") == ".csv"]
    if not paths:
        return False
    path = rng.choice(paths)
    rows = [line.split(",") for line in path.read_text("utf-8").splitlines()]
    row = rng.choice(rows)
    place = rng.randrange(len(row))
    row[place : place + 1] = rng.choice([[""], [], ["oops"], [row[place] + "?"], ["#N/A"]])
    path.write_text("".join(",".join(row) + "\n" for row in rows), "utf-8")
    return True


if __name__ == "__main__":
    os.chdir(tempfile.mkdtemp())
    for kind in KINDS:
        print(
            kind.__name__,
            dict(Counter(outcome(*kind(seed))[0] for seed in range(int(sys.argv[1])))),
        )
