"""States, as NumPy, SciPy, pandas and QuTiP hold and write them."""

import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.io import loadmat, mmwrite, savemat

from povmcert import InputError
from povmcert.readers.ensembles.states import read_states
from povmcert.results.remarks import sentences

KETS = np.array([[1, 0], [0.6, 0.8j], [0.5**0.5, -(0.5**0.5)]])
PRIORS = np.array([0.5, 0.3, 0.2])


def projectors(kets):
    return np.einsum("xi,xj->xij", kets, kets.conj())


def random_kets(count, dimension, is_complex, seed=0):
    parts = np.random.default_rng(seed).normal(size=(2, count, dimension))
    kets = parts[0] + 1j * parts[1] if is_complex else parts[0]
    return kets / np.linalg.norm(kets, axis=1, keepdims=True)


def cell_array(parts):
    cells = np.empty(len(parts), dtype=object)
    cells[:] = list(parts)
    return cells


def text(content, name="states.txt"):
    Path(name).write_text(content)
    return name


def npz(*arrays, **named):
    np.savez("states.npz", *arrays, **named)
    return "states.npz"


def mat(**named):
    savemat("states.mat", named)
    return "states.mat"


def written(write, name="states.txt"):
    write(name)
    return name


def printed(array, show=str, **options):
    with np.printoptions(**options):
        return text(show(array))


def same(source, expected, tolerance=1e-12, normalise=False):
    states = read_states(source, normalise)
    assert states.matrices().shape == expected.shape
    assert abs(states.matrices() - expected).max() <= tolerance
    return states


KET_WRITERS = {
    "array": lambda kets: kets,
    "columns": lambda kets: kets.T,
    "lists": lambda kets: kets.tolist(),
    "column vectors": lambda kets: kets[:, :, None],
    "dictionary": lambda kets: {f"k{i}": ket for i, ket in enumerate(kets)},
    "sparse": sparse.csr_array,
    "sparse columns": lambda kets: [sparse.csc_matrix(ket[:, None]) for ket in kets],
    "frame": pd.DataFrame,
    "frame of columns": lambda kets: pd.DataFrame({f"s{i}": ket for i, ket in enumerate(kets)}),
    "frame with labels": lambda kets: pd.DataFrame(kets).assign(label="a"),
    "series of kets": lambda kets: pd.Series(list(kets)),
    "save": lambda kets: written(lambda f: np.save(f, kets), "s.npy"),
    "savez": lambda kets: npz(*kets),
    "savez, opened": lambda kets: np.load(npz(kets=kets, names=np.array([None]))),
    "save_npz": lambda kets: written(lambda f: sparse.save_npz(f, sparse.csr_array(kets)), "s.npz"),
    "savetxt": lambda kets: written(lambda f: np.savetxt(f, kets)),
    "savetxt, gzip": lambda kets: written(lambda f: np.savetxt(f, kets), "s.txt.gz"),
    "savetxt, commas": lambda kets: written(
        lambda f: np.savetxt(f, kets.T, "%.6f", ",", header="x")
    ),
    "print": printed,
    "print, narrow": lambda kets: printed(kets, linewidth=40),
    "repr": lambda kets: printed(kets, repr),
    "repr, single": lambda kets: printed(kets.astype(np.complex64), repr),
    "print of a list": lambda kets: printed(list(kets)),
    "print of lists": lambda kets: printed(kets.tolist()),
    "print of scalars": lambda kets: printed([list(ket) for ket in kets]),
    "print of each": lambda kets: text("\n".join(map(str, kets))),
    "print of a frame": lambda kets: text(pd.DataFrame(kets).to_string()),
    "to_csv": lambda kets: text(pd.DataFrame(kets).to_csv()),
    "to_csv of columns": lambda kets: text(pd.DataFrame(kets.T).to_csv()),
    "to_csv, named index": lambda kets: text(pd.DataFrame(kets).to_csv(index_label="n")),
    "to_csv, no header": lambda kets: text(pd.DataFrame(kets).to_csv(header=False)),
    "to_csv, bare": lambda kets: text(pd.DataFrame(kets).to_csv(header=False, index=False)),
    "to_csv, heads": lambda kets: text(pd.DataFrame(kets).add_prefix("c").to_csv(index=False)),
    "to_csv, twice": lambda kets: text(pd.read_csv(text(pd.DataFrame(kets).to_csv())).to_csv()),
    "to_csv, commas": lambda kets: text(pd.DataFrame(kets).to_csv(sep=";", decimal=",")),
}


@pytest.mark.parametrize("writer", KET_WRITERS)
def test_kets_from_every_writer(writer):
    for kets in (KETS, random_kets(5, 3, True), random_kets(2, 6, False), random_kets(5, 2, False)):
        states = same(KET_WRITERS[writer](kets), projectors(kets), 1e-5)
        assert states.pure and not states.account.warnings
        assert states.account.read[0].startswith(f"{len(kets)} kets of dimension {kets.shape[1]}")


MATRIX_WRITERS = {
    "array": lambda rhos: rhos,
    "last axis": lambda rhos: rhos.transpose(1, 2, 0),
    "sparse": lambda rhos: [sparse.csr_array(rho) for rho in rhos],
    "savez": lambda rhos: npz(*rhos),
    "stacked": lambda rhos: written(lambda f: np.savetxt(f, np.vstack(rhos))),
    "side by side": lambda rhos: written(lambda f: np.savetxt(f, np.hstack(rhos))),
    "flattened": lambda rhos: written(lambda f: np.savetxt(f, rhos.reshape(len(rhos), -1))),
    "print": printed,
    "repr of a list": lambda rhos: printed(list(rhos), repr),
    "QuTiP's print": lambda rhos: text(
        "".join(f"Quantum object: dims=[[3], [3]], type='oper'\nQobj data =\n{r}\n" for r in rhos)
    ),
}


@pytest.mark.parametrize("writer", MATRIX_WRITERS)
def test_density_matrices_from_every_writer(writer):
    rhos = 0.7 * projectors(random_kets(4, 3, True)) + 0.3 * projectors(random_kets(4, 3, True, 1))
    assert not same(MATRIX_WRITERS[writer](rhos), rhos, 1e-7).account.warnings


def test_matlab_files_from_scipy():
    rhos = projectors(KETS)
    records = [{"rho": rho, "prior": p} for rho, p in zip(rhos, PRIORS, strict=True)]
    for variables in (
        {"rhos": rhos, "priors": PRIORS},
        {"c": cell_array([sparse.csc_array(rho) for rho in rhos]), "p": PRIORS, "note": "hello"},
        {"ensemble": records},
        {"data": {"states": KETS.T, "probs": PRIORS, "d": 2}, "big": np.zeros((400, 400))},
    ):
        states = same(mat(**variables), rhos)
        assert states.priors.weights() == [Fraction(1, 2), Fraction(3, 10), Fraction(1, 5)]
    same(loadmat(mat(X=KETS.T)), rhos)
    same(written(lambda name: mmwrite(name, KETS), "states.mtx"), rhos)


def test_qutip_objects():
    qutip = pytest.importorskip("qutip")
    kets = [qutip.Qobj(ket) for ket in KETS]
    same([kets[0], kets[1].dag(), qutip.ket2dm(kets[2])], projectors(KETS))
    same({"a": kets[0], "b": kets[1], "c": kets[2]}, projectors(KETS))
    same(text("\n".join(map(str, kets))), projectors(KETS), 1e-7)
    with pytest.raises(InputError, match="operator-ket"):
        read_states([qutip.operator_to_vector(qutip.ket2dm(ket)) for ket in kets])


@pytest.mark.parametrize(
    "content",
    [
        "1, 0\n0.6, 0.8i\n0.70711, -0.70711\n",
        "1 0\n0.6 0 + 0.8i\n0.70711 -0.70711\n",
        "1;0\n3/5;0+4/5j\n0,70711;\u22120,70711\n",
        "name,up,down\nzero,1,0\nb,0.6,0.0 + 0.8im\nminus,0.70711,-0.70711\n",
        "X = [1 0.6 0.70711; 0 0.8i -0.70711];\n",
        "X =\n\n  Columns 1 through 2\n\n 1.0000 + 0.0000i  0.6000 + 0.0000i\n"
        " 0.0000 + 0.0000i  0.0000 + 0.8000i\n\n"
        "  Column 3\n\n 0.7071 + 0.0000i\n-0.7071 + 0.0000i\n",
        "X =\n\n   1.0e-01 *\n\n  10.0000 6.0000 7.0711\n 0 0.0000 + 8.0000i -7.0711\n",
        "a = [1, 0]\nb = np.array([0.6, 0.8j])\nc = [0.70711, -0.70711]\n",
        "[[1, 0],\n [0.6, 0.8j],\n [0.70711, -0.70711]]",
    ],
)
def test_kets_as_people_type_them(content):
    Path("typed.txt").write_bytes(content.encode())
    same("typed.txt", projectors(KETS), 1e-4)


@pytest.mark.parametrize(
    "source",
    [
        lambda: npz(states=KETS, priors=PRIORS),
        lambda: npz(states=KETS, prior_probabilities=PRIORS, times=np.arange(3.0)),
        lambda: npz(kets=KETS, p=PRIORS[:, None]),
        lambda: npz(KETS, PRIORS),
        lambda: npz(*KETS, PRIORS),
        lambda: npz(rho1=KETS[0], rho2=KETS[1], rho3=KETS[2], p1=0.5, p2=0.3, p3=0.2),
        lambda: npz(a=KETS[0], b=KETS[1], c=KETS[2], eta=PRIORS),
        lambda: {"states": KETS, "weights": [0.5, 0.3, 0.2]},
        lambda: pd.DataFrame(KETS).assign(prior=PRIORS),
        lambda: pd.DataFrame({"ket": list(KETS), "prior": PRIORS}),
        lambda: text(pd.DataFrame(KETS).assign(p=PRIORS).to_csv(index=False)),
        lambda: text(pd.DataFrame(KETS).assign(prior=PRIORS).T.to_csv()),
    ],
)
def test_priors_beside_the_states_are_found(source):
    states = same(source(), projectors(KETS))
    assert list(map(float, states.priors.weights())) == list(PRIORS)
    assert not states.account.warnings


def test_numbered_variables_stand_in_numeric_order():
    kets = random_kets(12, 2, False)
    shuffled = {f"psi_{i}": kets[i] for i in sorted(range(12), key=str)}
    same(npz(**shuffled, theta=np.arange(12.0), N=12), projectors(kets))


def test_unrelated_variables_are_named_and_never_loaded(monkeypatch):
    class Trap:
        def __reduce__(self):
            return Path.touch, (Path("ran"),)

    monkeypatch.setattr("povmcert.readers.formats.numpy_files.MAX_ARRAY_BYTES", 10_000)
    trap = np.array([Trap()], dtype=object)
    source = npz(states=KETS, trap=trap, big=np.zeros((99, 99)), labels=["a", "b", "c"])
    assert "'trap', 'big'" in same(source, projectors(KETS)).account.read[1]
    Path("plain.pkl").write_bytes(pickle.dumps(Trap()))
    np.save("trap.npy", trap)
    for source in ("plain.pkl", "trap.npy", npz(states=trap, p=PRIORS)):
        with pytest.raises(InputError, match="never loaded"):
            read_states(source)
    assert not Path("ran").exists()


ROTATION = np.array([[0.6, 0.8], [-0.8, 0.6]])


@pytest.mark.parametrize(
    ("source", "count", "warning"),
    [
        (lambda: ROTATION, 2, "one in each column"),
        (lambda: projectors(KETS).reshape(3, 4), 3, "flattened"),
        (lambda: np.array([[1, 0.03], [0.03, 1]]), 2, "--gram"),
        (lambda: text("0,1\n0.6,0.8\n0.8,0.6\n-0.6,0.8\n"), 4, "line 1 as a header"),
        (lambda: text(pd.DataFrame(KETS[[0, 0, 2]].real).to_csv(index=False)), 3, "line 1 as data"),
        (lambda: text("x,y,z\n0,0,1\n1,0,0\n0.6,0,0.8\n0,1,0"), 4, "Bloch"),
        (
            lambda: npz(states=KETS, shares=PRIORS),
            3,
            "'shares' in states.npz could be meant as priors",
        ),
        (lambda: npz(rho=KETS[0], sigma=KETS[1], p=0.3), 2, "'p' in states.npz could be meant"),
        (lambda: mat(minus=KETS[2], plus=KETS[1], zero=KETS[0], p=PRIORS), 3, "alphabetical"),
        (lambda: np.eye(3)[:, :2], 2, "normalise those"),
        (lambda: npz(states=KETS, cost=np.eye(3)), 3, "--cost-matrix"),
        (lambda: npz(X=KETS, U=ROTATION), 3, "'U' in states.npz could be meant as states"),
        (lambda: npz(psi1=KETS[0], psi2=KETS[1], ans=KETS[2]), 2, "'ans'"),
        (lambda: npz(psi1=KETS[0], psi2=KETS[1], v=KETS[2]), 3, "'v' in states.npz counted"),
        (lambda: npz(a=KETS[1], b=KETS[2], p=[1, 0]), 3, "'p' in states.npz counted"),
    ],
)
def test_a_second_reading_is_named(source, count, warning):
    states = read_states(source())
    assert len(states.factors) == count
    assert warning in " ".join(sentences(states.account.warnings))


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        (lambda: [[1, 0], [0.7, 0.7], [0, 1]], "state 2 is not normalised.*--normalise"),
        (lambda: [np.eye(2)], "trace is 2"),
        (lambda: [[[0.5, 0.1], [0.2, 0.5]]], "not Hermitian"),
        (lambda: [[[1.2, 0], [0, -0.2]]], "not positive"),
        (lambda: [[1, float("nan")]], "NaN"),
        (lambda: [[1, 0], [1, 0, 0]], "different dimensions"),
        (lambda: [1, 0], "first axis"),
        (lambda: [], "no states"),
        (lambda: [["a", "b"]], "numbers"),
        (lambda: np.ma.array(KETS, mask=KETS == 0), "masked"),
        (lambda: [[1, 0.6], [0.6, 1]], "--gram"),
        (lambda: npz(psi1=KETS[0], psi2=2 * KETS[1], psi3=KETS[2]), "'psi2'.* not normalised"),
        (lambda: npz(a=KETS[0], b=2 * KETS[1], c=KETS[2]), "'b'.* not normalised"),
        (lambda: npz(KETS[0], 2 * KETS[1], KETS[2]), "'arr_1'.* not normalised"),
        (lambda: npz(psi1=KETS[0], psi2=KETS[1], psi3=np.array([None])), "pickled"),
        (lambda: npz(psi1=KETS[0], psi2=KETS[1], psi3=np.ones(3) / 3**0.5), "dimensions"),
        (lambda: npz(kets=2 * KETS, U=ROTATION), "not normalised"),
        (lambda: npz(A=KETS, B=KETS[::-1]), "name the right one 'states'"),
        (lambda: printed(random_kets(600, 2, False)), "left out"),
        (lambda: text("a,im_a,b,im_b\n1,0,0,0\n0.6,0,0,0.8\n"), "imaginary parts"),
        (lambda: text("1,0\n#N/A,1\n0,1\n"), "line 2: in column 1"),
        (lambda: text("1,0\n0.6\n0,1\n0,1\n"), "line 2: in column 2, the cell is empty"),
        (lambda: text("1,0\n1/sqrt(x),1/sqrt(2)\n"), "line 2.*sqrt"),
        (lambda: text("1/sqr(2),1/sqr(2)\n1,0\n0,1\n"), "line 1.*sqr"),
        (lambda: text("about 1,0\n0.6,0.8\n0,1\n"), "line 1.*about"),
        (lambda: text("1,0\n(0.6),0.8\n0,1\n"), "line 2: in column 1"),
        (lambda: text(",V1,V2\n,1,0\n2,0.6,0.8i\n3,0,2\n"), "state 3"),
        (lambda: text("# name: X\n# type: matrix\n# rows: 2\n# columns: 2\n 1 0\n"), "-v7"),
        (lambda: text("MATLAB 7.3 MAT-file", "new.mat"), "-v7"),
    ],
)
def test_faulty_states_are_named(source, complaint):
    with pytest.raises(InputError, match=complaint):
        read_states(source())


@pytest.mark.parametrize("decimals", [4, 6, 8])
def test_rounded_states_move_no_further_than_is_reported(decimals):
    for seed in range(30):
        kets = random_kets(3, 4, True, seed)
        for given in (kets.round(decimals), projectors(kets).round(decimals)):
            states = read_states(given)
            matrices = states.matrices()
            before = projectors(given) if given.ndim == 2 else given
            distance = max(np.linalg.norm(step, "nuc") for step in matrices - before)
            assert distance - 1e-14 <= states.moved <= distance + 1e-14
            assert 0.4 * 10.0**-decimals < states.precision < 10.0 ** (1 - decimals)
            assert np.linalg.eigvalsh(matrices).min() > -1e-15
            assert np.allclose(np.trace(matrices, axis1=1, axis2=2), 1, rtol=0, atol=1e-14)


def test_normalise_rescales_but_repairs_nothing_else():
    scales = np.array([1, 2, 1e-200])
    states = same(KETS * scales[:, None], projectors(KETS), normalise=True)
    assert "Rescaled 2 states" in states.account.notes[0]
    assert "one in each column" in states.account.warnings[0]
    weighted = same(projectors(KETS) * PRIORS[:, None, None], projectors(KETS), normalise=True)
    assert np.allclose(weighted.like_priors.values, PRIORS)
    for faulty, complaint in (
        ([[0, 0], [1, 2]], "cannot be"),
        ([np.diag([3, -1])], "not positive"),
    ):
        with pytest.raises(InputError, match=complaint):
            read_states(faulty, normalise=True)


def test_large_states_stay_small():
    assert read_states(random_kets(3, 2**20, False)).factors[0].shape == (1, 2**20)
    rhos = projectors(random_kets(4, 600, True)).reshape(2, 2, 600, 600).mean(axis=1)
    assert [len(factor) for factor in same(rhos, rhos).factors] == [2, 2]
