"""No result depends on what the caller has told NumPy or the decimal module."""

import decimal
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest

import povmcert

KETS = np.array([[1, 0], [np.cos(0.123456789012345), 1j * np.sin(0.123456789012345)], [0, 1]])
WEIGHTS = np.array([0.123456789012345, 0.5, 0.376543210987655])
CHANGE_POINT = 1e-7 ** abs(np.arange(40)[:, None] - np.arange(40))


def decaying(n00, n01, n10, n11):
    h = min(n01 + n10, n00 + n11)
    return np.where(h == 0, 0, 1 - 0.1**h)


@contextmanager
def odd_settings():
    signals = list(decimal.getcontext().traps)
    with (
        np.printoptions(precision=2, legacy="1.13", threshold=1, formatter={"all": lambda _: "?"}),
        np.errstate(all="raise"),
        decimal.localcontext(prec=2, rounding="ROUND_UP", Emin=-3, Emax=3, traps=signals),
    ):
        yield


CALLS = {
    "function": lambda: povmcert.certify(8, cost=decaying, method="exact"),
    "short floats": lambda: povmcert.certify(4, prior=WEIGHTS.astype(np.float32), method="exact"),
    "parameters": lambda: povmcert.certify(
        4, cost="h^t", set={"t": WEIGHTS[0]}, prior=[*WEIGHTS[1:], "t"], method="exact"
    ),
    "logarithms": lambda: povmcert.certify(5, cost="variation-of-information", method="exact"),
    "matrices": lambda: povmcert.certify(4, cost_graph="path"),
    "frames": lambda: povmcert.discriminate(pd.DataFrame(KETS), pd.Series(WEIGHTS)),
    "dictionaries": lambda: povmcert.discriminate(KETS, dict(zip("abc", WEIGHTS, strict=True))),
    "underflow": lambda: povmcert.discriminate(CHANGE_POINT, gram=True),
    "table": lambda: povmcert.table(4, cost=["trace", decaying], show="optimum", digits=20),
}


@pytest.mark.parametrize("name", CALLS)
def test_results_are_the_same_under_odd_settings(name):
    def shown():
        result = CALLS[name]()
        if isinstance(result, povmcert.Table):
            return result.render("latex"), result.render("csv")
        return result.certificate, str(result), f"{result.optimum:.30f}"

    plain = shown()
    with odd_settings():
        assert shown() == plain


def test_a_function_that_returns_arrays_has_its_own_values():
    with np.printoptions(precision=2):
        optimum = CALLS["function"]().optimum
    formula = povmcert.certify(8, cost="(h > 0)*(1 - 0.1^h)", method="exact").optimum
    assert abs(optimum - formula) < Fraction(1, 10**15)


def test_a_scan_knows_its_cases_again_under_odd_settings():
    povmcert.scan("7..8", cost=decaying, out="scan", jobs=1)
    with odd_settings():
        assert povmcert.scan("7..8", cost=decaying, out="scan", jobs=1).reused == 2


def test_plots_from_several_threads_are_those_of_one():
    def drawn(number):
        povmcert.plot("heatmap", f"{number}.svg", N=3, cost="h^2")
        return Path(f"{number}.svg").read_bytes()

    before, alone = dict(matplotlib.rcParams), drawn(0)
    with ThreadPoolExecutor(3) as threads:
        assert set(threads.map(drawn, range(1, 7))) == {alone}
    assert matplotlib.rcParams["font.size"] == before["font.size"]
