import csv
import io
import json
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

import povmcert
from povmcert.analytic import published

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
    assert table.matches_published and "all 76 shared cells" in " ".join(str(table).split())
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


def test_the_format_follows_the_suffix(cli):
    assert cli("table", "-o", "deep/t.tex").status == 0
    assert "\\toprule" in Path("deep/t.tex").read_text()


def test_a_near_tie_that_only_the_sdp_sees_is_not_called_checked():
    exact, seed = (
        povmcert.table("5..6", cost="h + n_guess/10^9", method=method)
        for method in ("exact", "seed")
    )
    assert [row["checked"] for row in exact.rows + seed.rows] == [True, True, True, False]
    assert (exact.rows[1]["rule"][2], seed.rows[1]["rule"][2]) == ([2], [2, 3])
    assert "agrees" not in str(seed) and "N = 6." in " ".join(str(seed).split())


def body(table):
    """The cells of each row, as a notebook gets them."""
    page = ElementTree.fromstring(f"<div>{table._repr_html_()}</div>")
    return [["".join(cell.itertext()).strip() for cell in row] for row in page.find("table/tbody")]


def test_a_notebook_gets_a_real_table():
    assert body(povmcert.table("4..5", cost=["h^2", "$a$ <b> := h"])) == [
        ["h2", "0", "2", "1*", "0", "2", "2"],
        ["$a$ <b>", "0", "2", "2", "0", "2", "2"],
    ]


def test_a_column_holds_fractions_or_decimals():
    asked = {"N": "4,20", "cost": "hamming", "show": "optimum"}
    assert body(povmcert.table(**asked | {"N": 4})) == [["4", "17/18"]]
    assert body(povmcert.table(**asked | {"N": "4,40"}))[0] == ["4", "0.944444"]
    rounded = povmcert.table(**asked, digits=3)
    assert body(rounded)[0] == ["4", "0.944"] and ",0.944,17/18," in rounded.render("csv")
    assert Fraction(rounded.rows[0]["optimum"]["exact"]) == Fraction(17, 18)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--digits", 3], "no decimals"),
        (["--show", "optimum", "--digits", 0], "digits"),
        (["--show", "optimum", "--digits", 31], "digits"),
        (["--label", "a}b"], "tab:rule"),
        (["--caption", " "], "some text"),
        (["--caption", "50% of it", "--latex-labels"], "not LaTeX"),
        (["--cost", "a_b := h", "--latex-labels"], "not LaTeX"),
        (["--show", "loss"], "needs a candidate"),
        (["--show", "excess", "--rule", "k"], "--show loss"),
    ],
)
def test_refusals(cli, flags, words):
    reply = cli("table", *flags)
    assert reply.status == 2 and words in reply.err


def test_a_flag_that_the_format_cannot_use_is_not_ignored_in_silence(caplog):
    povmcert.compare(2, label="tab:a", caption="A.", digits=2, output="t.csv")
    assert [record.getMessage().split()[1] for record in caplog.records] == ["--caption", "--label"]


@pytest.mark.parametrize(
    "candidate", [{"rule": "min(k + s, floor(N/2))", "set": "s=1"}, {"measurement": "pretty-good"}]
)
def test_the_loss_is_that_of_certify(candidate):
    table = povmcert.table("3..5", cost="h^2", **candidate)
    results = [povmcert.certify(N, cost="h^2", method="exact", **candidate) for N in (3, 4, 5)]
    losses = [result.candidate.loss.exact for result in results]
    assert [Fraction(cell) for _, cell in body(table)] == losses and all(losses)
    records = csv.DictReader(io.StringIO(table.render("csv")))
    assert [Fraction(record["exact"]) for record in records] == losses
    words = r"rule $n=\min(k+s,\lfloor N/2\rfloor" if "rule" in candidate else "pretty-good"
    assert words in table.render("latex")
    (line,) = povmcert.plot("optimum", N="3..5", cost="h^2", **candidate).figure.axes[0].lines
    assert list(line.get_ydata()) == list(map(float, losses))


def test_three_clusters_have_a_row_for_each_irrep():
    table = povmcert.table(5, cost=["error", "hamming"], clusters=3)
    assert body(table) == [
        ["5", "(5)", "(5)", "(4,1)"],
        ["5", "(4,1)", "(4,1)", "(2,2,1)*"],
        ["5", "(3,2)", "(3,2)", "(3,2)"],
    ]
    assert table.rows[1]["shapes"] == povmcert.certify(5, cost="hamming", clusters=3).shapes
    assert '5,2,hamming,uniform,3,"(4,1)","(2,2,1)",false' in table.render("csv").splitlines()
    assert table.matches_published is None and "at most 3 clusters" in table.render("latex")
    assert str(povmcert.table(4, clusters=2)) == str(povmcert.table(4))


def test_a_test_of_covariance_is_remarked_only_where_no_cost_is_a_function(caplog):
    povmcert.table(4, cost=["h", lambda x, y: int(len(set(x ^ y)) > 1)], covariance="sampled")
    assert not caplog.text
    povmcert.table(4, cost="h", covariance="sampled")
    povmcert.plot("heatmap", N=3, covariance="sampled")
    assert caplog.text.count("had nothing to test") == 2
