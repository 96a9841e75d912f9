"""Figures, the reproduction, and whether the committed reports are still what the code makes."""

import json
import re
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

import povmcert
from povmcert.analytic import published
from povmcert.studies.reproduction.closed_forms import asymptote
from povmcert.studies.reproduction.exhibits import table_two

STALE = "is stale; run `make reports`"
SCANNED = ["hamming", "trace", "infidelity"]


def test_each_status_is_computed(monkeypatch):
    assert [finding.status for finding in table_two()].count("misprinted") == 1
    monkeypatch.setitem(published.TABLE_II, "known", ("3/5", "1/2", "0.284", "0.209", "0.150"))
    statuses = [finding.status for finding in table_two()[5:]]
    assert statuses == ["confirmed", "refuted", "confirmed", "misprinted", "refuted"]
    wrong = asymptote(
        "", "", lambda N, d: Fraction(103 * N + 100, 100 * N), lambda N, d: 1, 1600, lambda N: 2
    )
    assert wrong.status == "refuted"


def content(path):
    """A figure's bytes depend on Matplotlib, so it carries a digest of its data."""
    data = path.read_bytes()
    return re.search(rb"povmcert-data-\w+", data)[0] if path.suffix in (".pdf", ".png") else data


def test_the_reproduction_is_right_and_the_committed_one_is_not_stale(cli, repo):
    found = cli("reproduce", "reports", "--certificates", "certificates", "--json").json["findings"]
    statuses = [finding["status"] for finding in found]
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
