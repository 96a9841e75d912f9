"""The conjecture: where it holds, and where it first fails."""

from fractions import Fraction
from itertools import product

from ...problems.cost_recipes import PAPER_COSTS
from ...problems.interface import STATEMENTS, Proof
from ...render.grid import bounds_cell
from ...render.markdown import markdown_table
from ...results.cost_tables import size_of
from ...results.reproduction import Finding
from ...symmetry.dimensions import Sector
from ..refute import MAX_FAMILY_N, find_counterexample
from .chapter import Chapter, Report, status

SEARCHED = ("infidelity", "hamming", "trace", "h^2")
SEARCHED_N = range(2, 21)

WORDS = {
    "eigenspace": "Omega lies in the lowest eigenspace",
    "povm": "a measurement of the paper's form is optimal",
}


def first_failures(report: Report, statement: str) -> dict[str, Proof]:
    found: dict[str, Proof] = {}
    for cost, N in product(SEARCHED, SEARCHED_N):
        if report.proof(cost, N).claim.witnesses[statement]:
            found.setdefault(cost, report.proof(cost, N))
    return found


def authors_checks(report: Report) -> Finding:
    claims = [report.proof(cost, N).claim for cost in PAPER_COSTS[1:] for N in range(2, 9)]
    holding = sum(claim.povm_optimal is True and claim.eigenspace is True for claim in claims)
    return Finding(
        "The authors' checks of their conjecture: N <= 8, d = 2, three costs",
        "it holds",
        f"both statements are proved in {holding} of {len(claims)} cases",
        status(holding == len(claims)),
    )


def conjecture(report: Report, statement: str) -> Finding:
    subjects = [proof.subject for proof in first_failures(report, statement).values()]
    inside = [f"{case.cost} at N = {case.N}" for case in subjects if case.in_conjecture_class]
    ours = f"fails for {', '.join(inside)}" if inside else "no failure found"
    claim = f"Conjecture ({statement}): {WORDS[statement]}"
    return Finding(claim, "conjectured", ours, status(not inside))


def counterexamples(report: Report) -> str:
    rows = [["statement", "cost", "first N", "witness", "excess", "certificate"]]
    for statement in STATEMENTS:
        found = {
            (cost, cost.replace("^2", "-squared")): proof
            for cost, proof in first_failures(report, statement).items()
        }
        smallest = find_counterexample(statement, 2, Fraction(2), False, MAX_FAMILY_N)
        if smallest:
            found["a metric found by refute", f"smallest-{statement}"] = smallest.proof
        for (cost, name), proof in found.items():
            witness, excess, N = (
                proof.claim.witnesses[statement],
                proof.claim.excess,
                size_of(proof),
            )
            assert witness and excess is not None
            k, n, a, b = Sector(**witness)
            where = f"lambda = ({N - k},{k}), n = {n}, sector ({a},{b})"
            link = report.store(f"counterexamples/{name}-N{N}.json", proof.certificate)
            rows.append([statement, cost, str(N), where, bounds_cell(excess).plain, link])
    return markdown_table(rows, 6)


def chapter(report: Report) -> Chapter:
    findings = [authors_checks(report), *(conjecture(report, statement) for statement in WORDS)]
    heading = (
        "## Counterexamples\n\nAt d = 2 under the uniform prior, for N up to "
        f"{SEARCHED_N[-1]}. `povmcert check` verifies each certificate."
    )
    return Chapter(findings, (heading, counterexamples(report)))
