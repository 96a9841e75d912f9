"""From a proof to the file that puts its kind into words."""

from importlib import import_module

from ...formulas.syntax import Formula
from ...problems.proof import Proof
from .narrative import Narrative

# They are imported on first use, since some kinds bring SciPy, which is slow to load.
FILES = {
    "two-clusters": "two_clusters",
    "many-clusters": "many_clusters",
    "ensemble": "ensembles",
    "blocks": "blocks",
}


def narrate(proof: Proof, formula: Formula | None) -> Narrative:
    return import_module(f".{FILES[proof.kind]}", __package__).narrate(proof, formula)
