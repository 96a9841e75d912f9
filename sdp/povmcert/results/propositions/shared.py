"""What the propositions of all kinds say: of a cost, of the paper's form, and of the proof."""

import hashlib
from collections.abc import Sequence
from typing import NamedTuple

from ...formulas.syntax import Formula, from_postfix
from ...options.statement import UNCHECKED
from ...problems.proof import Claim
from ...render.grid import AUTHORS, SOURCE, Cell, math, prose, spaced_out, typed
from ...render.proposition import Block
from ...render.typeset import formula_cell, name_cell
from ...support.errors import InputError
from ...support.files import PathLike, as_path
from ...support.version import VERSION
from ..narratives.values import ceiling_cell, gap_phrase

STATES = r"the states $\rho$ and $\sigma$ of the guess and the truth"
FIDELITY = rf"where $F$ is the fidelity $(\mathrm{{tr}}|\sqrt\rho\sqrt\sigma|)^2$ of {STATES}"
DISTANCE = "the least number of systems that must change cluster to turn the guess into the truth"
COUNTS = "the number of systems with the label {} in the guess and {} in the truth"
MEANINGS = {
    "error": "0 for the right clustering and 1 for any other",
    "hamming": DISTANCE,
    "trace": rf"$\mathrm{{tr}}|\rho-\sigma|$, for {STATES}",
    "infidelity": f"$1-F$, {FIDELITY}",
    "rand": "the number of pairs of systems on which the guess and the truth disagree",
    "adjusted-rand": "1 less the adjusted Rand index of the guess and the truth",
    "variation-of-information": "the variation of information of the guess and the truth, in nats",
    "bures": rf"$(2-2\sqrt F)^{{1/2}}$, {FIDELITY}",
    "hilbert-schmidt": rf"$(\mathrm{{tr}}(\rho-\sigma)^2)^{{1/2}}$, for {STATES}",
    "h": DISTANCE,
    "n_guess": "the size of the smaller cluster of the guess",
    "n_true": "the size of the smaller cluster of the truth",
    "K": "the number of states",
    "clusters_guess": "the number of clusters in the guess",
    "clusters_true": "the number of clusters in the truth",
} | {f"n{i}{j}": COUNTS.format(i, j) for i in "01" for j in "01"}
DUAL = (
    r"Let $W_x$ be the sum of the states, each weighted by its prior and by the cost of the "
    r"guess $x$. A measurement then costs $\sum_x \mathrm{tr}\, W_x E_x$, which is at least "
    r"$\mathrm{tr}\,\Gamma$ for any operator $\Gamma$ with $\Gamma \le W_x$ for every $x$."
)
UNAMBIGUOUS_DUAL = (
    r"Write each state as a sum of terms $|v\rangle\langle v|$, and let $G$ be the Gram matrix of "
    r"all these vectors. A measurement that never errs succeeds with at most $\mathrm{tr}\, ZG$, "
    "for any positive $Z$ whose diagonal block for each state is at least that state's prior."
)
LISTED_MEASUREMENT = "a measurement that the certificate holds."
LISTED = "The checker takes the values of the cost as the certificate lists them."


class Statement(NamedTuple):
    claim: list[Block]
    caveats: Sequence[Cell | str] = ()  # They close the proof.


def listed_as(what: str, name: str) -> Cell:
    return prose(f"the {what} that the certificate lists under the name @", typed(name))


def setting(N: int, d: int | None, states: str = "two") -> Cell:
    dimension = math("d") if d is None else math(f"d = {d}")
    return prose(
        f"Let each of $N = {N}$ systems of dimension @ be in one of {states} unknown pure states, "
        "drawn independently from the Haar measure, as in @. A measurement guesses which systems "
        "are alike.",
        dimension,
        SOURCE,
    )


def cost_sentence(
    name: str, builtin: str | None, formula: Formula | None, steps: tuple[str, ...] | None = None
) -> Cell:
    """A name may be only a label, so it never stands for a definition.

    `steps` are a certificate's.
    """
    if builtin is not None:
        return prose(f"The cost of a guess is {MEANINGS[builtin]}.")
    if formula is None and steps is None:
        return prose("A guess has @.", listed_as("cost", name))
    formula = formula or from_postfix(name, list(steps or ()))
    cell = formula_cell(formula)
    used = dict.fromkeys(step.action for step in formula.steps if step.action in MEANINGS)
    where = [prose(f"@ is {MEANINGS[str(word)]}", name_cell(str(word))) for word in used]
    if "[" in cell.latex:
        where.append(Cell("a condition in square brackets is 1 if it holds and 0 if not"))
    if not where:
        return prose("The cost of a guess is @.", cell)
    return prose("The cost of a guess is @, where @.", cell, spaced_out(where, "; "))


def attained_by(claim: Claim, measurement: str) -> Cell:
    accuracy = ", to that accuracy," if claim.optimum.width else ""
    return Cell(f"It is attained{accuracy} by {measurement}")


def comparison(claim: Claim) -> Cell:
    """With the best measurement of the paper's form."""
    assert claim.excess is not None
    if claim.povm_optimal:
        return prose("A measurement of the form that @ propose is optimal.", AUTHORS)
    best = prose("The best measurement of the form that @ propose", AUTHORS)
    if claim.povm_optimal is False:
        return prose(
            "@ costs @ more, so none of that form is optimal.", best, gap_phrase(claim.excess)
        )
    return prose("@ costs at most @ more.", best, ceiling_cell(claim.excess.upper))


def candidate_statement(claim: Claim) -> list[Cell]:
    candidate = claim.candidate
    if candidate is None:
        return []
    name = listed_as("measurement", candidate.name)
    if candidate.name == "pretty-good":
        name = Cell("the pretty-good (square-root) measurement")
    if candidate.optimal:
        return [prose("Moreover, @ is optimal.", name)]
    if candidate.optimal is None:
        return [
            prose(
                "Moreover, @ is within @ of the optimum.", name, ceiling_cell(candidate.loss.upper)
            )
        ]
    return [
        prose("By contrast, @ costs @ more than the optimum.", name, gap_phrase(candidate.loss))
    ]


def proof_paragraph(
    certificate: str, saved: PathLike | None, *more: Cell | str, is_unambiguous: bool = False
) -> Cell:
    """`saved` is the file that holds the certificate, if there is one."""
    which = Cell("A certificate")
    if saved is not None:
        digest = hashlib.sha256(certificate.encode()).hexdigest()[:12]
        which = prose(
            "The certificate @, whose SHA-256 begins with @,",
            typed(as_path(saved).name),
            typed(digest),
        )
    name = "CERT.json" if saved is None else as_path(saved).name
    checking = prose(
        "@ holds a measurement and a dual bound of this kind, whose values give the optimum "
        f"above. The checker of povmcert {VERSION} verifies both, and each comparison, in exact "
        "arithmetic. The command @ writes that checker as one file, with the mathematics that it "
        "assumes. That file needs only Python, and runs as @.",
        which,
        typed("povmcert export-checker check.pyz"),
        typed(f"python -I -S check.pyz {name}"),
    )
    return spaced_out([prose(UNAMBIGUOUS_DUAL if is_unambiguous else DUAL), checking, *more])


def require_checked(checked: bool) -> None:
    if not checked:
        raise InputError(UNCHECKED)
