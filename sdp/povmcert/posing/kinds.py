"""The kinds of clustering problem, and what `certify`, `table` and `scan` need of each.

All but two clusters are imported on first use, so that the commonest command starts quickly.
"""

from typing import Any, Protocol

from ..options.certify import CertifyOptions
from ..problems.proof import MAX_N
from ..problems.registry import Problem
from ..remarks import Account
from ..support.arguments import integer
from ..support.arrays import Array
from ..support.workers import Work, Workers
from .two_clusters import problem as two_clusters


class ClusteringKind(Protocol):
    """The file `problem` of a kind's folder has all of these."""

    DEFAULT_COSTS: tuple[str, ...]  # of a table or a scan

    def require_feasible(self, options: CertifyOptions) -> None:
        """Refuses at once what is past a limit, and any option that has no meaning here."""

    def estimate(self, options: CertifyOptions, problem: Any = None) -> Work:
        """It guides notices, and the number of workers. With the problem, only what is left."""

    def pose(self, options: CertifyOptions, workers: Workers) -> tuple[Problem, Account]:
        """Reads the user's files, and runs the user's functions."""

    def identity(self, options: CertifyOptions, problem: Any) -> list[object]:
        """What, beside N and d, makes it the same case of a scan. A function's comes posed."""


class FullKind(ClusteringKind, Protocol):
    """One in which every clustering can occur."""

    def clusterings(self, options: CertifyOptions) -> Array:
        """One row of labels for each hypothesis."""

    def states(self, options: CertifyOptions) -> Array:
        """Their density matrices."""


def kind_for(options: CertifyOptions) -> ClusteringKind:
    if options.hypotheses is None:
        return full_kind_for(options)
    from .blocks import hypotheses

    return hypotheses


def full_kind_for(options: CertifyOptions) -> FullKind:
    if options.clusters is None or integer(options.clusters, "clusters", 2, MAX_N) == 2:
        return two_clusters
    from .many_clusters import problem as many_clusters

    return many_clusters
