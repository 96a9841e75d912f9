"""From a proof to its kind's proposition."""

from importlib import import_module

from ...formulas.syntax import Formula
from ...problems.proof import Proof
from ...render.proposition import Proposition
from ...support.files import PathLike
from ..narratives.registry import FILES
from .shared import proof_paragraph, require_checked


def proposition_of(proof: Proof, formula: Formula | None, saved: PathLike | None) -> Proposition:
    require_checked(proof.checked)
    claim, caveats = import_module(f".{FILES[proof.kind]}", __package__).state(proof, formula)
    is_unambiguous = proof.subject.strategy == "unambiguous"
    paragraph = proof_paragraph(proof.certificate, saved, *caveats, is_unambiguous=is_unambiguous)
    return Proposition(claim, paragraph)
