"""A solved problem of two clusters, in words that a reader of the paper understands."""

from fractions import Fraction

from ...certificates.candidate import Rule
from ...certificates.sdp_report import SdpReport
from ...formulas.syntax import Formula
from ...problems.costs import OutsideClass
from ...problems.proof import Claim
from ...problems.two_clusters.problem import TwoClusters
from ...problems.two_clusters.proving import TwoClusterProof
from ...problems.two_clusters.verdicts import Departure, Irrep, departure_of
from ...render.grid import Cell, Column, Grid, runs_text, spaced_out
from ...render.page import Line
from ...support.bounds import Bounds
from ...support.choices import STATEMENTS
from ...support.numbers import approximate, fraction_text
from ...symmetry.dimensions import Sector
from ..remarks import sentences
from .narrative import Narrative
from .rule import rule_strip, their_sizes
from .shared import (
    FORM_VERDICTS,
    LISTED_COST,
    candidate_lines,
    candidate_sentences,
    cost_phrase,
    optimum_lines,
    optimum_sentence,
    paper_sentence,
    prior_phrase,
    sizes_phrase,
)

EIGENSPACE = {
    True: "HOLDS: each Omega lies in the lowest eigenspace of the cost operator of its guess.",
    False: "FAILS: some Omega is not in the lowest eigenspace of the cost operator of its guess.",
    None: "open: the bounds cannot part two eigenvalues, which may be equal.",
}
CAPTION = (
    "An optimal measurement finds the Young diagram lambda = (N-k,k). It then guesses a clustering "
    "whose smaller cluster has n(lambda) systems."
)
DUAL = "The dual operator, whose trace is the lower bound, is k_lambda on the subspace lambda."
SEED = (
    "The SDP is a numerical cross-check. It finds one element for each lambda, the seed, and the "
    "others are its permutations."
)
SECTOR = (
    "In the sector (a,b), the two guessed clusters have Young diagrams with second rows a and b; "
    "at (0,0) both are symmetric."
)
FORM = (
    "what the best measurement of the form of Sentis et al. costs above the optimum. In that form "
    "each element is a multiple of Omega, the projector on the guessed state within the subspace "
    "lambda."
)
NAMES = "It makes two statements, which we call povm and eigenspace."
SHOWN_DIAGRAMS = 4
SHORT_FRACTION = 20
DEPARTURES = {
    Departure.ONE_CLUSTER: 'say "one cluster"',
    Departure.SMALL_CLUSTER: "guess an n below k, although the true n is at least k",
    Departure.LESS_SYMMETRY: "use an element with less symmetry than its guess allows",
}
OUTSIDE_CLASS = {
    OutsideClass.NOT_COVARIANT: "it is not covariant",
    OutsideClass.NEGATIVE: "it takes negative values",
    OutsideClass.RIGHT_GUESS_COSTS: "it is not exactly zero for the right clustering",
    OutsideClass.WRONG_GUESS_IS_FREE: "it is not positive for every wrong clustering",
}


def rule_text(irrep: Irrep) -> str:
    return "open" if irrep.rule is None else runs_text(irrep.rule)


def diagram_column(N: int) -> Column:
    return Column(None, Cell("lambda"), [Cell(f"({N - k},{k})") for k in range(N // 2 + 1)])


def diagrams(N: int, irreps: list[int]) -> str:
    shown = ", ".join(f"({N - k},{k})" for k in irreps[:SHOWN_DIAGRAMS])
    more = len(irreps) - SHOWN_DIAGRAMS
    return f"lambda = {shown} and {more} more" if more > 0 else f"lambda = {shown}"


def irrep_table(problem: TwoClusters, irreps: list[Irrep], sdp: SdpReport | None) -> Grid:
    rules, legend = list(map(rule_text, irreps)), [DUAL]
    columns = [("n(lambda)", rules)]
    if sdp and sdp.rule:
        columns.append(("n by SDP", [runs_text(sizes) for sizes in sdp.rule]))
    if any(irrep.povm_optimal is False for irrep in irreps):
        columns.append(("their best n", [runs_text(their_sizes(irrep)) for irrep in irreps]))
    if problem.published_rule:
        columns.append(("published", [runs_text(sizes) for sizes in problem.published_rule]))
    columns.append(("dual k_lambda", [approximate(irrep.level.lower, 9) for irrep in irreps]))
    if sdp and sdp.levels:
        columns.append(("dual by SDP", [approximate(Fraction(level), 9) for level in sdp.levels]))
        legend.append(SEED)
    if any(not irrep.sector.of_paper for irrep in irreps):
        sectors = [f"({irrep.sector.a},{irrep.sector.b})" for irrep in irreps]
        columns.append(("sector (a,b)", sectors))
        legend.append(SECTOR)
    body = [Column(None, Cell(head), list(map(Cell, cells))) for head, cells in columns]
    return Grid([Cell(CAPTION)], [diagram_column(problem.N)], body, [Cell(" ".join(legend))])


def witness_text(N: int, witness: Sector) -> str:
    k, n, a, b = witness
    return f"At lambda = ({N - k},{k}), the sector ({a},{b}) of the guess n = {n}"


def better_text(N: int, irreps: list[Irrep]) -> str:
    """What the optimal measurement does where the paper's form loses."""
    sectors = [irrep.sector for irrep in irreps if irrep.povm_optimal is False]
    better = [
        f"At {diagrams(N, found)} it is better to {DEPARTURES[departure]}."
        for departure in Departure
        if (found := [sector.k for sector in sectors if departure_of(sector) is departure])
    ]
    return " ".join([*better, "That guess is never exactly right, but costs less on average."])


def verdict_lines(problem: TwoClusters, claim: Claim, irreps: list[Irrep]) -> list[Line]:
    povm, eigenspace = FORM_VERDICTS[claim.povm_optimal], EIGENSPACE[claim.eigenspace]
    if witness := claim.witnesses.get("povm"):
        povm += f" {witness_text(problem.N, witness)} beats every Omega."
    if witness := claim.witnesses.get("eigenspace"):
        eigenspace += f" {witness_text(problem.N, witness)} lies lower."
    conjecture = "It does not apply: the cost or the prior tells the systems apart."
    if problem.covariant:
        conjecture = f"{NAMES} {conjecture_text(problem, claim)}"
    lines: list[Line] = [
        ("Excess", f"{claim.excess}: {FORM}"),
        ("Conjecture", conjecture),
        ("povm", povm),
    ]
    if claim.witnesses.get("povm"):
        lines.append(("Instead", better_text(problem.N, irreps)))
    return [*lines, ("eigenspace", eigenspace)] if problem.covariant else lines


def conjecture_text(problem: TwoClusters, claim: Claim) -> str:
    verdicts = dict(zip(STATEMENTS, (claim.povm_optimal, claim.eigenspace), strict=True))
    if reason := problem.cost.outside_class():
        if problem.cost.width and reason is not OutsideClass.NEGATIVE:
            return (
                "They are untouched: the bounds on the cost do not show that it is in their class."
            )
        return (
            f"They are untouched: the cost is outside their class, since {OUTSIDE_CLASS[reason]}."
        )
    failing = " and ".join(name for name, verdict in verdicts.items() if verdict is False)
    if not failing:
        finding = "they hold here." if all(verdicts.values()) else "no failure is shown."
        return f"The cost is in their class, and {finding}"
    prior = "" if problem.prior.uniform else ", under this prior"
    return f"The cost is in their class, so this is a counterexample to {failing}{prior}."


def loss_texts(losses: list[Bounds]) -> list[str]:
    """All as fractions, or all as decimals."""
    fractions = [fraction_text(loss.lower) for loss in losses]
    if not any(loss.width for loss in losses) and max(map(len, fractions)) <= SHORT_FRACTION:
        return fractions
    return [
        approximate(loss.lower, 6) if loss.lower or not loss.upper else "open" for loss in losses
    ]


def loss_table(N: int, candidate: object, irreps: list[Irrep], losses: list[Bounds]) -> Grid:
    columns = [("best n", list(map(rule_text, irreps))), ("loss", loss_texts(losses))]
    if isinstance(candidate, Rule):
        columns.insert(0, ("your n", list(map(str, candidate.sizes))))
    if total := sum(loss.lower for loss in losses):
        columns.append(("share", [f"{float(loss.lower / total):.1%}" for loss in losses]))
    body = [Column(None, Cell(head), list(map(Cell, cells))) for head, cells in columns]
    caption = Cell("What the candidate loses after each outcome lambda:")
    return Grid([caption], [diagram_column(N)], body, [])


def beyond_rules(N: int, rule: Rule, irreps: list[Irrep], losses: list[Bounds]) -> tuple[str, ...]:
    rows = enumerate(zip(rule.sizes, irreps, losses, strict=True))
    found = [k for k, (n, irrep, loss) in rows if n in (irrep.rule or ()) and loss.lower > 0]
    if not found:
        return ()
    return (
        f"At {diagrams(N, found)} your n is a best size, but only with an element that is not "
        "the paper's. A rule names sizes alone; --statement FILE writes out the elements.",
    )


def elements_of_rule(N: int, rule: Rule) -> tuple[str, ...]:
    found = [k for k, n in enumerate(rule.sizes) if 0 < n < k]
    if not found:
        return ()
    return (
        f"At {diagrams(N, found)} the paper has no element for your n. The small cluster was left "
        "symmetric, and the large one as symmetric as lambda allows.",
    )


def heading(problem: TwoClusters, formula: Formula | None) -> Cell:
    cost, prior = problem.cost, problem.prior
    phrases = (
        cost_phrase(cost.name, cost.name == cost.builtin, formula),
        prior_phrase(prior.name, prior.uniform),
    )
    return spaced_out([sizes_phrase(problem.N, problem.d), *phrases], ", ")


def conjecture_sentences(problem: TwoClusters, claim: Claim) -> list[Cell]:
    """How the paper's measurement compares, and what that means for its conjecture."""
    in_class = problem.covariant and problem.cost.outside_class() is None
    fails = "fails here" if problem.prior.uniform else "fails under this prior"
    is_published = claim.rule is not None and claim.rule == problem.published_rule
    comparison = paper_sentence(
        claim,
        ", with the rule of their Table I" * is_published,
        f": their conjecture {fails}"
        if in_class
        else "; their conjecture does not cover this case",
    )
    if in_class and claim.povm_optimal is not False and claim.eigenspace is False:
        return [
            comparison,
            Cell(f"Their conjecture on the lowest eigenspaces {fails} all the same."),
        ]
    return [comparison]


def answer(proof: TwoClusterProof) -> tuple[Cell, ...]:
    problem, claim = proof.problem, proof.claim
    return (
        optimum_sentence(claim.optimum, problem.cost.builtin == "error"),
        *candidate_sentences(claim, problem.candidate),
        *conjecture_sentences(problem, claim),
    )


def narrate(proof: TwoClusterProof, formula: Formula | None) -> Narrative:
    problem, claim, irreps = proof.problem, proof.claim, proof.irreps
    N, candidate, notes = problem.N, problem.candidate, sentences(proof.remarks)
    tables = [irrep_table(problem, irreps, proof.sdp)] if irreps else []
    if claim.loss_by_irrep is not None:
        tables.append(loss_table(N, candidate, irreps, claim.loss_by_irrep))
        if isinstance(candidate, Rule):
            notes += elements_of_rule(N, candidate)
            notes += beyond_rules(N, candidate, irreps, claim.loss_by_irrep)
    lines = [
        *optimum_lines(claim.optimum, proof.sdp),
        *verdict_lines(problem, claim, irreps),
        *candidate_lines(proof, candidate, lambda guess: f"{guess:0{N}b}"),
    ]
    return Narrative(
        heading(problem, formula),
        answer(proof),
        (rule_strip(N, irreps),) if irreps else (),
        tuple(tables),
        tuple(lines),
        LISTED_COST if problem.cost_is_listed else "",
        notes,
    )
