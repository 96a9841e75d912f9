"""The conjecture: where it holds, where it first fails, and how."""

from collections import Counter
from fractions import Fraction
from itertools import product

from ...formulas.vocabulary import PAPER_COSTS
from ...problems.two_clusters.proving import TwoClusterProof
from ...problems.two_clusters.verdicts import Departure, departure_of
from ...render.grid import bounds_cell
from ...render.markdown import markdown_table
from ...results.narratives.two_clusters import DEPARTURES
from ...results.reproduction import Finding
from ...support.choices import STATEMENTS, Statement
from ...symmetry.dimensions import Sector
from ..refute import MAX_FAMILY_N, find_counterexample
from .chapter import Chapter, Report, prove_case, status

SEARCHED = ("infidelity", "hamming", "trace", "h^2")
SEARCHED_N = range(2, 21)
SEARCHED_D = (2, 3)
STEEP = {"h^2": "h-squared", "h^4": "h-fourth"}  # with the names of their files

WORDS: dict[Statement, str] = {
    "eigenspace": "Omega lies in the lowest eigenspace",
    "povm": "a measurement of the paper's form is optimal",
}


def first_failures(report: Report, statement: Statement) -> dict[str, TwoClusterProof]:
    found: dict[str, TwoClusterProof] = {}
    for cost, N in product(SEARCHED, SEARCHED_N):
        if report.proof(cost, N).claim.witnesses.get(statement):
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


def conjecture(report: Report, statement: Statement) -> Finding:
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
            (k, n, a, b), N = proof.claim.witnesses[statement], proof.problem.N
            excess = proof.claim.excess
            assert excess is not None
            where = f"lambda = ({N - k},{k}), n = {n}, sector ({a},{b})"
            link = report.store(f"counterexamples/{name}-N{N}.json", proof.certificate)
            rows.append([statement, cost, str(N), where, bounds_cell(excess).plain, link])
    return markdown_table(rows, 6)


def prove_range(report: Report, cost: str) -> list[TwoClusterProof]:
    """By d, and then by N."""
    return [
        report.proof(cost, N) if d == 2 else prove_case(cost, N, d)
        for d, N in product(SEARCHED_D, SEARCHED_N)
    ]


def better_sectors(proof: TwoClusterProof) -> list[Sector]:
    """The sectors of the certificate's own measurement, in the irreps where povm fails."""
    return [irrep.sector for irrep in proof.irreps if irrep.povm_optimal is False]


def first_departure(
    proofs: list[TwoClusterProof], departure: Departure
) -> tuple[TwoClusterProof, Sector] | None:
    found = ((proof, sector) for proof in proofs for sector in better_sectors(proof))
    return next((pair for pair in found if departure_of(pair[1]) is departure), None)


def summary_of(counts: Counter[Departure]) -> str:
    if not counts:
        return "For the paper's own costs, povm does not fail in these cases."
    if len(counts) > 1:
        return "For the paper's own costs, the failures of povm are of several kinds."
    return (
        f"For the paper's own costs, all {counts.total()} failures of povm are of one kind: "
        f"it is better to {DEPARTURES[next(iter(counts))]}."
    )


def deeper_failure(report: Report, cost: str, proofs: list[TwoClusterProof]) -> str:
    """The deepest kind of failure that the cost shows, where it first does so."""
    for departure in reversed(Departure):
        if found := first_departure(proofs, departure):
            proof, (k, n, a, b) = found
            N, d = proof.problem.N, proof.subject.d
            name = f"counterexamples/{STEEP[cost]}-N{N}{'' if d == 2 else f'-d{d}'}.json"
            return (
                f"- For {cost} at N = {N} and d = {d}, after the outcome ({N - k},{k}), it is "
                f"better to {DEPARTURES[departure]}: the sector ({a},{b}) of the guess n = {n}. "
                f"The proof is {report.store(name, proof.certificate)}."
            )
    return f"- For {cost}, povm does not fail in these cases."


def how_it_fails(report: Report) -> tuple[str, ...]:
    scans = {cost: prove_range(report, cost) for cost in (*PAPER_COSTS, *STEEP)}
    rows = [
        ["cost", "cases where povm fails", *(f"better to {DEPARTURES[way]}" for way in Departure)]
    ]
    of_paper = Counter[Departure]()
    for cost, proofs in scans.items():
        found = list(map(better_sectors, proofs))
        counts = Counter(departure_of(sector) for sectors in found for sector in sectors)
        failing = f"{sum(map(bool, found))} of {len(found)}"
        rows.append([cost, failing, *(str(counts[way]) for way in Departure)])
        if cost in PAPER_COSTS:
            of_paper += counts
    heading = (
        "## How the conjecture fails\n\nWhere the paper's form is not optimal, the better "
        "measurement makes a guess that is never exactly right, but costs less on average. The "
        "last three columns count the outcomes lambda after which it does so, for N up to "
        f"{SEARCHED_N[-1]} and d = {' and '.join(map(str, SEARCHED_D))}."
    )
    steep = "\n".join(deeper_failure(report, cost, scans[cost]) for cost in STEEP)
    return heading, markdown_table(rows, 1), summary_of(of_paper), steep


def chapter(report: Report) -> Chapter:
    findings = [authors_checks(report), *(conjecture(report, statement) for statement in WORDS)]
    heading = (
        "## Counterexamples\n\nAt d = 2 under the uniform prior, for N up to "
        f"{SEARCHED_N[-1]}. `povmcert check` verifies each certificate."
    )
    return Chapter(findings, (heading, counterexamples(report), *how_it_fails(report)))
