"""The paper's tables and figures."""

from fractions import Fraction

from ...analytic import classical, published
from ...analytic.protocols import PROTOCOLS, successes
from ...analytic.published import TABLE_I_SIZES, TABLE_II_SIZES
from ...formulas.vocabulary import PAPER_COSTS
from ...problems.two_clusters.proving import TwoClusterProof
from ...render.grid import Cell
from ...results.cost_tables import cost_table
from ...results.plot import Plot
from ...results.protocol_tables import protocol_table
from ...results.reproduction import Finding
from ...results.rule_tables import shown_rule
from ...support.numbers import approximate
from .. import figures
from .chapter import Chapter, Report, status

RULE_SIZES = range(2, 21)


def table_one(proofs: list[TwoClusterProof]) -> Finding:
    """For proofs that hold both the exact rule and the seed SDP's."""
    cells = [
        (exact == printed, numerical == printed)
        for proof in proofs
        for exact, numerical, printed in zip(
            proof.claim.rule or (),
            shown_rule(proof.summary()) or (),
            proof.subject.published_rule or (),
            strict=True,
        )
    ]
    exact, numerical = (sum(column) for column in zip(*cells, strict=True))
    return Finding(
        "Table I: the rule n(lambda)",
        f"{len(cells)} cells",
        f"{exact} match by the exact method, and {numerical} by the SDP",
        status(exact == numerical == len(cells)),
    )


def table_two() -> list[Finding]:
    findings = []
    for kind, exact in (
        ("unknown", classical.unknown_classical),
        ("known", classical.known_classical),
    ):
        for N, printed in zip(published.TABLE_II_SIZES, published.TABLE_II[kind], strict=True):
            value, decimal = exact(N, 3), "." in printed
            miss = abs(value - Fraction(printed))
            rounded, cut = miss <= Fraction(decimal, 2000), miss < Fraction(decimal, 1000)
            ours = f"{value} = {approximate(value, 5)}" if decimal else str(value)
            findings.append(
                Finding(
                    f"Table II, {kind} distributions, N = {N}", printed, ours, status(rounded, cut)
                )
            )
    return findings


def tables_chapter(report: Report) -> Chapter:
    proofs = [report.proof(cost, N) for N in TABLE_I_SIZES for cost in PAPER_COSTS]
    for proof in proofs:
        report.store(f"table-1/{proof.subject.cost}-N{proof.subject.N}.json", proof.certificate)
    report.store_table("table-1", cost_table([proof.summary() for proof in proofs], "rule"))
    protocols = successes(TABLE_II_SIZES, [3], ["unknown-classical", "known-classical"])
    report.store_table("table-2", protocol_table(protocols))
    return Chapter([table_one(proofs), *table_two()])


def images(report: Report) -> list[str]:
    sizes = [*range(2, 20), *range(20, 50, 2), *range(50, 201, 10)]
    infidelity, hamming = Cell("infidelity"), Cell("hamming")
    rule = [report.proof("infidelity", N).summary() for N in RULE_SIZES]
    drawn = {
        "clusterings": figures.clustering_chart(4),
        "heatmap": figures.cost_map(report.proof("hamming", 8).problem, hamming),
        "success": figures.success_curves(successes(sizes, [3], list(PROTOCOLS))),
        "rule": figures.rule_map(rule, infidelity),
        "sectors": figures.sector_chart(report.proof("infidelity", 11).problem, 1, infidelity),
    }
    for kind, figure in drawn.items():
        for suffix in ("pdf", "png"):
            Plot(kind, figure).save(report.folder / "figures" / f"{kind}.{suffix}")
    return [f'<img src="figures/{kind}.png" alt="{kind}" width="340">' for kind in drawn]


def figures_chapter(report: Report) -> Chapter:
    sections = (
        "## Tables and figures",
        "[Table I](tables/table-1.md) and [Table II](tables/table-2.md) "
        "are also there as LaTeX and CSV, and each figure as PDF.",
        "\n".join(images(report)),
    )
    return Chapter([], sections)
