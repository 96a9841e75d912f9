"""The proposition about two clusters, with the optimal measurement written out."""

from fractions import Fraction

from ...formulas.syntax import Formula
from ...problems.priors import Prior
from ...problems.two_clusters.elements import Element
from ...problems.two_clusters.priors import biased
from ...problems.two_clusters.proving import TwoClusterProof
from ...render.grid import (
    Cell,
    Column,
    Grid,
    fraction_cell,
    math,
    prose,
    shape_text,
    spaced_out,
)
from ...render.proposition import MOST_INLINE_ROWS, Block, Display, reference_to
from ...support.numbers import fraction_text, parse_number
from ..narratives.rule import runs_of
from ..narratives.shared import optimum_sentence
from .shared import (
    LISTED,
    LISTED_MEASUREMENT,
    Statement,
    attained_by,
    candidate_statement,
    comparison,
    cost_sentence,
    listed_as,
    setting,
)

MOST_LISTED_SIZES = 8
ELEMENT = Display(r"E_{\lambda,y} = w_\lambda\, P_\lambda\, P_\alpha^{y}\, P_\beta^{\bar y}.")
OUTCOMES = (
    r"There is one for each Young diagram $\lambda$ in @, which also gives $n$ and the diagrams "
    r"$\alpha$ and $\beta$, and for each set $y$ of $n$ systems. It guesses that $y$ is one "
    r"cluster and the rest, $\bar y$, the other; if $2n = N$, two sets give the same guess. Here "
    r"$P_\lambda$ projects all the systems on the subspace of the permutation symmetry $\lambda$, "
    r"and $P_\alpha^{y}$ and $P_\beta^{\bar y}$ do the same for $y$ and $\bar y$."
)
QUBITS = "For qubits, $P_{(p,q)}$ is the projector on the total spin $(p-q)/2$."
QUDITS = "Diagrams of more than two rows never occur, so their subspaces may be given to any guess."
WEIGHTS = (
    r"The weight is $w_\lambda = \nu_\lambda\, n!\,(N-n)!/(\nu_\alpha \nu_\beta N!)$, where $\nu$ "
    "is the dimension of the irreducible representation of the symmetric group."
)
SYMMETRIC = r"In that form, the second rows of $\alpha$ and $\beta$ are always 0."
IN_RUNS = r"In the table, $\lambda = (N-k,k)$, $\alpha = (n-a,a)$ and $\beta = (N-n-b,b)$."


def prior_sentence(prior: Prior, N: int) -> Cell:
    if prior.uniform:
        return Cell("All clusterings are equally likely.")
    if not prior.covariant:
        return prose("The clusterings have @.", listed_as("prior", prior.name))
    bias = parse_number(prior.name.removeprefix("bias:"))
    if (
        isinstance(bias, Fraction)
        and 0 <= bias <= 1
        and biased("", bias, N).weights == prior.weights
    ):
        chance = math(fraction_text(bias))
        return prose("Each system is in the first state with probability @, independently.", chance)
    cells = [cell for weight in prior.weights if (cell := fraction_cell(weight))]
    if len(set(prior.weights)) == 1:
        sizes = Cell("Each size of the smaller cluster is equally likely")
    elif len(cells) == len(prior.weights) <= MOST_LISTED_SIZES:
        sizes = prose(
            f"The smaller cluster has 0 to {N // 2} systems with the probabilities @",
            spaced_out(cells, ", "),
        )
    else:
        sizes = prose("The size of the smaller cluster has @", listed_as("prior", prior.name))
    return prose("@, and all clusterings of one size are equally likely.", sizes)


def element_table(elements: list[Element]) -> Grid:
    """One row for each irrep, or else for each run of them."""
    if len(elements) <= MOST_INLINE_ROWS:
        heads = r"\lambda", "n", r"\alpha", r"\beta", r"w_\lambda"
        rows = [
            [
                math(shape_text((one.N - one.sector.k, one.sector.k))),
                math(one.sector.n),
                *(math(shape_text(diagram)) for diagram in one.diagrams),
                math(fraction_text(one.weight)),
            ]
            for one in elements
        ]
        columns = zip(heads, zip(*rows, strict=True), strict=True)
    else:
        runs = runs_of([one.sector[1:] for one in elements], [None] * len(elements))
        rows = [[run.range_cell, *map(math, run.formulas())] for run in runs]
        columns = zip("knab", zip(*rows, strict=True), strict=True)
    stub, *rest = (Column(None, prose(f"${head}$"), list(cells)) for head, cells in columns)
    return Grid([prose(f"The optimal measurement for $N = {elements[0].N}$.")], [stub], rest, [])


def measurement_blocks(elements: list[Element], d: int) -> list[Block]:
    table = element_table(elements)
    words = [
        prose(OUTCOMES, reference_to(table)),
        prose(QUBITS if d == 2 else QUDITS),
        prose(WEIGHTS),
    ]
    if len(elements) > MOST_INLINE_ROWS:
        words.append(prose(IN_RUNS))
    return [ELEMENT, spaced_out(words), table]


def state(proof: TwoClusterProof, formula: Formula | None) -> Statement:
    problem, claim, cost = proof.problem, proof.claim, proof.problem.cost
    opening = [
        setting(problem.N, problem.d),
        prior_sentence(problem.prior, problem.N),
        cost_sentence(cost.name, cost.builtin, formula, getattr(cost, "formula", None)),
        optimum_sentence(claim.optimum, cost.builtin == "error"),
    ]
    closing = [comparison(claim), *candidate_statement(claim)]
    middle: list[Block] = [attained_by(claim, LISTED_MEASUREMENT)]
    if proof.elements is not None:
        middle = [attained_by(claim, "the measurement with the elements")]
        middle += measurement_blocks(proof.elements, problem.d)
        closing.insert(1, prose(SYMMETRIC))
    return Statement(
        [spaced_out(opening), *middle, spaced_out(closing)], [LISTED] * problem.cost_is_listed
    )
