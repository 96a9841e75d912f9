"""The proofs about a measurement on any states, from the solver's side to the checker's."""

from fractions import Fraction
from functools import partial

import numpy as np
import pytest
from samples import load, resealed, status

from povmcert.certificates.candidate import Scoring
from povmcert.certificates.listed_measurement import try_given
from povmcert.certificates.pretty_good import try_pretty_good
from povmcert.checker import measurements
from povmcert.checker.pretty_good import check_pretty_good
from povmcert.posing.measurements import pose_measurement
from povmcert.readers.names import Hypotheses
from povmcert.support.bounds import Bounds
from povmcert.support.errors import InputError


def gaussian(generator, shape, is_complex):
    return generator.normal(size=shape) + (1j * generator.normal(size=shape) if is_complex else 0)


class Ensemble:
    """Random states, costs and priors, as each side holds them."""

    def __init__(self, seed, spread=1.0):
        self.generator = generator = np.random.default_rng(seed)
        self.count, self.dimension = (int(size) for size in generator.integers(2, 6, 2))
        self.is_complex = bool(seed % 2)
        ranks = generator.integers(1, self.dimension + 1, self.count) if seed % 3 else [1] * 9
        shapes = [(rank, self.dimension) for rank in ranks[: self.count]]
        scales = spread ** np.arange(self.dimension)
        whole = [
            np.round(gaussian(generator, shape, self.is_complex) * scales * 2**50)
            for shape in shapes
        ]
        self.factors = [rows / np.linalg.norm(rows) for rows in whole]
        if self.is_complex:
            whole = [np.block([[rows.real, rows.imag], [-rows.imag, rows.real]]) for rows in whole]
        self.listed = [rows.astype(np.int64).tolist() for rows in whole]
        costs = generator.integers(-4, 9, (self.count, self.count))
        weights = generator.integers(1, 9, self.count).tolist()
        prior = [Fraction(weight, sum(weights)) for weight in weights]
        self.scoring = Scoring.of(costs.astype(object), 2, Fraction(0), prior)
        self.exact_scoring = measurements.Scoring(costs.tolist(), 2, Fraction(0), prior)
        self.weighted = np.stack([rows.T @ rows.conj() for rows in self.factors])
        self.weighted *= self.scoring.prior[:, None, None]
        self.W = np.tensordot(costs / 2, self.weighted, 1)

    def confirm(self, trial, checked, elements=None):
        optimum = Fraction(-3), Fraction(-3)
        claim = trial.against(Bounds(*optimum)).to_dict()
        assert measurements.check_loss(claim, checked, self.exact_scoring, optimum)
        assert trial.cost.width < 1e-9
        if elements is not None:
            value = np.einsum("xij,xji", self.W, elements).real
            assert trial.cost.lower <= value <= trial.cost.upper
            product = np.einsum("xij,xjk", self.W, elements)
            lowest = np.linalg.eigvalsh(self.W - (product + product.conj().T) / 2)[:, 0]
            assert np.allclose(np.minimum(np.array(trial.holevo, float), 0), np.minimum(lowest, 0))


def square_root_measurement(parts):
    values, basis = np.linalg.eigh(parts.sum(axis=0))
    basis, values = basis[:, values > 1e-12], values[values > 1e-12]
    inverse_root = basis / np.sqrt(values) @ basis.conj().T
    return inverse_root @ parts @ inverse_root


@pytest.mark.parametrize("seed", range(18))
def test_the_pretty_good_measurement_of_random_states(seed):
    states = Ensemble(seed)
    trial = try_pretty_good(states.factors, states.scoring)
    checked = check_pretty_good(trial.witness, states.exact_scoring, states.listed)
    states.confirm(trial, checked, square_root_measurement(states.weighted))


@pytest.mark.parametrize("seed", range(6))
def test_nearly_dependent_states_do_not_widen_the_interval(seed):
    states = Ensemble(seed, spread=1e-4)
    trial = try_pretty_good(states.factors, states.scoring)
    states.confirm(trial, check_pretty_good(trial.witness, states.exact_scoring, states.listed))


@pytest.mark.parametrize("seed", range(18))
def test_a_random_measurement_of_random_states(seed):
    states = Ensemble(seed)
    shape = states.count, states.dimension, states.dimension
    halves = gaussian(states.generator, shape, seed % 4 < 2)
    elements = square_root_measurement(halves @ halves.conj().transpose(0, 2, 1))
    given, _ = pose_measurement(elements, states.dimension, Hypotheses(states.count))
    trial = try_given(given, states.factors, states.scoring)
    chances = partial(measurements.factored_chances, states.listed)
    checked = measurements.check_listed(
        trial.question, trial.witness, states.exact_scoring, states.dimension, states.is_complex,
        chances, map,
    )  # fmt: skip
    states.confirm(trial, checked, elements)


def test_the_pretty_good_measurement_needs_a_guess_for_each_state():
    scoring = Scoring.of(np.ones((3, 2), dtype=object), 1, Fraction(0), [Fraction(1, 2)] * 2)
    with pytest.raises(InputError, match="3 guesses"):
        try_pretty_good(list(np.eye(2)[:, None]), scoring)


def test_version_1_has_no_candidates():
    document = load("candidate-rule")
    del document["kind"]
    document["format"]["version"] = 1
    assert status(document) == 2


@pytest.mark.parametrize(
    ("name", "problem"),
    [
        ("candidate-listed", {"d": 33}),
        ("candidate-rule", {"candidate": {"name": "", "sha256": "", "rule": [0, 1]}}),
        ("candidate-rule", {"candidate": {"name": "", "sha256": "", "rule": [0, 1, 3]}}),
    ],
)
def test_a_faulty_candidate_is_refused_before_any_long_work(name, problem, monkeypatch):
    late = "povmcert.checker.two_clusters.covariant.compute_irreps"
    monkeypatch.setattr(late, lambda *_: pytest.fail("too late"))
    document = load(name)
    document["problem"] |= problem
    assert status(resealed(document)) == 2
