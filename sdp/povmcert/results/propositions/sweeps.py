"""The proposition about every d, or every value of a parameter."""

from ...problems.sweeps.proving import SweepProof
from ...render.grid import Cell, prose, spaced_out
from ...render.proposition import Proposition, reference_to
from ...render.style import TableStyle
from ...render.typeset import name_cell
from ...support.files import PathLike
from ..sweep_tables import captioned_grid
from .shared import LISTED, cost_sentence, listed_as, proof_paragraph, require_checked, setting


def sweep_proposition(proof: SweepProof, style: TableStyle, saved: PathLike | None) -> Proposition:
    require_checked(proof.checked)
    table, recipe, points = (
        style.captioned(captioned_grid(proof, style)),
        proof.recipe,
        proof.findings.points,
    )
    builtin = proof.cost if proof.cost_is_built_in else recipe.builtin if recipe else None
    prior = prose("The clusterings have @.", listed_as("prior", proof.prior))
    which = (
        "For every @"
        if points is None
        else f"At the {len(points)} values of @ that the certificate lists"
    )
    sentences = [
        setting(proof.N, proof.d),
        Cell("All clusterings are equally likely.") if proof.prior_is_uniform else prior,
        cost_sentence(proof.cost, builtin, recipe.formula if recipe else None),
        prose(
            rf"{which} in the ranges of @, an optimal measurement finds the Young diagram "
            r"$\lambda$, and then guesses a smaller cluster of $n(\lambda)$ systems.",
            name_cell(proof.over.name),
            reference_to(table),
        ),
    ]
    caveats = [LISTED] * proof.cost_is_listed
    return Proposition(
        [spaced_out(sentences), table], proof_paragraph(proof.certificate, saved, *caveats)
    )
