"""Forgeries of certificates about three or more clusters."""

from forgeries import exactly, forged, plus


def moved_level(amount):
    return {"proof.levels.1.0": plus(amount), "proof.levels.1.1": plus(amount)}


FORGERIES = [
    (
        "two pairs that a permutation joins",
        forged("clusters-enclosed", {"problem.cost.pairs": lambda pairs: [pairs[1], *pairs[1:]]}),
    ),
    ("not feasible in the irrep [4, 1]", forged("clusters-hamming", moved_level("1e-30"))),
    ("no measurement reaches the upper level", forged("clusters-hamming", moved_level("-1e-30"))),
    ("claim.optimum.lower", forged("clusters-error", {"claim.optimum": exactly("99/100")})),
    ("claim.excess.lower", forged("clusters-hamming", {"claim.excess": exactly("0")})),
    ("claim.povm_optimal should", forged("clusters-hamming", {"claim.povm_optimal": True})),
    ("claim.povm_by_irrep should", forged("clusters-hamming", {"claim.povm_by_irrep.1": True})),
    ("an item of claim.shapes", forged("clusters-error", {"claim.shapes.0.guesses": [[3, 1]]})),
    ("claim.optimum.lower", forged("clusters-dense", {"claim.optimum": exactly("9")})),
    (
        "claim.candidate.cost.lower",
        forged("clusters-pretty-good", {"claim.candidate.cost": exactly("2")}),
    ),
    (
        "claim.candidate.loss.lower",
        forged("clusters-pretty-good", {"claim.candidate.loss": exactly("0")}),
    ),
]

# A dense proof takes its optimum from its matrices, so a higher upper level may change nothing.
STILL_TRUE = {"clusters-dense": ("('proof', 'levels', 0, 1) = ", "('proof', 'levels', 1, 1) = ")}
