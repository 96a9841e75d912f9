from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from oracles import elements_of
from scipy.io import savemat

import povmcert
from povmcert import InputError
from povmcert.readers.ensembles.gram import read_gram
from povmcert.readers.ensembles.measurements import read_measurement
from povmcert.readers.names import Hypotheses

VECTORS = np.array([[1, 0], [-0.5, 0.75**0.5 * 1j], [-0.5, -(0.75**0.5) * 1j]]) * (2 / 3) ** 0.5
POVM = np.einsum("xi,xj->xij", VECTORS, VECTORS.conj())


def text(content):
    Path("input.txt").write_text(content)
    return "input.txt"


def test_a_gram_matrix_is_read_exactly():
    given = np.array([[1, 0.1 + 0.5j], [0.1 - 0.5j, 1]])
    np.savez("gram.npz", G=given, priors=[0.25, 0.75], U=np.eye(2))
    for source in (
        given,
        "gram.npz",
        pd.DataFrame(given),
        lambda: text("1, 1/10+1/2i\n0.1-0.5j, 1\n"),
        lambda: text(pd.DataFrame(given).to_csv()),
        lambda: text(pd.DataFrame(given).to_csv(index=False)),
        lambda: text(pd.DataFrame(given, ["a", "b"], ["a", "b"]).to_csv()),
        lambda: text(str(given)),
    ):
        gram = read_gram(source() if callable(source) else source)
        assert gram.exact and gram.denominator == 10 and gram.moved == 0
        assert (gram.real.tolist(), gram.imag.tolist()) == ([[10, 1], [1, 10]], [[0, 5], [-5, 0]])
    assert read_gram("gram.npz").priors.weights() == [Fraction(1, 4), Fraction(3, 4)]
    singular = read_gram([[1 if i == j else Fraction(-1, 3) for i in range(4)] for j in range(4)])
    assert singular.exact and singular.denominator == 3 and singular.imag is None


def test_a_rounded_gram_matrix_is_repaired():
    kets = np.random.default_rng(0).normal(size=(9, 3))
    kets /= np.linalg.norm(kets, axis=1, keepdims=True)
    given = (kets @ kets.T).round(4)
    gram = read_gram(given)
    assert not gram.exact and 0 < abs(gram.values - given).max() == gram.moved < 1e-3
    assert np.linalg.eigvalsh(gram.values)[0] > -1e-14
    assert all(gram.real.diagonal() == gram.denominator) and (gram.real == gram.real.T).all()
    assert read_gram([[4, 1], [1, 1]], normalise=True).values.tolist() == [[1, 0.5], [0.5, 1]]


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ([[1, 0.5, 0], [0.5, 1, 0]], "square"),
        ([[1, 0.5], [0.4, 1]], "not Hermitian"),
        ([[1, 1.1], [1.1, 1]], "eigenvalue -0.1"),
        ([[2, 0], [0, 1]], "--normalise"),
        (np.eye(1001), "limit of 1000"),
        (pd.DataFrame(np.eye(2), ["a", "b"], ["b", "a"]), "diagonal"),
    ],
)
def test_faulty_gram_matrices_are_named(source, complaint):
    with pytest.raises(InputError, match=complaint):
        read_gram(source)


def test_measurements_in_every_form():
    np.savez("export.npz", povm=POVM, gamma=np.eye(2), clusterings=np.eye(3))
    np.savez(
        "rows.npz", vectors=VECTORS[[2, 0, 1, 0]] * [[1], [0.6], [1], [0.8]], guesses=[2, 0, 1, 0]
    )
    np.savez("each.npz", E10=POVM[2], E1=POVM[0], E2=POVM[1], rho1=POVM[0], rho2=POVM[0])
    np.savetxt("vectors.txt", VECTORS)
    np.savetxt("stacked.txt", np.vstack(POVM))
    savemat("pages.mat", {"M": POVM.transpose(1, 2, 0)})
    in_memory = [POVM, list(POVM), POVM.tolist(), VECTORS, VECTORS.T, pd.DataFrame(VECTORS)]
    for source in (*in_memory, [POVM[0], *VECTORS[1:]], POVM.round(4), *Path().iterdir()):
        measurement, _, account = read_measurement(source, 2, Hypotheses(3))
        assert abs(elements_of(measurement) - POVM).max() < 1e-4, source
        assert not account.warnings
    rounded = read_measurement(POVM - 1e-5 * np.eye(2), 2, Hypotheses(3))[0]
    cut = np.stack([factor.T @ factor.conj() for factor in rounded.negative])
    assert abs(elements_of(rounded) - cut - POVM + 1e-5 * np.eye(2)).max() < 1e-14
    unused = read_measurement({"vectors": np.eye(2), "guesses": [0, 2]}, 2, Hypotheses(3))[0]
    assert [len(factor) for factor in unused.factors] == [1, 0, 1]
    assert (
        "each column"
        in read_measurement([[0.6, 0.8], [-0.8, 0.6]], 2, Hypotheses(2))[2].warnings[0]
    )


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        (POVM[:2], "too few elements: 2, for 3"),
        ([*POVM, POVM[0]], "too many"),
        (np.ones((3, 5, 5)), "dimension, 2"),
        ([POVM[0], POVM[1], -POVM[2]], "element 3 .* not positive"),
        ([POVM[0], POVM[1], np.triu(POVM[2])], "not Hermitian"),
        (POVM * np.nan, "NaN"),
        ({"vectors": VECTORS, "guesses": [1, 2, 3]}, "from 0 to 2"),
    ],
)
def test_faulty_measurements_are_named(source, complaint):
    with pytest.raises(InputError, match=complaint):
        read_measurement(source, 2, Hypotheses(3))


def test_a_row_of_totals_is_no_element_of_a_measurement():
    Path("states.csv").write_text("name,c0,c1\nH,1,0\nD,0,1\n")
    Path("povm.csv").write_text("name,c0,c1\nD,0,1\nH,1,0\nTotal,1,1\n")
    assert povmcert.discriminate("states.csv", measurement="povm.csv").candidate.loss.upper < 1e-9
