"""`sweep` as users meet it: its output, its files and its refusals."""

import csv
import io
import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from forgeries import forged
from matplotlib.figure import Figure
from samples import status

import povmcert
from povmcert import InputError
from povmcert.results.conjecture import FAILURES
from povmcert.studies.reproduction import every_d
from povmcert.studies.reproduction.chapter import Report

OVER_D = ["sweep", "-N", 6, "--cost", "hamming", "--over", "d"]
OVER_T = ["sweep", "-N", 4, "--cost", "h + t*(h^2 - h)", "--over", "t=0..1"]


def test_json(cli):
    found = cli(*OVER_D, "--json").json
    assert [found[key] for key in ("parameter", "checked", "complete", "d")] == [
        "d",
        True,
        True,
        None,
    ]
    assert [(piece["from"], piece["to"]) for piece in found["pieces"]] == [
        (2, 2),
        (3, 7),
        (8, None),
    ]
    (optimum,) = found["pieces"][-1]["optimum"]
    assert optimum["text"] == "(373*d^3 + 1464*d^2 + 1623*d + 500)/(320*d*(d + 1)*(d + 2))"
    assert (
        optimum["latex"] == r"\frac{373 d^{3} + 1464 d^{2} + 1623 d + 500}{320 d (d + 1) (d + 2)}"
    )
    assert not cli(*OVER_T, "--no-check", "--json").json["checked"]
    assert "UNCHECKED" in cli(*OVER_T, "--no-check", "--format", "latex").out


def test_the_stand_alone_checker_proves_a_sweep(cli):
    povmcert.export_checker("check.pyz")
    assert cli(*OVER_D, "-o", "d.json").status == cli(*OVER_T, "-o", "t.json").status == 0
    command = [sys.executable, "-I", "-S", "check.pyz", "d.json", "t.json"]
    out = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert (
        "d >= 8: guesses 0, 1, 2, 3" in out
        and "1/2 < t <= 1: guesses 0, 2, 1; the paper's form is not" in out
    )


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("text", "1/2 < t <= 1"),
        ("latex", r"\frac{10 t + 23}{24}"),
        ("tabular", r"$1/2 < t \leq 1$"),
        ("markdown", "not optimal"),
        ("html", "<math"),
        ("json", '"rows"'),
    ],
)
def test_each_format(cli, format, text):
    assert text in cli(*OVER_T, "--format", format).out


def test_csv_has_a_row_for_each_irrep_of_each_piece(cli):
    rows = list(csv.DictReader(io.StringIO(cli(*OVER_D, "--format", "csv").out)))
    assert len(rows) == 12
    assert [(row["from"], row["to"], row["n"]) for row in rows if row["k"] == "2"] == [
        ("2", "2", "2 3"), ("3", "7", "2"), ("8", "", "2"),
    ]  # fmt: skip


def test_files(cli):
    reply = cli(*OVER_T, "--table", "t.tex", "--label", "tab:t", "--digits", 3, "--plot", "t.svg")
    assert reply.status == 0 and "Wrote t.tex\nWrote t.svg" in reply.out
    assert r"\label{tab:t}" in Path("t.tex").read_text() and "0.5" in Path("t.tex").read_text()
    assert "not optimal" in Path("t.svg").read_text()


def test_the_diagram_outlines_the_failure_on_the_callers_axes():
    axes = Figure().subplots()
    povmcert.sweep(4, cost="h + t*(h^2 - h)", over="t=0..1").plot(axes)
    (outline,) = (drawn for drawn in axes.collections if drawn.get_gid() == FAILURES[0])
    (corners,) = outline.get_segments()
    assert corners.min(axis=0) == pytest.approx([0.5, 1.5], abs=0.01)
    assert corners.max(axis=0) == pytest.approx([1, 2.5], abs=0.01)


def test_other_parameters_are_set_and_a_problem_file_is_overridden():
    Path("p.toml").write_text('N = 4\ncost = "h + t*(h^p - h)"\nset = {p = 2, t = 5}\n')
    from_file = povmcert.sweep(problem="p.toml", over="t=0..1")
    direct = povmcert.sweep(4, cost="h + t*(h^p - h)", set="p=2", over="t=0..1")
    assert from_file.pieces == direct.pieces and direct.pieces[1]["from"] == "1/2"
    assert direct.cost == "h + t*(h^p - h), p = 2"


def test_values_that_are_not_proved_have_no_optimum():
    over_d = povmcert.sweep(3, over="d")
    points = povmcert.sweep(2, cost="h*t^2", over="t=0..1")
    for found, value in ((over_d, 1), (over_d, 2.5), (points, Fraction(1, 3))):
        with pytest.raises(InputError, match="proves nothing"):
            found.optimum_at(value)


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"cost": "trace"}, "trace is a distance.*povmcert scan"),
        ({"cost": "h + infidelity"}, "infidelity is a distance"),
        ({"cost": "h*d"}, "depends on d.*povmcert scan"),
        ({"cost": "sqrt(h)"}, "irrational"),
        ({"cost": "variation-of-information"}, "irrational"),
        ({"cost_graph": "path"}, "tell the systems apart"),
        ({"d": 3}, "leave out d="),
        ({"N": 65}, "N <= 64"),
        ({"N": 101, "cost": "h*t", "over": "t=0..1"}, "N <= 100"),
        ({"N": 49, "cost": "h^t", "over": "t=1..2"}, "by points.*N <= 48"),
        ({"over": "d=2..9"}, "povmcert scan"),
        ({"over": "N"}, "povmcert scan"),
        ({"over": "t"}, "such as t=0..1"),
        ({"over": "t=0...1"}, "such as t=0..1"),
        ({"over": "t=0..x"}, "finite real number"),
        ({"over": "t=1..1"}, "must rise"),
        ({"over": "t=0..1e13"}, "within 1e12"),
        ({"over": "t=0..1"}, "neither the cost nor the prior holds t"),
        ({"over": "h=0..1", "cost": "h"}, "cannot be a parameter"),
        ({"over": "t=0..1", "cost": "h*t", "set": "t=1"}, "both set and swept"),
        ({"over": "t=0..1", "cost": "h/t"}, "t = 0.*division by zero"),
        ({"over": "t=0..2", "prior": "bias:t"}, "P must be from 0 to 1"),
        ({"output": "pieces.tex"}, "use table="),
        ({"plot": "phases.gif"}, "pdf"),
    ],
)
def test_refusals(options, complaint):
    with pytest.raises(InputError, match=complaint):
        povmcert.sweep(**{"N": 4, "over": "d"} | options)


def test_too_many_changes_for_one_certificate(monkeypatch):
    monkeypatch.setattr("povmcert.problems.sweeps.points.MAX_POINTS", 42)
    with pytest.raises(InputError, match="shorter range"):
        povmcert.sweep(4, cost="h + t^2*h^2", over="t=0..3")


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("sweep-d", {"problem.N": 66}),
        ("sweep-d", {"problem.cost": "trace"}),
        ("sweep-d", {"proof.irreps.0.least": lambda steps: steps * 20_001}),
        ("sweep-d", {"claim.optimum.0.shifts": [0, 1, 2, 3]}),
        ("sweep-affine", {"problem.N": 102}),
        ("sweep-affine", {"problem.parameter": "h"}),
        ("sweep-affine", {"claim.optimum.0.shifts": [0]}),
    ],
)
def test_the_checkers_limits_come_before_any_long_work(name, changes, monkeypatch):
    monkeypatch.setattr("povmcert.checker.sweeps.axis.eigenvalues", lambda *_: pytest.fail("late"))
    assert status(forged(name, changes)) == 2


def test_the_chapter_of_the_report(tmp_path):
    chapter = every_d.chapter(Report(tmp_path, tmp_path))
    assert [finding.status for finding in chapter.findings] == ["confirmed"] * 2
    assert "at N = 8 for d = 4, 7, 8" in chapter.findings[1].ours
    files = list(tmp_path.glob("every-d/*.json"))
    assert len(files) == 16 and all(
        json.loads(file.read_text())["claim"]["complete"] for file in files
    )


@pytest.mark.parametrize(
    "options",
    [
        {"N": 6, "cost": "hamming", "over": "d"},
        {"N": 6, "cost": "h^4 - 60*(h == 2)", "prior": "sizes", "over": "d"},
        {"N": 7, "cost": "h^3 + t*h^4", "over": "t=-1..1"},
        {"N": 3, "cost": "h^p", "prior": "bias:p/2", "over": "p=1..2"},
    ],
)
def test_a_sweep_is_restored_from_its_certificate(options):
    found = povmcert.sweep(**options)
    found.save("sweep.json")
    restored = povmcert.load("sweep.json")
    assert restored.to_dict() | {"notes": []} == found.to_dict() | {"notes": []}
    assert restored.render("csv") == found.render("csv") and "PROVED" in str(restored)
    assert (
        restored.optimum_at(found.pieces[0]["from"]).lower
        == found.optimum_at(found.pieces[0]["from"]).lower
    )
