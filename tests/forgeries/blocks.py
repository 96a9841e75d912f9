"""Forgeries of certificates about problems that split into blocks."""

from . import exactly, forged, plus
from .ensembles import GRAM, IMPOSSIBLE, real, times

POWER = "proof.copies.power.real"
# The overlap 0.99^3000 is not 1, so this proof that no state is ever identified is about others.
UNIDENTIFIABLE = {
    "method": "unidentifiable",
    "witness": {"frame": None, "relations": real([[1, -1]])},
}

FORGERIES = [
    ("claim.optimum.lower is not", forged("blocks-qubits", {"claim.optimum.lower": plus("1e-9")})),
    ("is not what the proof gives", forged("blocks-edge", {"proof.blocks.1": None})),
    ("claim.success should be null", forged("blocks-list", {"claim.success": exactly("1")})),
    ("candidate.cost.lower is not", forged("blocks-edge", {"claim.candidate.cost.lower": "0.9"})),
    ("candidate.loss.upper is not", forged("blocks-cyclic", {"claim.candidate.loss.upper": "1"})),
    ("listed twice", forged("blocks-list", {"problem.hypotheses.strings.1": "1100"})),
    ("depends on the labels", forged("blocks-list", {"problem.cost.formula": ["n01"]})),
    ("not shown to lie below", forged("blocks-kets", {f"{POWER}.1.0": times("1.000001")})),
    ("too far from the true one", forged("blocks-kets", {f"{POWER}.0.0": times("0.999999")})),
    ("needs exact states", forged("blocks-kets", {"proof.blocks.0": UNIDENTIFIABLE})),
    ("not shown to lie below", forged("blocks-repeats", {f"{POWER}.1.0": times("1.000001")})),
    ("is not what the proof gives", forged("blocks-unambiguous", {"proof.blocks.0": None})),
    ("not shown", forged("blocks-cyclic", {GRAM: IMPOSSIBLE})),
]

# The first guess takes what the others leave, and in a block of one dimension it may be as good.
# For kets that are all but orthogonal, the plain lower bound 0 serves as well as the dual.
# A relation among the vectors may stand twice.
STILL_TRUE = {
    "blocks-edge": "('proof', 'blocks', 0, 'witness', 'primal', 2",
    "blocks-list": "('proof', 'blocks', 0, 'witness', 'primal', 1",
    "blocks-qubits": "('proof', 'blocks', 0, 'witness', 'primal', 1",
    "blocks-kets": "('proof', 'blocks', 0, 'witness', 'dual', 0",
    "blocks-repeats": "('proof', 'blocks', 0, 'witness', 'dual', 1, 'real', 0) repeated",
    "blocks-unambiguous": (
        "('proof', 'blocks', 0, 'witness', 'dual', 0, 'real', 1) repeated",
        "('proof', 'blocks', 1, 'witness', 'relations', 'real', 0) repeated",
    ),
}
