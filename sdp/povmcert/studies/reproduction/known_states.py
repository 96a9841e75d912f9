"""The paper's claims about known states, by the general SDP."""

from fractions import Fraction
from functools import reduce
from itertools import product

import numpy as np

from ...analytic import quantum
from ...problems.ensembles.kind import Ensembles
from ...problems.ensembles.model import build_ensemble
from ...problems.settings import Settings
from ...results.reproduction import Finding
from .chapter import Chapter, Report, status


def known_states(N: int = 3, overlap: Fraction = Fraction(3, 5)) -> list[Finding]:
    pair = np.array([[1, 0], [float(overlap), float(1 - overlap**2) ** 0.5]])
    kets = np.array([reduce(np.kron, pair[list(bits)]) for bits in product((0, 1), repeat=N)])
    projectors = np.einsum("xi,xj->xij", kets, kets)
    unlabelled = ((projectors + projectors[::-1]) / 2)[: len(kets) // 2]
    findings = []
    for name, states, formula in (
        ("labelled", kets, quantum.known_labelled_at(N, overlap).lower),
        ("up to complement", unlabelled, quantum.known_up_to_complement_at(N, overlap)),
    ):
        error = Ensembles().prove(build_ensemble(states, None, None), Settings()).claim.optimum
        findings.append(
            Finding(
                f"Known quantum states, {name}: measuring one by one is optimal",
                f"{formula} at N = {N} and overlap {overlap}",
                f"{1 - float(error):.7f}, proved by the general SDP",
                status(error.lower <= 1 - formula <= error.upper),
            )
        )
    return findings


def chapter(report: Report) -> Chapter:
    return Chapter(known_states())
