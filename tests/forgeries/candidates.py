"""Forged claims about a rule or a measurement of the user's own."""

from fractions import Fraction

from . import exactly, forged, plus

# The other guess is just as good.
STILL_TRUE = {"candidate-tie": "('proof', 'primal', 0, 'n') = 1"}


def scaled(factor):
    return lambda element: [[str(int(int(x) * factor)) for x in vector] for vector in element]


def exchanged(elements):
    return elements[::-1]


FORGERIES = [
    (
        "claim.loss_by_irrep[2] is not the exact value",
        forged("candidate-rule", {"claim.loss_by_irrep.2": exactly("0")}),
    ),
    (
        "claim.loss_by_irrep[1] is not the exact value",
        forged("candidate-rule", {"problem.candidate.rule.1": 2}),
    ),
    (
        "claim.candidate.cost is not the exact value",
        forged("candidate-pretty-good", {"claim.candidate.cost": exactly("17/18")}),
    ),
    (
        "claim.candidate.loss is not the exact value",
        forged(
            "candidate-pretty-good",
            {"claim.candidate.loss": exactly("0"), "claim.candidate.optimal": True},
        ),
    ),
    (
        "claim.candidate.cost.upper is not",
        forged("candidate-enclosed", {"claim.candidate.cost.upper": plus("-1e-39")}),
    ),
    (
        "candidate.cost.lower is not",
        forged(
            "candidate-rule",
            {
                "format.version": 3,
                "claim.candidate.cost": {"exact": None, "lower": "0", "upper": "9"},
            },
        ),
    ),
    # A tie of two irrational values is no proof that the rule loses nothing.
    (
        "claim.loss_by_irrep[0].upper is not",
        forged("candidate-tie", {"claim.loss_by_irrep.0": exactly("0")}),
    ),
    ("name and verdict should be", forged("candidate-rule", {"claim.candidate.optimal": True})),
    ("name and verdict should be", forged("candidate-listed", {"claim.candidate.name": "mine"})),
    (
        "elements are not shown to sum to at most 1",
        forged(
            "candidate-listed", {"problem.candidate.complex.1": scaled(1 + Fraction(1, 10**12))}
        ),
    ),
    (
        "do not sum to 1 on the state",
        forged("candidate-listed", {"problem.candidate.complex.0": scaled(Fraction(1, 2))}),
    ),
    (
        "claim.candidate.cost.lower is not",
        forged("candidate-listed", {"problem.candidate.complex": exchanged}),
    ),
    (
        "claim.candidate.loss.lower is not",
        forged("candidate-listed", {"claim.candidate.loss.lower": plus("1e-11")}),
    ),
    (
        "singular values miss by more than its error",
        forged("candidate-no-symmetry", {"proof.candidate.0.left": scaled(1 + Fraction(1, 10**9))}),
    ),
    (
        "singular values miss by more than its error",
        forged("candidate-no-symmetry", {"proof.candidate.1.right": exchanged}),
    ),
]
