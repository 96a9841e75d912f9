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
    shutil.copytree(repo / "reports/scan-distance", "reports/scan-distance")
    found = cli("reproduce", "reports", "--certificates", "certificates", "--json").json["findings"]
    statuses = [finding["status"] for finding in found]
    assert (statuses.count("misprinted"), statuses.count("refuted")) == (3, 2)
    assert cli("check", *Path("certificates").rglob("*.json")).status == 0
    made, kept = (
        {
            path.relative_to(root): path
            for path in [*root.glob("reports/**/*.*"), *root.glob("certificates/**/*.*")]
            if not path.relative_to(root).parts[1].startswith("scan")
        }
        for root in (Path(), repo)
    )
    assert set(made) == set(kept)
    for path in made:
        assert content(made[path]) == content(kept[path]), f"{path} {STALE}"


def test_the_committed_scan_is_what_the_code_makes_today(repo):
    kept = json.loads((repo / "reports/scan/summary.json").read_text())["cases"]
    assert len(kept) == 282 and all(case["checked"] for case in kept)
    for case in povmcert.scan("2..20,33,48", "2,3", SCANNED, out="fresh", jobs=1).cases:
        assert case in kept, f"reports/scan {STALE}"


def test_the_committed_large_scan_has_the_reference_values(repo):
    kept = json.loads((repo / "reports/scan-distance/summary.json").read_text())["cases"]
    optima = {
        c["N"]: Fraction(c["optimum"]["exact"])
        for c in kept
        if (c["cost"], c["d"]) == ("hamming", 2)
    }
    assert float(optima[400]) == pytest.approx(115.601321364275, abs=1e-11)
    assert float(optima[1000]) == pytest.approx(288.422564302726, abs=1e-11)
    fresh = povmcert.scan("10,50", "2,3", ["hamming", "h^2", "rand"], out="fresh", jobs=1)
    assert all(case in kept for case in fresh.cases)
