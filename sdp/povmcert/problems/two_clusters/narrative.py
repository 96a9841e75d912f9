"""A solved problem in words that a reader of the paper understands."""

from fractions import Fraction

from ...render.grid import Cell, Column, Grid, runs_text
from ...render.narrative import Line, Narrative
from ...solvers.report import SdpReport
from ...support.numbers import approximate
from ...symmetry.dimensions import Sector
from ..interface import STATEMENTS, Claim
from ..wording import optimum_lines
from .model import Problem
from .verdicts import Irrep

POVM = {
    True: "HOLDS: a measurement of the paper's form is optimal.",
    False: "FAILS: no measurement of the paper's form is optimal.",
    None: "open: the bounds do not settle whether the paper's form of measurement is optimal.",
}
EIGENSPACE = {
    True: "HOLDS: each Omega lies in the lowest eigenspace of its omega.",
    False: "FAILS: some Omega is not in the lowest eigenspace of its omega.",
    None: "open: the enclosures cannot part two eigenvalues, which may be equal.",
}


def irrep_table(problem: Problem, irreps: list[Irrep], sdp: SdpReport | None) -> Grid:
    rules = ["open" if irrep.rule is None else runs_text(irrep.rule) for irrep in irreps]
    columns = [("n(lambda)", rules)]
    if sdp and sdp.rule:
        columns.append(("by SDP", [runs_text(sizes) for sizes in sdp.rule]))
    if problem.published_rule:
        columns.append(("published", [runs_text(sizes) for sizes in problem.published_rule]))
    columns.append(("dual k_lambda", [approximate(irrep.level.lower, 9) for irrep in irreps]))
    if sdp and sdp.levels:
        columns.append(("by SDP", [approximate(Fraction(level), 9) for level in sdp.levels]))
    if any(irrep.paper_optimal is False for irrep in irreps):
        sectors = [f"({irrep.sector.a},{irrep.sector.b})" for irrep in irreps]
        columns.append(("sector (a,b)", sectors))
    shapes = [Cell(f"({problem.N - k},{k})") for k in range(len(irreps))]
    body = [Column(None, Cell(head), list(map(Cell, cells))) for head, cells in columns]
    return Grid([], [Column(None, Cell("lambda"), shapes)], body, [])


def place(N: int, witness: dict[str, int]) -> str:
    k, n, a, b = Sector(**witness)
    return f"At lambda = ({N - k},{k}), the sector ({a},{b}) of the guess n = {n}"


def verdict_lines(problem: Problem, claim: Claim) -> list[Line]:
    povm, eigenspace = POVM[claim.povm_optimal], EIGENSPACE[claim.eigenspace]
    if witness := claim.witnesses["povm"]:
        povm += f" {place(problem.N, witness)} beats every Omega."
    if witness := claim.witnesses["eigenspace"]:
        eigenspace += f" {place(problem.N, witness)} lies lower."
    excess = f"{claim.excess}, for the best measurement of the paper's form"
    lines = [("Excess", excess), ("povm", povm)]
    if problem.covariant:
        lines.append(("eigenspace", eigenspace))
    return [*lines, ("Conjecture", conjecture_text(problem, claim))]


def conjecture_text(problem: Problem, claim: Claim) -> str:
    if not problem.covariant:
        return "does not apply: the cost or the prior tells the systems apart."
    verdicts = dict(zip(STATEMENTS, (claim.povm_optimal, claim.eigenspace), strict=True))
    if reason := problem.cost.outside_class():
        return f"untouched: the cost is outside its class, since {reason}."
    failing = " and ".join(name for name, verdict in verdicts.items() if verdict is False)
    if not failing:
        finding = "it holds here." if all(verdicts.values()) else "no failure is shown."
        return f"the cost is in its class, and {finding}"
    prior = "" if problem.prior.uniform else ", under this prior"
    return f"the cost is in its class, so this is a counterexample to {failing}{prior}."


def narrate(
    problem: Problem, claim: Claim, irreps: list[Irrep], sdp: SdpReport | None
) -> Narrative:
    return Narrative(
        f"N = {problem.N}, d = {problem.d}, cost: {problem.cost.name}, prior: {problem.prior.name}",
        (irrep_table(problem, irreps, sdp),) if irreps else (),
        (*optimum_lines(claim.optimum, sdp), *verdict_lines(problem, claim)),
        "" if problem.named_cost else "It is about the cost's values as listed there.",
    )
