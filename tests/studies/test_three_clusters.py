"""The chapter of the report on three clusters."""

from pathlib import Path

from povmcert.studies.reproduction import three_clusters
from povmcert.studies.reproduction.chapter import Report


def test_the_chapter_finds_the_first_failures(monkeypatch):
    monkeypatch.setattr(three_clusters, "SIZES", range(3, 8))
    monkeypatch.setattr(three_clusters, "TABLE_I_SIZES", range(4, 8))
    monkeypatch.setattr(three_clusters, "LARGE_N", 20)
    chapter = three_clusters.chapter(Report(Path("report"), Path("certificates")))
    assert [finding.status for finding in chapter.findings] == ["confirmed"]
    rows = [[cell.strip() for cell in row.split("|")] for row in chapter.sections[1].splitlines()]
    assert [row[1:5] for row in rows[2:4]] == [
        ["hamming", "2", "5", "(4,1)"],
        ["hamming", "3", "7", "(4,2,1)"],
    ]
    assert len(list(Path("certificates/three-clusters").iterdir())) == 31
    assert Path("report/tables/three-clusters-d3.tex").exists()
