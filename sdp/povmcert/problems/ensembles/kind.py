"""Users' own states, behind the interface of all kinds."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...certificates.document import issue
from ...certificates.matrix_proof import MatrixProof, prove_matrices
from ...certificates.sections import sealed, whole_numbers
from ...options.discriminate import DiscriminateOptions
from ...render.narrative import Narrative
from ...solvers.program import complex_form
from ...support.progress import announce
from ...support.workers import Workers
from ..interface import Claim, Kind, Matrices, Operators, Proof, Subject
from ..settings import Settings
from ..wording import optimum_lines
from .model import Ensemble, build_ensemble


@dataclass(frozen=True, eq=False)
class EnsembleOperators(Operators):
    proof: MatrixProof
    is_complex: bool

    def matrices(self) -> Matrices:
        (part,) = self.proof.parts
        elements, gamma = part.elements(), part.gamma * float(self.proof.cost.unit)
        if self.is_complex:
            return Matrices(complex_form(elements), 2 * complex_form(gamma))
        return Matrices(elements, gamma)


def problem_section(problem: Ensemble) -> dict[str, Any]:
    states, factors = problem.states, problem.states.factors
    if states.is_complex:
        factors = [np.hstack([factor.real, factor.imag]) for factor in factors]
    data = [[whole_numbers(vector) for vector in factor] for factor in factors]
    return {
        "states": sealed(states.name, "complex" if states.is_complex else "real", data),
        "cost": problem.cost.builtin or problem.cost.section(),
        "prior": problem.prior.section(),
    }


class Ensembles(Kind[DiscriminateOptions, Ensemble]):
    def build(self, options: DiscriminateOptions, workers: Workers) -> Ensemble:
        return build_ensemble(options.states, options.priors, options.cost)

    def prove(self, problem: Ensemble, settings: Settings) -> Proof:
        states, cost, prior = problem.states, problem.cost, problem.prior
        side, solver = states.dimension * (1 + states.is_complex), settings.solver_or("native")
        solver.require_capacity(len(cost.lower), side)
        announce("This SDP", solver.seconds(len(cost.lower), [side]))
        W = np.tensordot(cost.weighted(prior.weights), states.matrices(), 1)
        matrices = prove_matrices("dense", [W], [np.ones(side)], cost, solver)
        claim = Claim(matrices.optimum())
        sections = problem_section(problem), claim.to_dict(), matrices.to_dict()
        heading = f"{len(states.factors)} states of dimension {states.dimension}"
        return Proof(
            subject=Subject(None, states.dimension, cost.name, prior.name),
            claim=claim,
            method="dense",
            certificate=issue(*sections, settings.checkers),
            checked=settings.check,
            narrative=Narrative(
                f"{heading}, cost: {cost.name}, prior: {prior.name}",
                lines=tuple(optimum_lines(claim.optimum, matrices.report)),
            ),
            operators=EnsembleOperators(matrices, states.is_complex),
            notes=(*states.notes, *prior.notes, *matrices.notes()),
            sdp=matrices.report,
        )


KIND = Ensembles()
