"""Each of the checker's tests is needed: with it disabled, a forgery gets past it."""

import ast
import json
import sys
import traceback
from collections import defaultdict
from fractions import Fraction
from functools import cache
from importlib import import_module
from pathlib import Path

import pytest
from forgeries import parts

from povmcert import checker
from povmcert.checker.reading import Rejected
from povmcert.checker.verify import verify

FOLDER = Path(checker.__file__).parent
SOURCES = sorted(FOLDER.rglob("*.py"))
FORGERIES = [forgery for part in parts() for forgery in part.FORGERIES]


def sites_in(path):
    """Each call of a test, but for a check whose values the caller goes on with."""
    nodes = list(ast.walk(ast.parse(path.read_text())))
    kept = {node.value for node in nodes if isinstance(node, ast.Assign | ast.Return)}
    module = ".".join(path.relative_to(FOLDER).with_suffix("").parts)
    for node in nodes:
        name = getattr(node.func, "id", "") if isinstance(node, ast.Call) else ""
        if name in ("require", "require_same", "require_bounds") or (
            name.startswith("check_") and node not in kept
        ):
            yield module, node.lineno, name


SITES = [site for path in SOURCES for site in sites_in(path)]


@cache
def forgeries_by_line():
    """For each (module, line), the forgeries whose rejection passes through it."""
    found = defaultdict(list)
    for forgery in FORGERIES:
        with pytest.raises(Rejected) as caught:
            verify(json.dumps(forgery[1]).encode())
        for frame, line in traceback.walk_tb(caught.tb):
            found[frame.f_globals["__name__"], line].append(forgery)
    return found


def complaint_about(document):
    try:
        verify(json.dumps(document).encode())
    except Rejected as error:
        return str(error)
    return "accepted"


@pytest.mark.parametrize(
    ("complaint", "document"), FORGERIES, ids=[forgery[0] for forgery in FORGERIES]
)
def test_forgeries_are_rejected_for_the_right_reason(complaint, document):
    assert complaint in complaint_about(document)


@pytest.mark.parametrize(("module", "line", "name"), SITES)
def test_disabling_any_one_test_lets_a_forgery_past(module, line, name, monkeypatch):
    home = import_module(f"povmcert.checker.{module}")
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

    stopped_here = forgeries_by_line()[home.__name__, line]
    monkeypatch.setattr(home, name, lenient)
    assert any(gets_past(*forgery) for forgery in stopped_here)


def test_the_checker_has_no_floats():
    for path in SOURCES:
        nodes = list(ast.walk(ast.parse(path.read_text())))
        assert not [
            node
            for node in nodes
            if isinstance(node, ast.Constant) and isinstance(node.value, float)
        ]
        assert not [
            node
            for node in nodes
            if isinstance(node, ast.Name) and node.id in ("float", "sqrt", "eval")
        ]
