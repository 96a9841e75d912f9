"""The kinds of problem, and the way from a problem or a certificate to its kind's folder.

All but two clusters are imported on first use, since some need SciPy, which is slow to load.
"""

from typing import TYPE_CHECKING, TypeAlias

from ..support.workers import Workers
from .proof import Proof
from .settings import Settings
from .two_clusters import proving as two_clusters
from .two_clusters.problem import TwoClusters

if TYPE_CHECKING:
    from .blocks.problem import BlockProblem
    from .ensembles.problem import Ensemble
    from .many_clusters.problem import ManyClusters

Problem: TypeAlias = "TwoClusters | ManyClusters | Ensemble | BlockProblem"


def prove(problem: Problem, settings: Settings) -> Proof:
    if isinstance(problem, TwoClusters):
        return two_clusters.prove(problem, settings)
    from .many_clusters import proving as many_clusters
    from .many_clusters.problem import ManyClusters

    if isinstance(problem, ManyClusters):
        return many_clusters.prove(problem, settings)
    from .blocks import proving as blocks
    from .ensembles import proving as ensembles
    from .ensembles.problem import Ensemble

    if isinstance(problem, Ensemble):
        return ensembles.prove(problem, settings)
    return blocks.prove(problem, settings)


def proof_in(kind: str, certificate: str, workers: Workers) -> Proof:
    """The proof that a certificate stands for, once the checker has accepted it."""
    if kind == "two-clusters":
        return two_clusters.proof_in(certificate, workers)
    if kind == "many-clusters":
        from .many_clusters import proving as many_clusters

        return many_clusters.proof_in(certificate)
    from .blocks import proving as blocks
    from .ensembles import proving as ensembles

    return (blocks if kind == "blocks" else ensembles).proof_in(certificate)
