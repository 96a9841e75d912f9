"""The answer comes first, and is true as it is printed."""

import inspect
import re
import shlex
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import povmcert
from povmcert.cli.commands import COMMANDS
from povmcert.results.narratives.values import value_phrase


@pytest.mark.parametrize(
    "command",
    [
        "certify -N 8 --cost hamming",
        "certify -N 6 --cost h^3 --rule 0,3,2,3",
        "certify -N 200 -d 50 --cost hamming",
        "certify -N 5 --clusters 3 --cost hamming",
        "certify -N 8 --hypotheses edge --cost hamming",
        "discriminate kets.txt --measurement pretty-good",
        "sweep -N 8 --cost hamming --over d",
        "refute --claim povm",
        "scan -N 2..6 --cost h^2 --out scan --jobs 1",
        "check proof.json",
    ],
)
def test_an_ordinary_result_is_short_and_plain(cli, command):
    Path("kets.txt").write_text("1 0\n0.6 0.8\n0.8 0.6\n")
    povmcert.certify(60, cost="h^2", output="proof.json")
    short, detailed = (cli(*command.split(), *flag).out for flag in ([], ["-v"]))
    lines = short.splitlines()
    assert len(lines) <= 16 and "PROVED" in " ".join(lines[:4]) and len(detailed) > len(short)
    assert not re.search(r"\b(povm|sector|seed|excess)\b", short)


def test_what_limits_a_claim_is_never_hidden():
    result = povmcert.discriminate([[1, 0], [0.6, 0.8001]])
    assert "Read" in str(result) and "rational states within" in str(result)
    assert "as the certificate lists them" in str(povmcert.certify(4, cost="sqrt(h)"))
    assert "as the certificate lists them" in str(povmcert.sweep(2, cost="h^t", over="t=1..2"))
    assert "Nothing is claimed between" in " ".join(
        str(povmcert.sweep(2, cost="h^t", over="t=1..2")).split()
    )


def test_a_printed_tolerance_holds():
    rng = np.random.default_rng(0)
    for _ in range(500):
        middle = Fraction(rng.normal()) * Fraction(10) ** int(rng.integers(-30, 30))
        width = abs(middle) * Fraction(10 ** rng.uniform(-20, 1))
        ends = middle - width, middle + width
        text = value_phrase(povmcert.Bounds(*ends)).plain
        first, second = map(Fraction, re.findall(r"-?\d[\d.]*(?:e[+-]?\d+)?", text))
        low, high = (first - second, first + second) if "within" in text else (first, second)
        assert low <= ends[0] and ends[1] <= high, text


def test_a_notebook_gets_tables_and_mathematics_and_labels_stay_text():
    html = povmcert.certify(4, cost="<img src=x> $a$ := h^2")._repr_html_()
    assert "<table" in html and "<math" in html and "<pre" not in html
    assert "<img" not in html and "$a$" not in html and "&lt;img" in html


def test_the_examples_of_each_command_run(cli, monkeypatch):
    Path("kets.txt").write_text("1 0\n0.6 0.8\n")
    monkeypatch.setattr("povmcert.reproduce", lambda **_: "", raising=False)  # It takes long.
    for name, command in COMMANDS.items():
        for flags in command.examples:
            serial = ["--jobs", "1"] * (name == "scan")
            assert cli(name, *shlex.split(flags), *serial).status == 0, (name, flags)


def test_a_signature_can_be_read():
    assert len(str(inspect.signature(povmcert.certify))) < 600


def test_a_star_names_the_best_guess_of_the_papers_form():
    """As a rule, that guess loses exactly the excess."""
    options = {"N": 8, "d": 3, "cost": "h^2*(h+1)/2", "method": "exact"}
    result = povmcert.certify(**options)
    assert "with theirs, n = 4 is best" in str(result)
    assert povmcert.certify(**options, rule="0,4,3,4,4").candidate.loss == result.excess
