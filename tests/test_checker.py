"""Each of the checker's tests is needed: with it disabled, a forgery gets past it."""

import ast
import json
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from forgeries import FORGERIES

from povmcert import checker
from povmcert.checker.matrices import combinations_of, is_positive
from povmcert.checker.reading import Rejected
from povmcert.checker.verify import verify

SOURCES = sorted(Path(checker.__file__).parent.glob("*.py"))
TESTS = {"require", "same", "bounds", "check_statement", "check_verdicts", "check_no_failure"}
TESTS |= {"check_matrices", "check_covariant", "check_smallest"}
SITES = [
    (path.stem, node.lineno, node.func.id)
    for path in SOURCES
    for node in ast.walk(ast.parse(path.read_text()))
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in TESTS
]


def complaint_about(document):
    try:
        verify(json.dumps(document).encode())
    except Rejected as error:
        return str(error)
    return "accepted"


@pytest.mark.parametrize(("complaint", "document"), FORGERIES, ids=[it[0] for it in FORGERIES])
def test_forgeries_are_rejected_for_the_right_reason(complaint, document):
    assert complaint in complaint_about(document)


@pytest.mark.parametrize(("module", "line", "name"), SITES)
def test_disabling_any_one_test_lets_a_forgery_past(module, line, name, monkeypatch):
    home = sys.modules[f"povmcert.checker.{module}"]
    original = getattr(home, name)

    def lenient(*arguments):
        if sys._getframe(1).f_lineno != line:
            return original(*arguments)
        try:
            return original(*arguments)
        except Rejected:
            return Fraction(1), Fraction(1)

    def gets_past(complaint, document):
        try:
            return complaint not in complaint_about(document)
        except Exception:  # Without its guard, later code may fail in any way.
            return True

    monkeypatch.setattr(home, name, lenient)
    assert any(gets_past(*forgery) for forgery in FORGERIES)


def test_the_checker_has_no_floats():
    for path in SOURCES:
        nodes = list(ast.walk(ast.parse(path.read_text())))
        assert not [
            it for it in nodes if isinstance(it, ast.Constant) and isinstance(it.value, float)
        ]
        assert not [
            it for it in nodes if isinstance(it, ast.Name) and it.id in ("float", "sqrt", "eval")
        ]


@pytest.mark.parametrize("seed", range(40))
def test_positivity_is_decided_rightly_next_to_the_boundary(seed):
    generator = np.random.default_rng(seed)
    side = int(generator.integers(2, 12))
    factor = generator.integers(-(10**4), 10**4, (side, side - 1)).astype(object)
    singular, places = (
        factor @ factor.T * 10 ** int(generator.integers(0, 12)),
        np.tril_indices(side),
    )
    identity = np.eye(side, dtype=int).astype(object)
    assert is_positive((singular + identity)[places].tolist(), side)
    assert not is_positive((singular - identity)[places].tolist(), side)
    assert not is_positive((singular * 10**80 - identity)[places].tolist(), side)


@pytest.mark.parametrize("seed", range(20))
def test_packed_sums_are_matrix_products(seed):
    generator = np.random.default_rng(seed)
    matrices, rows = (
        generator.integers(-3, 4, shape).astype(object) * 2 ** int(generator.integers(70))
        for shape in ((5, 6), (4, 5))
    )
    assert list(combinations_of(matrices.tolist(), rows.tolist())) == (rows @ matrices).tolist()
