"""A whole certificate: either every field of its claim is proved, or an exception says why not."""

from importlib import import_module
from typing import Any

from .reading import Certificate, Malformed, Mapper, expect, fields, parse

FORMAT = "povmcert-certificate"
VERSIONS = (1, 2, 3)
SECTIONS = ("problem", "claim", "proof")
# The folder of each kind's part. Its file `certificate` has the function `check`.
PARTS = {
    "two-clusters": "two_clusters",
    "many-clusters": "many_clusters",
    "ensemble": "ensembles",
    "sweep": "sweeps",
    "blocks": "blocks",
}


def verify(data: bytes, mapper: Mapper | None = None) -> list[str]:
    """What the certificate proves, in lines of text. Raises Malformed or Rejected otherwise."""
    try:
        kind, certificate = read_certificate(parse(data))
        part = import_module(f".{PARTS[kind]}.certificate", __package__)
        return part.check(certificate, mapper or Mapper())
    except RecursionError:
        raise Malformed("the JSON is nested too deeply") from None


def read_certificate(document: Any) -> tuple[str, Certificate]:
    """Its kind, and its sections."""
    expect(isinstance(document, dict) and "format" in document, "not a certificate: no `format`")
    name, version = fields(document["format"], "format", "name", "version")
    expect(name == FORMAT, f"not a certificate: format.name is not {FORMAT}")
    expect(
        type(version) is int and version in VERSIONS,
        "unknown format version: this checker reads versions 1 to 3; use a newer checker",
    )
    if version == 1:
        _, problem, claim, proof = fields(document, "the file", "format", *SECTIONS)
        kind = "ensemble" if isinstance(problem, dict) and "states" in problem else "two-clusters"
    else:
        _, kind, problem, claim, proof = fields(document, "the file", "format", "kind", *SECTIONS)
        expect(kind in list(PARTS), "unknown kind of certificate; use a newer checker")
    return kind, Certificate(version, problem, claim, proof)
