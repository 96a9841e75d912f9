"""The kinds of problem, by the names that their certificates carry. Imported on first use."""

from importlib import import_module
from typing import Any

from ..options.certify import CertifyOptions
from ..support.arguments import integer
from .interface import MAX_N, ClusteringKind, Kind

# The folder of each kind. Its file `kind` has the object KIND.
KINDS = {
    "two-clusters": "two_clusters",
    "many-clusters": "many_clusters",
    "ensemble": "ensembles",
}


def kind_named(name: str) -> Kind[Any, Any]:
    return import_module(f".{KINDS[name]}.kind", __package__).KIND


def kind_for(options: CertifyOptions) -> ClusteringKind[Any]:
    if options.clusters is not None:
        integer(options.clusters, "clusters", 2, MAX_N)
    kinds = map(kind_named, KINDS)
    return next(kind for kind in kinds if isinstance(kind, ClusteringKind) and kind.takes(options))
