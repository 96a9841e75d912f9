import csv
import io
import json
import shutil
import subprocess
from pathlib import Path

import pytest

import povmcert
from povmcert.analytic import published
from povmcert.render.tex_text import escape

NASTY = [
    "a_b & 50%",
    "=1+1",
    '[x]*\\input{/dev/null}$#~^<b>|"`',
    "\x1b[31mr\u00e9d \u03bb \u4e2d\n",
    "W" * 200,
]


@pytest.mark.parametrize("method", ["exact", "seed"])
def test_all_76_cells_of_table_one(method):
    table = povmcert.table(method=method)
    assert table.matches_published and "all 76 cells" in " ".join(str(table).split())
    assert [row["rule"] for row in table.rows if (row["N"], row["cost"]) == (6, "hamming")] == [
        [[0], [3], [2, 3], [3]]
    ]


def test_the_published_table_is_only_compared_against(cli, monkeypatch):
    monkeypatch.setitem(published.TABLE_I, "error", published.TABLE_I["hamming"])
    reply = cli("table", "-N", 4, "--cost", "error")
    assert reply.status == 1 and "0  1  2" in reply.out and "DIFFERS" in reply.out
    assert (
        povmcert.table(4, 3).matches_published
        is povmcert.table(4, prior="sizes").matches_published
        is None
    )


@pytest.mark.parametrize("show", ["optimum", "excess"])
def test_csv_and_json_hold_the_values_of_certify(cli, show):
    arguments = (
        "table",
        "-N",
        "3..4",
        "-d",
        "2,3",
        "--cost",
        "h^2",
        "--cost",
        "trace",
        "--show",
        show,
    )
    records = list(csv.DictReader(io.StringIO(cli(*arguments, "--format", "csv").out)))
    rows = cli(*arguments, "--format", "json").json["rows"]
    assert len(records) == len(rows) == 8
    for record, row in zip(records, rows, strict=True):
        expected = povmcert.certify(row["N"], row["d"], row["cost"], method="exact").to_dict()[show]
        assert row[show] == expected and record["lower"] == expected["lower"]


def test_wide_text_is_split_and_loses_no_cell():
    table = povmcert.table("2..30", cost="error")
    lines = str(table).splitlines()
    assert max(map(len, lines)) <= 100
    cells = [
        cell
        for line in lines
        if line.startswith("error")
        for cell in line.split()
        if cell.isdigit()
    ]
    assert cells == [str(k) for N in range(2, 31) for k in range(N // 2 + 1)]


def test_users_text_stays_text():
    table = povmcert.table(4, cost=dict.fromkeys(NASTY, "h"))
    assert "\x1b" not in str(table) + table.render("csv") + table.render("markdown")
    assert "<b>" not in table._repr_html_() + table.render("markdown")
    names = {record["cost"] for record in csv.DictReader(io.StringIO(table.render("csv")))}
    assert {"'=1+1", "a_b & 50%"} < names
    assert [row["cost"] for row in json.loads(table.render("json"))["rows"]] == NASTY
    assert escape("a_b & 50%") == r"a\_b \& 50\%"


def test_the_format_follows_the_suffix(cli):
    assert cli("table", "-o", "deep/t.tex").status == 0
    assert "\\toprule" in Path("deep/t.tex").read_text()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex, with booktabs and REVTeX")
@pytest.mark.parametrize(
    "document_class",
    ["{article}", "[12pt]{article}", "[aps,prx,twocolumn]{revtex4-2}", "[aps,preprint]{revtex4-2}"],
)
def test_latex_compiles_and_stays_on_the_page(document_class):
    named = dict.fromkeys(NASTY, "h") | {"zero": "0", "odd": "min(n_guess, 1) * (n_guess != 3)"}
    tables = [
        povmcert.table(),
        povmcert.table("9..12,30", "2,3", ["hamming", "infidelity"]),
        povmcert.table("4,12", cost=named),
        povmcert.table("2..35", cost={"a_b & 50%": "h", "trace": "trace"}, show="optimum"),
        povmcert.table("4..5", cost=named, show="optimum"),
        povmcert.table("11..12", cost=list(povmcert.costs()), show="excess"),
        povmcert.compare("2..12,200", "2,5", overlap=0.3),
    ]
    body = "\n\\clearpage\n".join(f"Text.\n{table.render('latex')}" for table in tables)
    Path("t.tex").write_text(
        f"\\documentclass{document_class}\\usepackage{{booktabs}}\\begin{{document}}\n{body}\\end{{document}}\n"
    )
    run = subprocess.run(["pdflatex", "-interaction=nonstopmode", "t.tex"], capture_output=True)
    log = run.stdout.decode(errors="replace")
    assert run.returncode == 0, log
    assert [line for line in log.splitlines() if "Overfull" in line or "too large" in line] == []


def test_a_near_tie_that_only_the_sdp_sees_is_not_called_checked():
    exact, seed = (
        povmcert.table("5..6", cost="h + n_guess/10^9", method=method)
        for method in ("exact", "seed")
    )
    assert [row["checked"] for row in exact.rows + seed.rows] == [True, True, True, False]
    assert (exact.rows[1]["rule"][2], seed.rows[1]["rule"][2]) == ([2], [2, 3])
    assert "agrees" not in str(seed) and "N = 6." in " ".join(str(seed).split())
