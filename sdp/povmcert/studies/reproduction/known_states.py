"""The paper's claims about known states, by the general SDP."""

from fractions import Fraction
from functools import reduce
from itertools import product

import numpy as np

from ...analytic import quantum
from ...options.discriminate import DiscriminateOptions
from ...posing.ensembles.problem import exact_ensemble, read_question
from ...problems.ensembles.proving import prove
from ...problems.settings import Settings
from ...results.reproduction import Finding
from ...support.bounds import Bounds
from .chapter import Chapter, Report, status

OVERLAP = Fraction(3, 5)


def optimum_of(options: DiscriminateOptions) -> Bounds:
    problem, _ = exact_ensemble(read_question(options))
    return prove(problem, Settings()).claim.optimum


def known_states(N: int = 3, overlap: Fraction = OVERLAP) -> list[Finding]:
    pair = np.array([[1, 0], [float(overlap), float(1 - overlap**2) ** 0.5]])
    kets = np.array([reduce(np.kron, pair[list(bits)]) for bits in product((0, 1), repeat=N)])
    projectors = np.einsum("xi,xj->xij", kets, kets)
    unlabelled = ((projectors + projectors[::-1]) / 2)[: len(kets) // 2]
    findings = []
    for name, states, formula in (
        ("labelled", kets, quantum.known_labelled_at(N, overlap).lower),
        ("up to complement", unlabelled, quantum.known_up_to_complement_at(N, overlap)),
    ):
        error = optimum_of(DiscriminateOptions(states))
        findings.append(
            Finding(
                f"Known quantum states, {name}: measuring one by one is optimal",
                f"{formula} at N = {N} and overlap {overlap}",
                f"{1 - float(error):.7f}, proved by the general SDP",
                status(error.lower <= 1 - formula <= error.upper),
            )
        )
    return findings


def unambiguous(most: int = 6, overlap: Fraction = OVERLAP) -> Finding:
    """The 2^N strings of two kets, by their exact Gram matrix, over all joint measurements."""
    pair, agrees = np.array([[1, overlap], [overlap, 1]], dtype=object), True
    for N in range(1, most + 1):
        gram = reduce(np.kron, [pair] * N)
        success = 1 - optimum_of(DiscriminateOptions(gram, gram=True, strategy="unambiguous"))
        formula = quantum.unambiguous_at(N, overlap)
        agrees &= success.lower <= formula <= success.upper and success.width < Fraction(1, 10**9)
    return Finding(
        "Known quantum states, unambiguously: the success probability is (1 - c)^N",
        f"{formula} at N = {most} and overlap {overlap}",
        f"{float(success):.7f}; at each N up to {most}, no joint measurement does better by 1e-9",
        status(agrees),
    )


def chapter(report: Report) -> Chapter:
    return Chapter([*known_states(), unambiguous()])
