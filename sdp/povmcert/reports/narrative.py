"""One outcome in words that a reader of the paper understands."""

from fractions import Fraction

from ..certificates.claims import STATEMENTS
from ..certificates.proving import Outcome
from ..problems.problem import Problem
from ..solvers.numerical import SdpReport
from ..solvers.verdicts import ExactSolution
from ..studies.cases import published_for
from ..support.numbers import Bounds, approximate
from ..symmetry.dimensions import Sector
from .grid import Cell, Column, Grid, runs_text
from .plain import as_text, wrapped

LABEL_WIDTH = 12


def entry(label: str, text: str) -> str:
    return wrapped(label.ljust(LABEL_WIDTH) + text, " " * LABEL_WIDTH)


def heading(outcome: Outcome) -> str:
    problem = outcome.problem
    if isinstance(problem, Problem):
        subject = f"N = {problem.N}, d = {problem.d}"
    else:
        subject = f"{len(problem.states.factors)} states of dimension {problem.states.dimension}"
    return wrapped(f"{subject}, cost: {problem.cost.name}, prior: {problem.prior.name}")


def irrep_table(exact: ExactSolution, sdp: SdpReport | None) -> str:
    N, irreps, published = exact.problem.N, exact.irreps, published_for(exact.problem)
    columns = {"n(lambda)": ["open" if it.rule is None else runs_text(it.rule) for it in irreps]}
    if sdp and sdp.rule:
        columns["by SDP"] = [runs_text(sizes) for sizes in sdp.rule]
    if published:
        columns["published"] = [runs_text(sizes) for sizes in published]
    columns["dual k_lambda"] = [approximate(it.level.lower, 9) for it in irreps]
    if sdp and sdp.levels:
        columns["by SDP "] = [approximate(Fraction(level), 9) for level in sdp.levels]
    if exact.povm_optimal is False:
        columns["sector (a,b)"] = [f"({it.sector.a},{it.sector.b})" for it in irreps]
    stub = Column(None, Cell("lambda"), [Cell(f"({N - k},{k})") for k in range(len(irreps))])
    body = [
        Column(None, Cell(head.strip()), list(map(Cell, cells))) for head, cells in columns.items()
    ]
    return as_text(Grid([], [stub], body, []))


def sdp_text(sdp: SdpReport) -> str:
    return (
        f"{sdp.method} by {sdp.solver}, {sdp.status}: primal {sdp.value:.10g}, dual "
        f"{sdp.dual_value:.10g}, Holevo residuals up to {sdp.residuals.worst:.0e}"
    )


def gap_text(optimum: Bounds) -> str:
    if optimum.width:
        width = approximate(optimum.width, 1, "ROUND_CEILING")
        return f"at most {width}, between the measurement and the dual"
    return "0: the measurement and the dual have the same value"


def place(N: int, sector: Sector) -> str:
    k, n, a, b = sector
    return f"At lambda = ({N - k},{k}), the sector ({a},{b}) of the guess n = {n}"


def verdict_lines(outcome: Outcome, problem: Problem) -> list[str]:
    claim, N = outcome.claim, problem.N
    povm = {
        True: "HOLDS: a measurement of the paper's form is optimal.",
        False: "FAILS: no measurement of the paper's form is optimal.",
        None: "open: the bounds do not settle whether the paper's form of measurement is optimal.",
    }[claim.povm_optimal]
    if witness := claim.witnesses["povm"]:
        povm += f" {place(N, witness)} beats every Omega."
    lines = [entry("Excess", f"{claim.excess}, for the best measurement of the paper's form")]
    lines.append(entry("povm", povm))
    if not problem.covariant:
        return [
            *lines,
            entry("Conjecture", "does not apply: the cost or the prior tells the systems apart."),
        ]
    eigenspace = {
        True: "HOLDS: each Omega lies in the lowest eigenspace of its omega.",
        False: "FAILS: some Omega is not in the lowest eigenspace of its omega.",
        None: "open: the enclosures cannot part two eigenvalues, which may be equal.",
    }[claim.eigenspace]
    if witness := claim.witnesses["eigenspace"]:
        eigenspace += f" {place(N, witness)} lies lower."
    return [
        *lines,
        entry("eigenspace", eigenspace),
        entry("Conjecture", conjecture_text(outcome, problem)),
    ]


def conjecture_text(outcome: Outcome, problem: Problem) -> str:
    verdicts = outcome.claim.povm_optimal, outcome.claim.eigenspace
    if reason := problem.cost.outside_class():
        return f"untouched: the cost is outside its class, since {reason}."
    if False not in verdicts:
        return "the cost is in its class, and " + (
            "it holds here." if all(verdicts) else "no failure is shown."
        )
    which = " and ".join(name for name, it in zip(STATEMENTS, verdicts, strict=True) if it is False)
    prior = "" if problem.prior.uniform else ", under this prior"
    return f"the cost is in its class, so this is a counterexample to {which}{prior}."


def describe(outcome: Outcome) -> str:
    problem, claim = outcome.problem, outcome.claim
    lines = [entry("Optimum", str(claim.optimum)), entry("Gap", gap_text(claim.optimum))]
    if outcome.sdp:
        lines.append(entry("SDP", sdp_text(outcome.sdp)))
    if isinstance(problem, Problem):
        lines += verdict_lines(outcome, problem)
    if outcome.checked:
        status = "PROVED: the stand-alone checker accepted the certificate."
        if isinstance(problem, Problem) and not problem.named_cost:
            status += " It is about the cost's values as listed there."
    else:
        status = "UNCHECKED: the checker has not seen this certificate."
    lines += [*(entry("Note", note) for note in outcome.notes), entry("Status", status)]
    table = [irrep_table(outcome.exact, outcome.sdp)] if outcome.exact else []
    return "\n\n".join([heading(outcome), *table, "\n".join(lines)])
