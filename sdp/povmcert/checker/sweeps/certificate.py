"""The keys of a sweep's certificate, and the checks that they call for."""

from ..reading import Certificate, Mapper, expect, fields, require_same
from .affine import Affine
from .complete import check_complete
from .dimension import Dimension
from .points import check_points

PROBLEM = ("N", "d", "cost", "prior", "parameter", "from", "to")
METHODS = ("dimension", "affine", "points")


def check(certificate: Certificate, mapper: Mapper) -> list[str]:
    _, section, claim, proof = certificate
    fields(section, "problem", *PROBLEM)
    fields(claim, "claim", "complete", "pieces", "optimum")
    method = proof.get("method") if isinstance(proof, dict) else None
    expect(method in METHODS, "proof.method must be dimension, affine or points")
    require_same(claim["complete"], method != "points", "claim.complete")
    if method == "points":
        _, points = fields(proof, "proof", "method", "points")
        return check_points(section, claim, points, mapper)
    _, irreps = fields(proof, "proof", "method", "irreps")
    axis = Dimension(section, mapper) if method == "dimension" else Affine(section, mapper)
    return check_complete(axis, section["parameter"], claim, irreps, mapper)
