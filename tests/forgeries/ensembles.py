"""Forgeries of version 2 certificates about users' own states."""

from dataclasses import replace
from fractions import Fraction

from povmcert.problems.ensembles.states import states_in

from . import exactly, forged, plus

GRAM = "problem.states.gram.matrix"
WITNESS = "proof.witness"


def times(factor):
    return lambda text: str(int(int(text) * Fraction(factor)))


def real(rows, denominator=1):
    listed = [[str(entry) for entry in row] for row in rows]
    return {"denominator": str(denominator), "real": listed, "imag": None}


# Two kets with the overlap 1 + 1e-20 do not exist, though a factor comes as near as rounding.
IMPOSSIBLE = real([[10**20], [10**20 + 1, 10**20]], 10**20)
NO_SUCH_STATES = forged(
    "ensemble-cyclic",
    {
        GRAM: IMPOSSIBLE,
        "proof.method": "dense",
        WITNESS: {
            "factor": {"coordinates": real([[1, 1]]), "frame": None},
            "dual": {"unit": "0.1", "gamma": [["4"]]},
            "primal": [[], []],
        },
    },
)
UNEQUAL = forged("ensemble-root", {"proof.candidate": "cyclic"})
# An imaginary overlap, with the true proof of its optimum.
NOT_CIRCULANT = forged(
    "ensemble-cyclic",
    {
        f"{GRAM}.real.1.0": "0",
        f"{GRAM}.imag": [["0"], ["3", "0"]],
        **{
            f"{WITNESS}.{key}": lambda matrix: (
                matrix
                | {
                    "real": [matrix["real"][0], ["0", matrix["real"][1][1]]],
                    "imag": [["0"], [matrix["real"][1][0], "0"]],
                }
            )
            for key in ("root", "cholesky")
        },
    },
)


def with_gram_matrix(document):
    """The listed vectors move from the problem into the proof, which could turn them at will."""
    states = states_in(document["problem"]["states"])
    document["problem"]["states"] = replace(states, is_listed=False).section()
    factor = {"coordinates": states.vectors.section(), "frame": None}
    document["proof"]["witness"]["factor"] = document["proof"]["candidate"]["factor"] = factor
    return document


FORGERIES = [
    ("a Gram matrix fixes no basis", with_gram_matrix(forged("ensemble-given", {}))),
    ("claim.optimum.lower is not", forged("ensemble-root", {"claim.optimum.lower": plus("1e-14")})),
    ("claim.success should be null", forged("ensemble-dense", {"claim.success": exactly("1")})),
    ("claim.success.upper is not", forged("ensemble-root", {"claim.success.upper": "1"})),
    (
        "the frame does not give the Gram matrix",
        forged("ensemble-unidentifiable", {f"{GRAM}.real.2.0": "0"}),
    ),
    ("not shown to be that of any states", NO_SUCH_STATES),
    ("too far from the Gram matrix", forged("ensemble-dense", {f"{GRAM}.real.2.0": "0"})),
    (
        "sign is not shown to lie between",
        forged("ensemble-helstrom", {f"{WITNESS}.sign.denominator": times("0.999")}),
    ),
    ("Y is not shown to lie above", forged("ensemble-helstrom", {f"{WITNESS}.margin": "-1"})),
    (
        "the root is not shown positive",
        forged("ensemble-cyclic", {f"{WITNESS}.root": real([[3], [9, 3]])}),
    ),
    (
        "G - P W P is not shown positive",
        forged("ensemble-cyclic", {f"{WITNESS}.weights.denominator": times("0.999")}),
    ),
    ("larger than the spill allows", forged("ensemble-cyclic", {f"{WITNESS}.spill": "0"})),
    ("the guess 2 can be wrong", forged("ensemble-unambiguous", {f"{WITNESS}.rows.real.0.0": "1"})),
    (
        "elements are not shown to sum to at most 1",
        forged("ensemble-unambiguous", {f"{WITNESS}.rows.real.0.1": times("1.001")}),
    ),
    (
        "dual is not shown feasible for the state 0",
        forged("ensemble-unambiguous", {f"{WITNESS}.dual": lambda factors: factors[:1]}),
    ),
    (
        "relations are not shown to hold",
        forged("ensemble-unidentifiable", {f"{WITNESS}.relations": real([[2, 2, -2]])}),
    ),
    (
        "the element 0 can name the true state",
        forged("ensemble-certain", {f"{WITNESS}.elements": lambda listed: listed[::-1]}),
    ),
    (
        "the element 0 is not shown positive",
        forged("ensemble-certain", {f"{WITNESS}.elements.0.weights.real.0.0": times(-1)}),
    ),
    ("do not sum to exactly 1", forged("ensemble-certain", {f"{WITNESS}.elements.0": None})),
    ("the prior is not uniform", UNEQUAL),
    ("is not circulant", NOT_CIRCULANT),
    ("candidate.cost.lower is not", forged("ensemble-cyclic", {"claim.candidate.cost.lower": "0"})),
    ("candidate.loss.upper is not", forged("ensemble-cyclic", {"claim.candidate.loss.upper": "1"})),
]

# A singular metric that is plainly positive, a sign that moves by 1e-25, and a relation said twice.
STILL_TRUE = {
    "ensemble-dense": "('proof', 'witness', 'factor', 'frame') = None",
    "ensemble-helstrom": "('proof', 'witness', 'sign', ",
    "ensemble-unambiguous": "('proof', 'witness', 'dual', 1, 'real', 0) repeated",
    "ensemble-unidentifiable": "('proof', 'witness', 'relations', 'real', 0) repeated",
}
