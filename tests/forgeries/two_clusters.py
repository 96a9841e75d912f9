"""Forgeries of version 1 certificates."""

import json
from fractions import Fraction

import povmcert
from forgeries import exactly, forged, plus


def sector(k, n, a, b):
    return {"k": k, "n": n, "a": a, "b": b}


def with_smallest(name, statement="povm", ratio="4", monotone=False, smaller=()):
    smallest = {"statement": statement, "ratio": ratio, "monotone": monotone}
    return forged(name, {"claim.smallest": smallest, "proof.smaller": list(smaller)})


def recertified(document, **options):
    """An honest proof of another problem, with the document's claim to be the smallest."""
    other = json.loads(povmcert.certify(method="exact", **options).certificate)
    other["claim"]["smallest"], other["proof"]["smaller"] = (
        document["claim"]["smallest"],
        document["proof"]["smaller"],
    )
    return other


def scaled(vectors, factor):
    return [
        [[str(int(Fraction(x) * factor)) for x in vector] for vector in element]
        for element in vectors
    ]


SQUARED = with_smallest("table", smaller=[[], [[]]])

FORGERIES = [
    ("does not match its SHA-256", forged("table", {"problem.cost.name": "hamming"}, seal=False)),
    ("a prior is negative", forged("complex", {"problem.prior.by_hypothesis": ["-1", "2"]})),
    ("do not sum to 1", forged("complex", {"problem.prior.by_hypothesis": ["1/4", "1/2"]})),
    (
        "exceeds its upper bound",
        forged(
            "table",
            {"problem.cost.table.1.0.1": ["4", "3"], "problem.cost.table.1.1.2": ["4", "3"]},
        ),
    ),
    ("depends on the truth's labels", forged("table", {"problem.cost.table.1.0.1": "5"})),
    (
        "depends on the guess's labels",
        forged("table", {"problem.cost.table.2.0.1": "2", "problem.cost.table.2.2.1": "2"}),
    ),
    ("proof.primal names a sector that does not exist", forged("table", {"proof.primal.2.b": 0})),
    (
        "dual is not feasible",
        forged(
            "table",
            {
                "proof.dual.2": "1/36",
                "proof.primal.2": {"n": 2, "a": 0, "b": 0, "theta": "1/36"},
                "claim.optimum": exactly("25/18"),
            },
        ),
    ),
    (
        "costs more than its stated theta",
        forged(
            "table",
            {"proof.dual.2": "0", "proof.primal.2.theta": "0", "claim.optimum": exactly("4/3")},
        ),
    ),
    (
        "a duality gap remains",
        forged(
            "table",
            {"proof.dual.2": "0", "claim.optimum.lower": "4/3", "claim.optimum.exact": None},
        ),
    ),
    ("claim.optimum.lower is not", forged("infidelity", {"claim.optimum.lower": plus("1e-41")})),
    ("claim.optimum.upper is not", forged("infidelity", {"claim.optimum.upper": plus("-1e-41")})),
    ("claim.optimum.exact must be", forged("table", {"claim.optimum.exact": "1"})),
    ("claim.excess.lower is not", forged("table", {"claim.excess": exactly("1/2")})),
    ("claim.rule should be", forged("hamming", {"claim.rule.2": [3]})),
    ("claim.povm_optimal should be false", forged("table", {"claim.povm_optimal": True})),
    ("claim.eigenspace should be false", forged("infidelity", {"claim.eigenspace": None})),
    ("has a witness exactly where it fails", forged("table", {"claim.witnesses.povm": None})),
    ("first fails elsewhere", forged("infidelity", {"claim.witnesses.povm": sector(2, 0, 0, 2)})),
    ("is not a least sector", forged("table", {"claim.witnesses.povm": sector(2, 0, 0, 2)})),
    ("W - Gamma is not shown positive", forged("trine", {"proof.dual.0.gamma.1.0": plus(10**17)})),
    (
        "not shown to sum to at most 1",
        forged(
            "trine", {"proof.primal.0": lambda vectors: scaled(vectors, 1 + Fraction(6, 10**11))}
        ),
    ),
    ("claim.optimum.upper is not", forged("trine", {"claim.optimum.upper": "0.33333333333"})),
    ("verdicts and witnesses should be", forged("trine", {"claim.excess": exactly("0")})),
    ("claim.excess.upper is not", forged("block", {"claim.excess.upper": plus("-1e-9")})),
    ("claim.povm_optimal should be", forged("block", {"claim.povm_optimal": True})),
    ("rule, eigenspace, witnesses should be", forged("block", {"claim.eigenspace": True})),
    ("its prior uniform", recertified(SQUARED, N=4, cost="h^2", prior=[1, 4, "3.01"])),
    ("does not fail here", recertified(SQUARED, N=4, cost="hamming")),
    (
        "lacks the family's symmetry",
        recertified(SQUARED, N=4, cost="h^2 - (h == 2) * n_guess / 100"),
    ),
    ("out of the family's range", with_smallest("table", ratio="2", smaller=[[], [[]]])),
    (
        "is not monotone",
        recertified(with_smallest("table", monotone=True), N=6, cost="(h > 0) + 3 * (h == 2)"),
    ),
    ("a mixture is no distribution", forged("smallest-povm", {"proof.smaller.0.0": ["0"]})),
    ("is not ruled out", forged("smallest-povm", {"claim.smallest.ratio": "100"})),
    ("is not ruled out", forged("smallest-eigenspace", {"claim.smallest.monotone": False})),
]


# These edits leave a true claim with a valid proof: a tied guess, another precision of the
# checker's own enclosures, and a slightly different family that is ruled out just as well.
STILL_TRUE = {
    "hamming": ("('proof', 'primal', 2, 'n') = 3",),
    "block-trace": ("('proof', 'digits') = ",),
    "smallest-povm": ("('claim', 'smallest', 'ratio') = '",),
    "smallest-eigenspace": ("('claim', 'smallest', 'ratio') = '",),
}
