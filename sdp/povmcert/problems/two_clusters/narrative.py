"""A solved problem in words that a reader of the paper understands."""

from fractions import Fraction

from ...certificates.sdp_report import SdpReport
from ...render.grid import Cell, Column, Grid, runs_text
from ...render.narrative import Line, Narrative
from ...support.numbers import approximate
from ...symmetry.dimensions import Sector
from ..interface import STATEMENTS, Claim
from ..wording import optimum_lines
from .cost_table import CostTable
from .model import Problem
from .verdicts import Departure, Irrep, departure_of

POVM = {
    True: "HOLDS: a measurement of the paper's form is optimal.",
    False: "FAILS: no measurement of the paper's form is optimal.",
    None: "open: the bounds do not settle whether the paper's form of measurement is optimal.",
}
EIGENSPACE = {
    True: "HOLDS: each Omega lies in the lowest eigenspace of its omega, the cost operator.",
    False: "FAILS: some Omega is not in the lowest eigenspace of its omega, the cost operator.",
    None: "open: the enclosures cannot part two eigenvalues, which may be equal.",
}
CAPTION = (
    "The optimal measurement finds the Young diagram lambda. It then guesses a clustering whose "
    "smaller cluster has n(lambda) systems."
)
DUAL = "The lower bound Gamma is k_lambda times 1 on each irrep."
SEED = "The SDP is a numerical cross-check; it finds a seed, whose permutations are the elements."
SECTOR = (
    "In the sector (a,b), the two guessed clusters have Young diagrams with second rows a and b; "
    "at (0,0) both are symmetric."
)
FORM = (
    "its cost less the optimum. In that form (Sentis et al. 2019) each element is a multiple of "
    "Omega, the projector on the guessed state."
)
NAMES = "We call its two statements povm and eigenspace."
SHOWN_DIAGRAMS = 4


def rule_text(irrep: Irrep) -> str:
    return "open" if irrep.rule is None else runs_text(irrep.rule)


def diagram_column(N: int) -> Column:
    return Column(None, Cell("lambda"), [Cell(f"({N - k},{k})") for k in range(N // 2 + 1)])


def diagrams(N: int, irreps: list[int]) -> str:
    shown = ", ".join(f"({N - k},{k})" for k in irreps[:SHOWN_DIAGRAMS])
    more = len(irreps) - SHOWN_DIAGRAMS
    return f"lambda = {shown} and {more} more" if more > 0 else f"lambda = {shown}"


def irrep_table(problem: Problem, irreps: list[Irrep], sdp: SdpReport | None) -> Grid:
    rules, legend = list(map(rule_text, irreps)), [DUAL]
    columns = [("n(lambda)", rules)]
    if sdp and sdp.rule:
        columns.append(("by SDP", [runs_text(sizes) for sizes in sdp.rule]))
    if problem.published_rule:
        columns.append(("published", [runs_text(sizes) for sizes in problem.published_rule]))
    columns.append(("dual k_lambda", [approximate(irrep.level.lower, 9) for irrep in irreps]))
    if sdp and sdp.levels:
        columns.append(("by SDP", [approximate(Fraction(level), 9) for level in sdp.levels]))
        legend.append(SEED)
    if any(not irrep.sector.of_paper for irrep in irreps):
        sectors = [f"({irrep.sector.a},{irrep.sector.b})" for irrep in irreps]
        columns.append(("sector (a,b)", sectors))
        legend.append(SECTOR)
    body = [Column(None, Cell(head), list(map(Cell, cells))) for head, cells in columns]
    return Grid([Cell(CAPTION)], [diagram_column(problem.N)], body, [Cell(" ".join(legend))])


def place(N: int, witness: dict[str, int]) -> str:
    k, n, a, b = Sector(**witness)
    return f"At lambda = ({N - k},{k}), the sector ({a},{b}) of the guess n = {n}"


def better_text(N: int, irreps: list[Irrep]) -> str:
    """What the optimal measurement does where the paper's form loses."""
    sectors = [irrep.sector for irrep in irreps if irrep.paper_optimal is False]
    sentences = [
        f"At {diagrams(N, found)} it is better to {departure.value}."
        for departure in Departure
        if (found := [sector.k for sector in sectors if departure_of(sector) is departure])
    ]
    return " ".join([*sentences, "That guess is never exactly right, but costs less on average."])


def verdict_lines(problem: Problem, claim: Claim, irreps: list[Irrep]) -> list[Line]:
    povm, eigenspace = POVM[claim.povm_optimal], EIGENSPACE[claim.eigenspace]
    if witness := claim.witnesses["povm"]:
        povm += f" {place(problem.N, witness)} beats every Omega."
    if witness := claim.witnesses["eigenspace"]:
        eigenspace += f" {place(problem.N, witness)} lies lower."
    excess = f"{claim.excess}, for the best measurement of the paper's form: {FORM}"
    lines = [("Excess", excess), ("povm", povm)]
    if claim.witnesses["povm"]:
        lines.append(("Instead", better_text(problem.N, irreps)))
    if problem.covariant:
        conjecture = f"{conjecture_text(problem, claim)} {NAMES}"
        return [*lines, ("eigenspace", eigenspace), ("Conjecture", conjecture)]
    return [
        *lines,
        ("Conjecture", "does not apply: the cost or the prior tells the systems apart."),
    ]


def conjecture_text(problem: Problem, claim: Claim) -> str:
    verdicts = dict(zip(STATEMENTS, (claim.povm_optimal, claim.eigenspace), strict=True))
    if reason := problem.cost.outside_class():
        return f"untouched: the cost is outside its class, since {reason}."
    failing = " and ".join(name for name, verdict in verdicts.items() if verdict is False)
    if not failing:
        finding = "it holds here." if all(verdicts.values()) else "no failure is shown."
        return f"the cost is in its class, and {finding}"
    prior = "" if problem.prior.uniform else ", under this prior"
    return f"the cost is in its class, so this is a counterexample to {failing}{prior}."


def heading(N: int, d: int, cost: str, prior: str) -> str:
    return f"N = {N}, d = {d}, cost: {cost}, prior: {prior}"


def narrate(
    problem: Problem, claim: Claim, irreps: list[Irrep], sdp: SdpReport | None
) -> Narrative:
    is_formula = isinstance(problem.cost, CostTable) and problem.cost.formula is not None
    return Narrative(
        heading(problem.N, problem.d, problem.cost.name, problem.prior.name),
        (irrep_table(problem, irreps, sdp),) if irreps else (),
        (*optimum_lines(claim.optimum, sdp), *verdict_lines(problem, claim, irreps)),
        ""
        if problem.named_cost or is_formula
        else "It is about the cost's values as listed there.",
    )
