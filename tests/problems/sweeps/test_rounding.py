"""What a sweep's table shows where the exact values are too long, or decimals are asked for."""

import re
from fractions import Fraction

import pytest

import povmcert


def plain_rows(sweep):
    return [[cell.plain for cell in row] for row in sweep.table()._grid.rows]


@pytest.mark.parametrize("digits", [2, 3, 5])
def test_rounded_ranges_of_points_stay_on_their_side_of_the_change(digits):
    rows = plain_rows(povmcert.sweep(4, cost="h^p", over="p=1..2", digits=digits))
    holds, fails = (list(map(Fraction, row[0].split(" <= p <= "))) for row in rows)
    assert 2 ** float(holds[1]) < 3 < 2 ** float(fails[0])
    assert fails[0] - holds[1] == Fraction(10) ** (1 - digits)


def test_ends_that_differ_are_shown_to_differ():
    end = "1." + "0" * 22 + "1"
    assert f"1 < t <= {end}" in str(povmcert.sweep(4, cost="h + t*h^2", over=f"t=1..{end}"))


@pytest.mark.parametrize(
    "N, cost, digits", [(24, "(1 - t)*error + t*h", None), (4, "t*h - rand", 8), (4, "t*h", 6)]
)
def test_a_rounded_optimum_is_near_the_exact_one(N, cost, digits):
    found = povmcert.sweep(N, cost=cost, over="t=0..1", digits=digits, check=False)
    assert "coefficients of the least average cost are rounded" in found.render()
    parts = [part for piece in found.pieces for part in piece["optimum"]]
    for row, part in zip(plain_rows(found)[-len(parts) :], parts, strict=True):
        assert re.fullmatch(r"[-+*. 0-9et]+", row[-1])
        t = (Fraction(part["from"]) + Fraction(part["to"])) / 2
        assert eval(row[-1], {"t": float(t)}) == pytest.approx(float(found.optimum_at(t)), 1e-5)


def test_exact_decimals_are_not_called_rounded():
    assert "rounded" not in str(povmcert.sweep(4, cost="h + t*h^2", over="t=0..2", digits=2))


@pytest.mark.parametrize(
    "N, options, remark",
    [
        (12, {"table": "a.tex"}, "too long for a table"),
        (12, {"format": "csv"}, None),
        (4, {"table": "a.md"}, None),
        (4, {"latex_labels": True}, "--latex-labels is for"),
        (4, {"latex_labels": True, "plot": "a.svg", "format": "text"}, None),
    ],
)
def test_what_a_table_cannot_use_or_show_is_remarked(caplog, N, options, remark):
    povmcert.sweep(N, cost="hamming", over="d", **options)
    assert remark in caplog.text if remark else not caplog.text


def test_a_table_is_not_written_into_a_file_for_a_figure():
    with pytest.raises(povmcert.InputError, match="plot="):
        povmcert.sweep(4, over="d", table="a.pdf")
