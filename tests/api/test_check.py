"""`check` takes a result, and `load` gives one back."""

import json
from pathlib import Path

import numpy as np
import pytest
import scipy.linalg
from samples import FILES

import povmcert

NOT_IN_A_CERTIFICATE = {"sdp", "notes", "read", "warnings"}
KETS = np.array([[1, 0], [0.6, 0.8j], [0.8, 0.6]])
TRINE = [[1, 0], [-0.5, 0.75**0.5], [-0.5, -(0.75**0.5)]]
NEARLY_ORTHOGONAL = [np.diag([1 - 1e-7, 1e-7]), np.diag([1e-7, 1 - 1e-7])]


def saved_and_loaded(result):
    result.save("proof.json")
    loaded = povmcert.load("proof.json")
    kept, found = (
        {key: value for key, value in one.to_dict().items() if key not in NOT_IN_A_CERTIFICATE}
        for one in (result, loaded)
    )
    assert found == kept and type(loaded) is type(result) and "PROVED" in str(loaded)
    return loaded


@pytest.mark.parametrize(
    "solve",
    [
        lambda: povmcert.certify(6, cost="h^3", rule="k", prior="sizes", method="exact"),
        lambda: povmcert.certify(4, 3, "trace", method="exact", measurement="pretty-good"),
        lambda: povmcert.certify(5, cost="sqrt(h)", method="exact"),
        lambda: povmcert.certify(4, cost="h - 1", method="block"),
        lambda: povmcert.certify(3, cost="hamming", method="dense"),
        lambda: povmcert.certify(4, cost_graph="path", prior_graph="star", coupling=2),
        lambda: povmcert.certify(4, clusters=3),
        lambda: povmcert.certify(5, cost="hamming", clusters=3),
        lambda: povmcert.certify(4, cost="sqrt(rand) + clusters_guess", clusters=3),
        lambda: povmcert.certify(3, cost="h^2", clusters=3, method="dense"),
        lambda: povmcert.discriminate(KETS, [1, 2, 1]),
        lambda: povmcert.discriminate(KETS, cost=[[0, 1, 3], [2, 0, 1]]),
        lambda: povmcert.discriminate(KETS[:2], strategy="unambiguous"),
        lambda: povmcert.discriminate(KETS, strategy="unambiguous"),
        lambda: povmcert.discriminate(KETS, measurement="pretty-good"),
        lambda: povmcert.discriminate(TRINE, strategy="exclusion"),
        lambda: povmcert.discriminate(KETS[:2], strategy="exclusion"),
        lambda: povmcert.discriminate(NEARLY_ORTHOGONAL),
        lambda: povmcert.discriminate([[1, 0], [1e-6, 1]]),
        lambda: povmcert.discriminate([[1, 0.6], [0.6, 1]], gram=True, strategy="unambiguous"),
    ],
)
def test_a_saved_certificate_loads_back_as_its_result(solve):
    result = solve()
    loaded = saved_and_loaded(result)
    assert np.allclose(loaded.povm(), result.povm(), rtol=0, atol=1e-9)
    assert np.allclose(loaded.gamma(), result.gamma(), rtol=0, atol=1e-9)
    assert povmcert.check(loaded).proved == povmcert.check("proof.json").proved


def test_a_loaded_result_is_presented_as_the_solved_one():
    result = povmcert.certify(11, cost="infidelity", rule="k", method="exact")
    assert str(saved_and_loaded(result)) == str(result)


@pytest.mark.parametrize("strategy", ["min-error", "exclusion", "unambiguous"])
def test_a_certificate_of_a_gram_matrix_gives_a_measurement_on_its_span(strategy):
    kets = np.random.default_rng(0).normal(size=(3, 2000))
    kets /= np.linalg.norm(kets, axis=1, keepdims=True)
    povmcert.discriminate(kets, strategy=strategy, output="proof.json")
    loaded = povmcert.load("proof.json")
    root = scipy.linalg.sqrtm(kets @ kets.T).real
    hits = np.einsum("xi,xij,xj->", root, loaded.povm()[:3], root).real / 3
    assert abs((hits if strategy == "exclusion" else 1 - hits) - float(loaded.optimum)) < 1e-8
    assert abs(loaded.gamma().trace() - float(loaded.optimum)) < 1e-8
    assert any("span" in note for note in loaded.notes)


@pytest.mark.parametrize(
    ("cost", "over"), [("hamming", "d"), ("h + t*(h^2 - h)", "t=0..1"), ("h^t", "t=1..2")]
)
def test_a_loaded_sweep_has_its_phase_diagram(cost, over):
    result = povmcert.sweep(4, cost=cost, over=over)
    tiles = [
        [path.vertices.tolist() for part in axes.collections for path in part.get_paths()]
        for axes in (one.plot().figure.axes[0] for one in (result, saved_and_loaded(result)))
    ]
    assert tiles[0] and tiles[0] == tiles[1]


@pytest.mark.parametrize("name", FILES)
def test_every_sample_loads(name):
    loaded = povmcert.load(FILES[name])
    assert loaded.checked and json.dumps(loaded.to_dict()) and "\n" not in repr(loaded)
    if isinstance(loaded, povmcert.Result) and (loaded.N or 0) <= 6:
        assert np.allclose(loaded.povm().sum(axis=0), np.eye(len(loaded.gamma())))
        assert abs(loaded.gamma().trace() - float(loaded.optimum)) < 1e-6


def test_a_false_certificate_does_not_load():
    Path("false.json").write_text(FILES["hamming"].read_text().replace("true", "false"))
    with pytest.raises(povmcert.ProofError):
        povmcert.load("false.json")


def test_an_unchecked_result_can_be_checked_later():
    result = povmcert.certify(4, cost="hamming", method="exact", check=False)
    assert not result.checked and "optimum = 17/18" in povmcert.check(result).proved
