"""The paper's success probability, and the rational rows of Table I, for every d."""

from ...analytic import quantum
from ...analytic.published import TABLE_I_SIZES, published_rule
from ...options.certify import ProblemOptions
from ...posing.sweeps import pose_sweep, read_range
from ...problems.sweeps.proving import SweepProof, prove_sweep
from ...render.grid import runs_text
from ...render.markdown import markdown_table
from ...results.reproduction import Finding
from .chapter import Chapter, Report, status

SIZES = range(2, 13)
TEXT = """## Every d

Each certificate here proves its case for all integers d ≥ 2 at once. For the error cost, the
optimum that it proves and the paper's sum are both quotients of polynomials in d, of degree at most
N/2. They agree at N + 1 values, so they are equal.

{errors}

Table I is for d = 2. Its error row holds for every d, and its Hamming row changes with d. The guess
n(λ) is listed for k = 0, 1, …, with ties joined by a comma.

{hamming}"""


def prove_for_every_d(cost: str, N: int) -> SweepProof:
    family, _ = pose_sweep(ProblemOptions(N, None, cost), read_range("d"))
    return prove_sweep(family, True, 1)


def has_the_papers_success(proof: SweepProof) -> bool:
    N = proof.N
    quotients = [quotient for piece in proof.findings.pieces for _, quotient in piece.optimum]
    return all(
        1 - quotient.at(d) == quantum.unknown_quantum(N, d)
        for quotient in quotients
        for d in range(2, N + 3)
    )


def first_rule_is_published(cost: str, proof: SweepProof) -> bool:
    rule = proof.findings.pieces[0].state.to_dict()["rule"]
    return rule == published_rule(cost, proof.N, 2)


def rows_of(report: Report, cost: str, proof: SweepProof) -> list[list[str]]:
    N, rows = proof.N, list[list[str]]()
    link = report.store(f"every-d/{cost}-N{N}.json", proof.certificate)
    for (low, high, *_), state, _ in proof.findings.pieces:
        span = (
            f"{low} and more" if high is None else f"{low}" if low == high else f"{low} to {high}"
        )
        rule = " ".join(runs_text(sizes or ()) for sizes in state.rule)
        verdict = "hold" if state.povm_optimal and state.eigenspace else "do not both hold"
        rows.append([str(N), span, rule, verdict, "" if rows else link])
    return rows


def chapter(report: Report) -> Chapter:
    errors = {N: prove_for_every_d("error", N) for N in SIZES}
    hamming = {N: prove_for_every_d("hamming", N) for N in TABLE_I_SIZES}
    rows = {"error": [errors[N] for N in TABLE_I_SIZES], "hamming": list(hamming.values())}
    states = [piece.state for row in rows.values() for one in row for piece in one.findings.pieces]
    as_published = all(first_rule_is_published(cost, one) for cost in rows for one in rows[cost])
    changes = [
        f"at N = {N} for d = "
        + ", ".join(str(piece.span.low) for piece in proof.findings.pieces[1:])
        for N, proof in hamming.items()
        if len(proof.findings.pieces) > 1
    ]
    steady = all(len(proof.findings.pieces) == 1 for proof in rows["error"])
    findings = [
        Finding(
            "The optimal success probability, for every d",
            "the appendix's sum",
            f"proved for all d >= 2, at each N <= {max(SIZES)}",
            status(all(map(has_the_papers_success, errors.values()))),
        ),
        Finding(
            "Table I's error and Hamming rows, and both statements for every d",
            "the rows at d = 2",
            f"the error row {'holds for every d' if steady else 'changes with d'}; "
            f"the Hamming row changes {'; '.join(changes)}",
            status(
                as_published and all(state.povm_optimal and state.eigenspace for state in states)
            ),
        ),
    ]
    head = ["N", "d", "n(λ)", "the two statements", "certificate"]
    tables = {
        key: markdown_table(
            [head, *(row for one in proofs for row in rows_of(report, cost, one))], 5
        )
        for key, cost, proofs in (
            ("errors", "error", errors.values()),
            ("hamming", "hamming", hamming.values()),
        )
    }
    return Chapter(findings, (TEXT.format(**tables),))
