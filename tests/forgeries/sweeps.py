"""Forgeries of sweeps. Most keep the claim and the proof in step, as a careful forger would."""

import json

from samples import load, resealed

import povmcert

from . import forged, plus


def hamming_as(cost):
    return forged("sweep-d", {"problem.cost": {"name": "h", "sha256": ""} | cost})


def enclosed_hamming():
    """The true costs may lie above these lower ends."""
    table = json.loads(povmcert.certify(6, cost="sqrt(h^2)", method="exact").certificate)
    parts = table["problem"]["cost"]["table"]
    return hamming_as({"table": [[[[x, "9"] for x in row] for row in part] for part in parts]})


def moved_in_d(start):
    return forged(
        "sweep-d",
        {
            "claim.pieces.1.to": str(start - 1),
            "claim.pieces.2.from": str(start),
            "claim.optimum.1.from": str(start),
            "proof.irreps.1.least.1.from": str(start),
        },
    )


def moved_in_t(value):
    places = [f"claim.pieces.{end}" for end in ("0.to", "1.from", "1.to", "2.from")]
    places += [
        "claim.optimum.1.above",
        "proof.irreps.2.least.1.from",
        "proof.irreps.2.least.2.above",
    ]
    return forged("sweep-affine", dict.fromkeys(places, value))


def without(position):
    return lambda items: items[:position] + items[position + 1 :]


def with_steps(text):
    return forged("sweep-affine", {"problem.cost.formula": text.split()})


def only_for_a_while():
    """The guess n = 3 is best in the irrep k = 1 up to d = 7, and is claimed for ever."""
    endless = {"claim.pieces.1.to": None, "claim.pieces.1.includes_to": False}
    dropped = {"claim.pieces": without(2), "claim.optimum": without(1)}
    return forged("sweep-d", endless | dropped | {"proof.irreps.1.least": without(1)})


def without_the_tie():
    """The point t = 1/2 is given to the piece on its left, and the tie is claimed for all of it."""
    changes = {"claim.pieces": without(0), "claim.pieces.0.from": "0"}
    return forged("sweep-affine", changes | {"proof.irreps.2.least": without(1)})


def with_another_point(**problem):
    document = load("sweep-points-formula")
    other = json.loads(povmcert.certify(2, cost="h*2^2", method="exact", **problem).certificate)
    document["proof"]["points"][1] |= {key: other[key] for key in ("problem", "claim", "proof")}
    return resealed(document)


def on_one_value():
    document = forged("sweep-affine", {"problem.to": "0", "claim.optimum": lambda steps: steps[:1]})
    document["proof"]["irreps"][2]["least"][1:] = []
    return document


STEP = {"sector": [0, 0, 0]}

FORGERIES = [
    ("not shown to stay least in the irrep k = 1", moved_in_d(9)),
    ("not shown to stay least in the irrep k = 1", moved_in_d(7)),
    ("not shown to stay least in the irrep k = 2", moved_in_t("500001/1000000")),
    ("not shown to stay least in the irrep k = 2", moved_in_t("499999/1000000")),
    ("not shown to stay least in the irrep k = 1", only_for_a_while()),
    ("a tie holds for only a part", without_the_tie()),
    ("there are 3 pieces", forged("sweep-d", {"claim.pieces": without(2)})),
    ("claim.pieces[1].to should be", forged("sweep-d", {"claim.pieces.1.to": "8"})),
    (
        "claim.pieces[0].eigenspace should be",
        forged("sweep-points-prior", {"claim.pieces.0.eigenspace": False}),
    ),
    ("claim.optimum is not what", forged("sweep-d", {"claim.optimum.1.numerator.3": plus(1)})),
    ("claim.optimum is not what", forged("sweep-affine", {"claim.optimum.1.scale": "19"})),
    (
        "claim.optimum is not what",
        forged(
            "sweep-affine",
            {
                "claim.optimum": lambda old: [
                    old[0],
                    old[0] | {"from": "1/2", "scale": "19"},
                    old[1],
                ]
            },
        ),
    ),
    ("scale of an optimum must be positive", forged("sweep-d", {"claim.optimum.0.scale": "0"})),
    ("claim.complete should be false", forged("sweep-points-formula", {"claim.complete": True})),
    ("claim.optimum should be null", forged("sweep-points-formula", {"claim.optimum": []})),
    ("the cost depends on d", hamming_as({"formula": ["h", "d", "1", "-", "^"]})),
    ("needs an exact cost", enclosed_hamming()),
    ("the range is empty", on_one_value()),
    # Each of these has the sample's costs at t = 0 and at t = 1.
    ("not shown to be affine", with_steps("h t t * h 2 ^ h - * +")),
    ("not shown to be affine", with_steps("h h 2 ^ h - t 2 t - / * +")),
    ("not shown to be affine", with_steps("h t floor h 2 ^ h - * +")),
    ("not shown to be affine", with_steps("h t 1 + ^")),
    ("not shown to be affine", with_steps("h t 0 > h 2 ^ h - * +")),
    ("starts outside the range", forged("sweep-d", {"proof.irreps.1.least.1.from": "15/2"})),
    (
        "starts outside the range",
        forged("sweep-affine", {"proof.irreps.0.least": lambda old: [*old, {"above": "1"} | STEP]}),
    ),
    (
        "steps of least are out of order",
        forged("sweep-d", {"proof.irreps.0.least": lambda old: [*old, {"from": "1"} | STEP]}),
    ),
    ("must begin where the range does", forged("sweep-d", {"proof.irreps.0.least.0.from": "3"})),
    (
        "a sector that does not exist",
        forged("sweep-d", {"proof.irreps.1.least.0.sector": [0, 0, 0]}),
    ),
    (
        "eigenspace is not shown to hold",
        forged("sweep-witness", {"proof.irreps.1.eigenspace": lambda steps: steps[:1]}),
    ),
    (
        "a witness needs a guess",
        forged("sweep-d", {"proof.irreps.1.eigenspace.0.witness": [0, 0, 1]}),
    ),
    (
        "a witness is not shown to stay below",
        forged("sweep-d", {"proof.irreps.1.eigenspace.0.witness": [3, 0, 1]}),
    ),
    (
        "the points are out of order",
        forged("sweep-points-formula", {"proof.points": lambda old: [*old, old[0]]}),
    ),
    ("do not span the range", forged("sweep-points-formula", {"problem.to": "3"})),
    ("a point's N and d should be", with_another_point(d=3)),
    ("a point has another prior", with_another_point(prior="sizes")),
    (
        "a point has another formula",
        forged("sweep-points-formula", {"problem.cost.formula.2": "3"}),
    ),
    (
        "not labelled with its value",
        forged(
            "sweep-points-prior",
            {"proof.points.1.at": "5", "problem.to": "5", "claim.pieces.0.to": "5"},
        ),
    ),
]

# These edits name another of the sectors that are tied, which leaves the proof valid.
STILL_TRUE = {
    "sweep-d": ("('proof', 'irreps', 2, 'least', 0, 'sector', 0) = 3",),
    "sweep-witness": (
        "('proof', 'irreps', 0, 'least', 1, 'sector', 0) = 1",
        "('proof', 'irreps', 1, 'least', 1, 'sector', 2) = 1",
        "('proof', 'irreps', 1, 'least', 2, 'sector', 0) = 1",
    ),
}
