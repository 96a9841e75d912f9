"""The measurement as a formula, and the proposition that states it."""

import re
import shutil
import subprocess
from fractions import Fraction
from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np
import oracles
import pytest
from ensemble_oracles import random_kets

import povmcert
from povmcert import InputError, certify, discriminate, sweep
from povmcert.results.narratives.rule import runs_of

TRINE = [[1, 0], [-0.5, 0.75**0.5], [-0.5, -(0.75**0.5)]]


@cache
def projector(N, d, places, diagram):
    """The sum of the transpositions has the diagram's content as its eigenvalue.

    Up to five systems, that tells all diagrams apart; for qubits it does at any size.
    """
    identity = np.eye(d**N).reshape([d] * N + [-1])
    swaps = [identity.swapaxes(i, j).reshape(d**N, -1) for i, j in combinations(places, 2)]
    values, vectors = np.linalg.eigh(sum(swaps, np.zeros((d**N, d**N))))
    content = sum(column - row for row, size in enumerate(diagram) for column in range(size))
    kept = vectors[:, abs(values - content) < 1e-6]
    return kept @ kept.T


@pytest.mark.parametrize(
    ("N", "d", "cost"),
    [(6, 2, "h^3"), (4, 2, "h^2"), (5, 3, "h^3"), (4, 3, "h^2"), (5, 2, "-h"), (4, 3, "-(h == 1)")],
)
def test_the_elements_as_matrices_are_an_optimal_measurement(N, d, cost):
    result, strings = certify(N, d, cost, method="exact"), oracles.strings(N)
    E = np.zeros((len(strings), d**N, d**N))
    for element in result.elements:
        alpha, beta = map(tuple, element["diagrams"])
        whole = projector(N, d, tuple(range(N)), tuple(element["lambda"]))
        for ones in combinations(range(N), element["n"]):
            zeros = tuple(i for i in range(N) if i not in ones)
            x = strings.index(tuple(int((i in ones) != (0 in ones)) for i in range(N)))
            product = whole @ projector(N, d, ones, alpha) @ projector(N, d, zeros, beta)
            E[x] += float(Fraction(element["weight"])) * product
    states = np.stack([oracles.state(bits, d) for bits in strings])
    assert np.allclose(E.sum(axis=0) @ states, states) and np.linalg.eigvalsh(E).min() > -1e-9
    h = oracles.cost_matrix("hamming", N, d)
    costs = {"h^3": h**3, "h^2": h**2, "-h": -h, "-(h == 1)": -1.0 * (h == 1)}[cost]
    average = (costs * np.einsum("xij,yji->xy", E, states)).sum() / len(strings)
    assert average == pytest.approx(float(result.optimum))


def test_the_headline_counterexample_is_written_out_and_survives_saving():
    result = certify(11, cost="infidelity", output="proof.json")
    assert result.elements[1] == {
        "lambda": [10, 1],
        "n": 0,
        "diagrams": [[0, 0], [10, 1]],
        "weight": "1",
    }
    loaded = povmcert.load("proof.json")
    assert (loaded.elements, loaded.statement()) == (result.elements, result.statement())
    assert certify(4, cost_graph="path").elements is None


def test_runs_give_back_their_rows():
    rng = np.random.default_rng(0)
    for _ in range(200):
        steps = np.repeat(rng.integers(-2, 3, (6, 2)), rng.integers(1, 5, 6), axis=0)
        rows = list(map(tuple, steps.cumsum(axis=0).tolist()))
        found = [
            tuple(eval(formula, {"k": k}) for formula in run.formulas())
            for run in runs_of(rows, rng.integers(9, size=len(rows)) // 8)
            for k in range(run.first, run.last + 1)
        ]
        assert found == rows


def test_a_label_never_stands_for_a_definition():
    certify(4, cost="h^2 := h^3", output="formula.json", statement="formula.md")
    certify(4, cost="hamming := sqrt(h)", output="listed.json")
    assert "$h^{3}$" in Path("formula.md").read_text()
    assert "$h^{3}$" in povmcert.load("formula.json").statement("markdown")
    assert "lists under the name `hamming`" in povmcert.load("listed.json").statement("markdown")


@pytest.mark.parametrize(
    "options", [{"statement": "a.pdf"}, {"statement": "a.tex", "check": False}]
)
def test_what_cannot_be_stated_is_refused_before_anything_is_written(options):
    with pytest.raises(InputError):
        certify(4, output="proof.json", **options)
    assert not list(Path().iterdir())
    with pytest.raises(InputError, match="checked"):
        certify(4, check=False).statement()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("document", ["{article}", "[aps,prx,twocolumn]{revtex4-2}"])
def test_the_proposition_of_every_kind_compiles(document):
    np.save("a_$%&#^.npy", TRINE)
    results = [
        certify(6, cost="h^3", rule="k", method="exact"),
        certify(60, 3, cost="exp(-h/2)*(h > 0) + n_true*h", prior="bias:0.3"),
        certify(4, cost="bures", prior="1,2,3", method="exact"),
        certify(4, cost_graph="path", measurement="pgm"),
        certify(5, cost="hamming", clusters=3),
        certify(5, cost="rand", hypotheses="edge"),
        discriminate("a_$%&#^.npy", strategy="exclusion"),
        discriminate(TRINE, copies=3, measurement="pgm"),
        sweep(6, cost="hamming", over="d"),
    ]
    body = "\n".join(result.statement() for result in results)
    Path("a.tex").write_text(
        rf"\documentclass{document}\usepackage{{booktabs}}\begin{{document}}{body}\end{{document}}"
    )
    run = subprocess.run(["pdflatex", "-interaction=nonstopmode", "a.tex"], capture_output=True)
    assert run.returncode == 0, run.stdout
    assert all(result.statement("markdown").startswith("**Proposition.**") for result in results)


@pytest.mark.parametrize("strategy", ["min-error", "unambiguous", "exclusion"])
def test_the_printed_vectors_attain_the_optimum(strategy):
    kets = random_kets(1, 3, 3) + np.array([1.5, 0, 0])
    kets /= np.linalg.norm(kets, axis=1, keepdims=True)
    result = povmcert.discriminate(kets, strategy=strategy)
    rows = re.findall(r"^\| \d \|.*", result.statement("markdown"), re.MULTILINE)
    printed = np.array(
        [
            [
                [complex(z.replace("i", "j")) for z in v.split(",")]
                for v in re.findall(r"\((.*?)\)", row)
            ]
            for row in rows
        ]
    )
    states, vectors = printed[:, 0], printed[:, 1]
    assert np.allclose(states, kets, atol=1e-4)
    named = np.mean(abs(np.sum(vectors.conj() * states, axis=1)) ** 2)
    cost = named if strategy == "exclusion" else 1 - named
    assert cost == pytest.approx(float(result.optimum), abs=1e-3)
    assert np.linalg.norm(vectors, 2) < 1.001


def test_the_checker_names_the_diagrams_of_the_proposition():
    result = povmcert.certify(6, cost="h^3", method="exact")
    account = [line.strip() for line in povmcert.check(result).proved]
    for element in result.elements:
        shapes = ("({},{})".format(*shape) for shape in [element["lambda"], *element["diagrams"]])
        assert "at {}: {} and {}".format(*shapes) in account
