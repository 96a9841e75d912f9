"""The whole paper in one folder: tables, figures, certificates and a report."""

from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path

from ...render.markdown import markdown_escape, markdown_table
from ...results.reproduction import Reproduction, tally
from ...support.files import write_text
from ...support.progress import tracked
from . import closed_forms, every_d, exhibits, failures, known_states, large_sizes, three_clusters
from .chapter import Chapter, Report

INTRODUCTION = """# The paper, recomputed

This report sets the claims of G. Sentís, A. Monràs, R. Muñoz-Tapia, J. Calsamiglia and E. Bagan,
*Unsupervised classification of quantum data*, Phys. Rev. X 9, 041029 (2019), beside our own values.
`povmcert reproduce` writes it, and computes each status.

The authors offered their statement about general costs as a conjecture, and checked it up to N = 8.
The misprints are those of the LaTeX source that we had; the journal's text may differ. *Confirmed*
means confirmed on the cases named. For an asymptote it means that the relative miss falls by 40% or
more each time N is multiplied by four, and ends below 5%."""

CHAPTERS: list[Callable[[Report], Chapter]] = [
    closed_forms.optimum_chapter,
    known_states.chapter,
    closed_forms.limits_chapter,
    exhibits.tables_chapter,
    failures.chapter,
    every_d.chapter,
    large_sizes.chapter,
    three_clusters.chapter,
    exhibits.figures_chapter,
]


def write_report(folder: Path, certificates: Path) -> Reproduction:
    report = Report(folder, certificates)
    chapters = [write(report) for write in tracked(CHAPTERS, "chapters", len(CHAPTERS))]
    found = [finding for chapter in chapters for finding in chapter.findings]
    rows = [[markdown_escape(text) for text in asdict(finding).values()] for finding in found]
    sections = [
        INTRODUCTION,
        f"## Claims\n\nOf {len(found)} claims: {tally(found)}.",
        markdown_table([["claim", "published", "ours", "status"], *rows], 4),
        *(section for chapter in chapters for section in chapter.sections),
    ]
    write_text(folder / "report.md", "\n\n".join(sections) + "\n")
    return Reproduction(folder, found)
