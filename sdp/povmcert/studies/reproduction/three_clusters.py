"""The paper's next problem: systems of three types."""

from itertools import product

from ...analytic.published import TABLE_I_SIZES
from ...options.certify import CertifyOptions
from ...posing.many_clusters.problem import pose
from ...problems.many_clusters.proving import ManyClusterProof, prove
from ...problems.settings import Settings
from ...render.grid import bounds_cell, shape_text
from ...render.markdown import markdown_table
from ...results.cost_tables import cost_table
from ...results.reproduction import Finding
from .chapter import Chapter, Report, status

CLUSTERS = 3
DIMENSIONS = (2, 3)
SIZES = range(CLUSTERS, max(TABLE_I_SIZES) + 1)
LARGE_N = 100
COSTS = ("error", "hamming", "rand")
TEXT = """## Three clusters

The paper closes by naming systems of more than two types as a next problem, for which the authors
expect a similar measurement in two steps. Their theorem is about the error cost, and for that cost
they are right: find the irrep, then measure with the projectors Omega of the clusterings of one
shape. Under the uniform prior, their sizes are the irrep's rows.

For other costs the two steps remain, but the second is not always of the paper's form. The paper
makes no claim about that case. These are the smallest N at which it fails, with at most three
clusters and the uniform prior; each smaller N has a certificate that it holds."""

Proofs = dict[tuple[str, int, int], ManyClusterProof]


def proof_of(cost: str, d: int, N: int) -> ManyClusterProof:
    problem, _ = pose(CertifyOptions(N, d, cost, clusters=CLUSTERS))
    return prove(problem, Settings())


def expectation(proofs: Proofs) -> Finding:
    claims = [proof.claim for (cost, _, _), proof in proofs.items() if cost == "error"]
    holding = sum(
        claim.povm_optimal is True
        and all(item.guesses == [item.irrep] for item in claim.shapes or ())
        for claim in claims
    )
    return Finding(
        "More than two types: a similar two-step measurement minimises the error",
        "expected",
        f"proved in {holding} of {len(claims)} cases with three clusters, up to N = {LARGE_N}",
        status(holding == len(claims)),
    )


def counterexamples(proofs: Proofs, links: dict[tuple[str, int, int], str]) -> str:
    rows = [["cost", "d", "first N", "lambda", "sizes to guess", "excess", "certificate"]]
    for cost, d in product(COSTS, DIMENSIONS):
        failing = [N for N in SIZES if proofs[cost, d, N].claim.povm_optimal is False]
        if not failing:
            continue
        proof = proofs[cost, d, failing[0]]
        assert proof.claim.excess is not None
        beaten = next(outcome for outcome in proof.outcomes if outcome.povm_optimal is False)
        guesses = " or ".join(map(shape_text, beaten.guesses or ()))
        where = [cost, str(d), str(failing[0]), shape_text(beaten.irrep), guesses]
        rows.append([*where, bounds_cell(proof.claim.excess).plain, links[cost, d, failing[0]]])
    return markdown_table(rows, 7)


def chapter(report: Report) -> Chapter:
    cases = [*product(COSTS, DIMENSIONS, SIZES), ("error", max(DIMENSIONS), LARGE_N)]
    proofs = {case: proof_of(*case) for case in cases}
    links = {
        (cost, d, N): report.store(f"three-clusters/{cost}-d{d}-N{N}.json", proof.certificate)
        for (cost, d, N), proof in proofs.items()
    }
    tables = []
    for d in DIMENSIONS:
        tabled = [proofs[cost, d, N].summary() for N, cost in product(TABLE_I_SIZES, COSTS)]
        report.store_table(f"three-clusters-d{d}", cost_table(tabled, "rule"))
        tables.append(f"[d = {d}](tables/three-clusters-d{d}.md)")
    closing = f"The analogue of Table I is there for {' and '.join(tables)}, also as LaTeX and CSV."
    return Chapter([expectation(proofs)], (TEXT, counterexamples(proofs, links), closing))
