"""Figures, the reproduction, and whether the committed reports are still what the code makes."""

import json
import re
import shutil
from fractions import Fraction
from pathlib import Path

import numpy as np
import oracles
import pytest
from matplotlib.image import imread

import povmcert
from povmcert.analytic import published
from povmcert.studies import findings

STALE = "is stale; run `make reports`"
SCANNED = ["hamming", "trace", "infidelity"]


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("heatmap", {"N": 2, "cost": "$a_b$ \\x & 50% \u4e2d := -h"}),
        ("heatmap", {"N": 5, "cost_graph": "cycle"}),
        ("clusterings", {"N": 2}),
        ("clusterings", {"N": 8}),
        ("success", {"N": 2}),
        ("success", {"N": "2..30,10000", "d": 500, "protocol": "known-classical"}),
        ("rule", {"N": "2,6..7", "cost": "h*sqrt(2)"}),
        ("sectors", {"N": 2, "k": 0}),
        ("sectors", {"N": 9, "k": 3, "prior": [1, 0, 0, 0, 0]}),
    ],
)
def test_figures_are_one_column_wide_and_grey(kind, options):
    plot = povmcert.plot(kind, "f.png", **options)
    image = imread("f.png")[..., :3]
    assert (
        image.shape[1] == 3.375 * 400 and np.ptp(image, axis=2).max() < 0.01 and image.min() < 0.2
    )
    for name, start in (("f.pdf", b"%PDF"), ("f.svg", b"<?xml")):
        plot.save(name)
        assert Path(name).read_bytes().startswith(start)


def test_figures_show_the_right_numbers():
    shown = povmcert.plot("heatmap", N=5, cost="hamming").figure.axes[0].images[0].get_array()
    assert sorted(shown.flat) == sorted(oracles.cost_matrix("hamming", 5, 2).flat)
    assert shown[0].tolist() == [0] + [1] * 5 + [2] * 10
    povm, eigenspace = povmcert.plot("rule", N="10..11").figure.axes[0].lines
    assert (povm.get_xydata().tolist(), len(eigenspace.get_xydata())) == ([[11, 1]], 0)
    others, paper, _, least = povmcert.plot("sectors").figure.axes[0].lines
    assert least.get_xdata() == [0] and least.get_ydata() == [min(others.get_ydata())] < [
        min(paper.get_ydata())
    ]


def test_each_status_is_computed(monkeypatch):
    assert [it.status for it in findings.table_two()].count("misprinted") == 1
    monkeypatch.setitem(published.TABLE_II, "known", ("3/5", "1/2", "0.284", "0.209", "0.150"))
    statuses = [it.status for it in findings.table_two()[5:]]
    assert statuses == ["confirmed", "refuted", "confirmed", "misprinted", "refuted"]
    wrong = findings.asymptote(
        "", "", lambda N, d: Fraction(103 * N + 100, 100 * N), lambda N, d: 1, 1600, lambda N: 2
    )
    assert wrong.status == "refuted"


def content(path):
    """A figure's bytes depend on Matplotlib, so it carries a digest of its data."""
    data = path.read_bytes()
    return re.search(rb"povmcert-data-\w+", data)[0] if path.suffix in (".pdf", ".png") else data


def test_the_reproduction_is_right_and_the_committed_one_is_not_stale(cli, repo):
    found = cli("reproduce", "reports", "--certificates", "certificates", "--json").json["findings"]
    statuses = [it["status"] for it in found]
    assert (statuses.count("misprinted"), statuses.count("refuted")) == (3, 2)
    assert cli("check", *Path("certificates").rglob("*.json")).status == 0
    made, kept = (
        {
            path.relative_to(root): path
            for path in [*root.glob("reports/**/*.*"), *root.glob("certificates/**/*.*")]
        }
        for root in (Path(), repo)
    )
    assert set(made) == {path for path in kept if not path.parts[1].startswith("scan")}
    for path in made:
        assert content(made[path]) == content(kept[path]), f"{path} {STALE}"


@pytest.mark.parametrize(
    ("folder", "N", "d", "count"), [("scan", "2..48", "2,3", 282), ("scan-large", "64,100", "2", 6)]
)
def test_the_committed_scans_are_whole_and_match_their_summaries(repo, folder, N, d, count):
    shutil.copytree(repo / "reports" / folder, "copy")
    assert povmcert.scan(N, d, SCANNED, out="copy", jobs=1).reused == count
    for name in ("summary.md", "summary.json"):
        assert Path("copy", name).read_text() == (repo / "reports" / folder / name).read_text(), (
            STALE
        )


def test_the_committed_scan_is_what_the_code_makes_today(repo):
    povmcert.scan("2..20,33,48", "2,3", SCANNED, out="fresh", jobs=1)
    for case in json.loads(Path("fresh/summary.json").read_text())["cases"]:
        name = case["certificate"]
        assert Path("fresh", name).read_text() == (repo / "reports/scan" / name).read_text(), STALE
