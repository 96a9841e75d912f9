"""The whole paper in one folder: tables, figures, certificates and a report."""

import os
from collections import Counter
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..analytic.published import TABLE_I_SIZES, TABLE_II_SIZES
from ..certificates.claims import STATEMENTS
from ..certificates.proving import Outcome
from ..certificates.settings import Settings
from ..problems.builtin_costs import PAPER_COSTS
from ..problems.problem import cost_recipe
from ..studies import findings
from ..studies.cases import Case, answer_of, prove_case
from ..studies.findings import Finding
from ..studies.protocols import PROTOCOLS, successes
from ..studies.refute import MAX_FAMILY_N, find_counterexample
from ..support.files import write_text
from ..support.progress import tracked
from ..support.text import Printable
from . import figures
from .cost_tables import cost_table
from .grid import bounds_cell
from .plain import markdown_escape, markdown_table, wrapped
from .plot import Plot, styled
from .protocol_tables import protocol_table

SEARCHED = ("infidelity", "hamming", "trace", "h^2")
SEARCHED_N = range(2, 21)
INTRODUCTION = """# The paper, recomputed

This report sets the claims of G. Sentís, A. Monràs, R. Muñoz-Tapia, J. Calsamiglia and E. Bagan,
*Unsupervised classification of quantum data*, Phys. Rev. X 9, 041029 (2019), beside our own values.
`povmcert reproduce` writes it, and computes each status.

The authors offered their statement about general costs as a conjecture, and checked it up to N = 8.
The misprints are those of the LaTeX source that we had; the journal's text may differ. *Confirmed*
means confirmed on the cases named. For an asymptote it means that the relative miss falls by 40% or
more each time N is multiplied by four, and ends below 5%."""


@dataclass(frozen=True, repr=False, eq=False)
class Reproduction(Printable):
    """Each of the `findings` has a `claim`, its `published` value, `ours`, and a `status`."""

    folder: Path
    findings: list[Finding]

    def to_dict(self) -> dict[str, Any]:
        return {"folder": str(self.folder), "findings": [asdict(it) for it in self.findings]}

    def __str__(self) -> str:
        others = [it for it in self.findings if it.status != findings.CONFIRMED]
        lines = [
            f"Of {len(self.findings)} claims: {tally(self.findings)}.",
            *(
                f"{it.status}: {it.claim}. Published: {it.published}. Ours: {it.ours}."
                for it in others
            ),
            f"The report is {self.folder / 'report.md'}.",
        ]
        return "\n".join(wrapped(line, "  ") for line in lines)


def tally(found: list[Finding]) -> str:
    return ", ".join(
        f"{count} {name}" for name, count in Counter(it.status for it in found).items()
    )


class Reproducer:
    def __init__(self, folder: Path, certificates: Path) -> None:
        self.folder, self.certificates = folder, certificates
        self.solved: dict[tuple[str, int], Outcome] = {}

    def solve(self) -> None:
        cases = [(cost, N) for cost in PAPER_COSTS for N in TABLE_I_SIZES]
        cases = list(dict.fromkeys(cases + [(cost, N) for cost in SEARCHED for N in SEARCHED_N]))
        for cost, N in tracked(cases, "problems", len(cases)):
            method = "seed" if cost in PAPER_COSTS and N in TABLE_I_SIZES else "exact"
            self.solved[cost, N] = prove_case(
                Case(N, 2, cost_recipe(cost), "uniform"), Settings(method)
            )

    def store(self, name: str, outcome: Outcome) -> str:
        """Writes a certificate, and gives a link to it."""
        path = self.certificates / name
        write_text(path, outcome.certificate)
        target = Path(os.path.relpath(path, self.folder)).as_posix()
        return f"[{path.name}](<{target}>)"

    def first_failures(self, statement: str) -> dict[str, Outcome]:
        found: dict[str, Outcome] = {}
        for cost in SEARCHED:
            for N in SEARCHED_N:
                if self.solved[cost, N].claim.witnesses[statement]:
                    found.setdefault(cost, self.solved[cost, N])
        return found

    def tables(self) -> list[Finding]:
        keys = [(cost, N) for N in TABLE_I_SIZES for cost in PAPER_COSTS]
        for cost, N in keys:
            self.store(f"table-1/{cost}-N{N}.json", self.solved[cost, N])
        answers = [answer_of(self.solved[key]) for key in keys]
        classical = successes(TABLE_II_SIZES, [3], ["unknown-classical", "known-classical"])
        for name, table in (
            ("table-1", cost_table(answers, "rule")),
            ("table-2", protocol_table(classical)),
        ):
            for suffix in ("tex", "md", "csv"):
                table.save(self.folder / "tables" / f"{name}.{suffix}")
        return findings.table_one(answers) + findings.table_two()

    def figures(self) -> list[str]:
        def problem(cost: str, N: int) -> Any:
            return self.solved[cost, N].problem

        sizes = [*range(2, 20), *range(20, 50, 2), *range(50, 201, 10)]
        rule = [answer_of(self.solved["infidelity", N]) for N in SEARCHED_N]
        with styled():
            drawn = {
                "clusterings": figures.clustering_chart(4),
                "heatmap": figures.heat_map(problem("hamming", 8)),
                "success": figures.success_curves(successes(sizes, [3], list(PROTOCOLS))),
                "rule": figures.rule_map(rule),
                "sectors": figures.sector_chart(problem("infidelity", 11), 1),
            }
        for kind, figure in drawn.items():
            for suffix in ("pdf", "png"):
                Plot(kind, figure).save(self.folder / "figures" / f"{kind}.{suffix}")
        return [f'<img src="figures/{kind}.png" alt="{kind}" width="340">' for kind in drawn]

    def counterexamples(self, failures: dict[str, dict[str, Outcome]]) -> str:
        rows = [["statement", "cost", "first N", "witness", "excess", "certificate"]]
        for statement in STATEMENTS:
            found = {
                (cost, cost.replace("^2", "-squared")): it
                for cost, it in failures[statement].items()
            }
            smallest = find_counterexample(statement, 2, Fraction(2), False, MAX_FAMILY_N)
            if smallest:
                found["a metric found by refute", f"smallest-{statement}"] = smallest.outcome
            for (cost, name), outcome in found.items():
                witness, excess, N = (
                    outcome.claim.witnesses[statement],
                    outcome.claim.excess,
                    answer_of(outcome).N,
                )
                assert witness and excess
                k, n, a, b = witness
                where = f"lambda = ({N - k},{k}), n = {n}, sector ({a},{b})"
                link = self.store(f"counterexamples/{name}-N{N}.json", outcome)
                rows.append([statement, cost, str(N), where, bounds_cell(excess).plain, link])
        return markdown_table(rows, 6)

    def run(self) -> Reproduction:
        self.solve()
        small = [answer_of(self.solved[cost, N]) for cost in PAPER_COSTS[1:] for N in range(2, 9)]
        failures = {it: self.first_failures(it) for it in STATEMENTS}
        found = [
            *findings.optimal_protocol(),
            *findings.known_states(),
            *findings.asymptotes(),
            *findings.known_classical_formulas(),
            *self.tables(),
            *findings.conjecture(small, failures),
        ]
        rows = [[markdown_escape(text) for text in asdict(it).values()] for it in found]
        sections = [
            INTRODUCTION,
            f"## Claims\n\nOf {len(found)} claims: {tally(found)}.",
            markdown_table([["claim", "published", "ours", "status"], *rows], 4),
            "## Counterexamples\n\nAt d = 2 under the uniform prior, for N up to "
            f"{SEARCHED_N[-1]}. `povmcert check` verifies each certificate.",
            self.counterexamples(failures),
            "## Tables and figures",
            "[Table I](tables/table-1.md) and [Table II](tables/table-2.md) "
            "are also there as LaTeX and CSV, and each figure as PDF.",
            "\n".join(self.figures()),
        ]
        write_text(self.folder / "report.md", "\n\n".join(sections) + "\n")
        return Reproduction(self.folder, found)
