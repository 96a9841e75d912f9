"""What a certificate claims, and the sector proof of it."""

from dataclasses import dataclass, field
from typing import Any

from ..solvers.verdicts import ExactSolution
from ..support.numbers import Bounds, decimal_text, fraction_text
from ..symmetry.dimensions import Sector

STATEMENTS = ("povm", "eigenspace")


@dataclass(frozen=True)
class Claim:
    optimum: Bounds
    excess: Bounds | None = None
    rule: tuple[tuple[int, ...] | None, ...] | None = None
    povm_optimal: bool | None = None
    eigenspace: bool | None = None
    witnesses: dict[str, Sector | None] = field(default_factory=lambda: dict.fromkeys(STATEMENTS))

    def to_dict(self) -> dict[str, Any]:
        return {
            "optimum": self.optimum.to_dict(),
            "excess": self.excess and self.excess.to_dict(),
            "rule": self.rule and [sizes and list(sizes) for sizes in self.rule],
            "povm_optimal": self.povm_optimal,
            "eigenspace": self.eigenspace,
            "witnesses": {key: it and it._asdict() for key, it in self.witnesses.items()},
        }


def exact_claim(solution: ExactSolution) -> Claim:
    return Claim(
        solution.optimum,
        solution.excess,
        tuple(irrep.rule for irrep in solution.irreps),
        solution.povm_optimal,
        solution.eigenspace,
        {"povm": solution.povm_witness, "eigenspace": solution.eigenspace_witness},
    )


def sector_proof(solution: ExactSolution) -> dict[str, Any]:
    text = decimal_text if solution.problem.cost.width else fraction_text
    return {
        "method": "sectors",
        "dual": [text(irrep.level.lower) for irrep in solution.irreps],
        "primal": [
            {"n": it.sector.n, "a": it.sector.a, "b": it.sector.b, "theta": text(it.level.upper)}
            for it in solution.irreps
        ],
    }
