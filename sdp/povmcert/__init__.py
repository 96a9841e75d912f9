"""Optimal quantum measurements, with proofs that need nothing but Python to check.

The names in `__all__` are the public interface; the subpackages are not. Each is imported on first
use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .support.version import VERSION as _VERSION

if TYPE_CHECKING:
    from .api.certify import certify
    from .api.check import check, export_checker, load
    from .api.definitions import classical_guess, clusterings, costs, hypothesis_states, template
    from .api.discriminate import discriminate
    from .api.plot import plot
    from .api.refute import refute
    from .api.reproduce import reproduce
    from .api.scan import scan
    from .api.simulate import simulate
    from .api.sweep import sweep
    from .api.tables import compare, table
    from .certificates.candidate import Candidate
    from .results.result import Result
    from .results.table import Table
    from .support.bounds import Bounds
    from .support.errors import InputError, PovmcertError, ProofError, SolverError

__version__ = _VERSION
__all__ = [
    "Bounds", "Candidate", "InputError", "PovmcertError", "ProofError", "Result", "SolverError",
    "Table", "certify", "check", "classical_guess", "clusterings", "compare", "costs",
    "discriminate", "export_checker", "hypothesis_states", "load", "plot", "refute", "reproduce",
    "scan", "simulate", "sweep", "table", "template",
]  # fmt: skip

_HOMES = {
    "api.certify": ("certify",),
    "api.check": ("check", "export_checker", "load"),
    "api.definitions": ("classical_guess", "clusterings", "costs", "hypothesis_states", "template"),
    "api.discriminate": ("discriminate",),
    "api.plot": ("plot",),
    "api.refute": ("refute",),
    "api.reproduce": ("reproduce",),
    "api.scan": ("scan",),
    "api.simulate": ("simulate",),
    "api.sweep": ("sweep",),
    "api.tables": ("compare", "table"),
    "certificates.candidate": ("Candidate",),
    "results.result": ("Result",),
    "results.table": ("Table",),
    "support.errors": ("InputError", "PovmcertError", "ProofError", "SolverError"),
    "support.bounds": ("Bounds",),
}

if not TYPE_CHECKING:  # Type checkers would take any misspelt name for an attribute.

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
