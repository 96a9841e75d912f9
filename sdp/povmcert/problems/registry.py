"""The kinds of problem, and the way from a problem or a certificate to its kind's folder."""

from ..support.workers import Workers
from .many_clusters import proving as many_clusters
from .many_clusters.problem import ManyClusters
from .proof import Proof
from .settings import Settings
from .two_clusters import proving as two_clusters
from .two_clusters.problem import TwoClusters

ClusteringProblem = TwoClusters | ManyClusters


def prove(problem: ClusteringProblem, settings: Settings) -> Proof:
    if isinstance(problem, TwoClusters):
        return two_clusters.prove(problem, settings)
    return many_clusters.prove(problem, settings)


def proof_in(kind: str, certificate: str, workers: Workers) -> Proof:
    """The proof that a certificate stands for, once the checker has accepted it."""
    if kind == "two-clusters":
        return two_clusters.proof_in(certificate, workers)
    if kind == "many-clusters":
        return many_clusters.proof_in(certificate)
    from .ensembles import proving as ensembles  # It needs SciPy, which is slow to load.

    return ensembles.proof_in(certificate)
