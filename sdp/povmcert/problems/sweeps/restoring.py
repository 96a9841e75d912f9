"""A sweep from its certificate, which the checker has accepted."""

from fractions import Fraction
from typing import Any

from ...readers.account import Account
from ...support.bounds import Bounds
from .model import Findings, Range, Span, Start, State, SweepProof, SweptPiece
from .quotients import Quotient

LABELS = "Names are the file's labels; `povmcert check` says what they stand for."


def read_piece(piece: dict[str, Any], optimum: dict[Start, Quotient], over_d: bool) -> SweptPiece:
    high = None if piece["to"] is None else Fraction(piece["to"])
    span = Span(Fraction(piece["from"]), high, piece["includes_from"], piece["includes_to"])
    rule = tuple(None if sizes is None else tuple(sizes) for sizes in piece["rule"])
    state = State(rule, piece["povm_optimal"], piece["eigenspace"])
    if not optimum:
        return SweptPiece(span, state)
    first = Start(span.low, not span.includes_low)
    end = None if high is None else Start(high, span.includes_high)
    later = [start for start in optimum if first < start and (end is None or start < end)]
    parts = []
    for start, stop in zip([first, *later], [*later, None], strict=True):
        part = span._replace(low=start.value, includes_low=not start.above)
        if stop is not None:
            last = stop.value - 1 if over_d else stop.value
            part = part._replace(high=last, includes_high=over_d or stop.above)
        parts.append((part, optimum[max(place for place in optimum if place <= start)]))
    return SweptPiece(span, state, tuple(parts))


def label(document: dict[str, Any], key: str) -> str:
    part = document["problem"][key]
    if part is None:
        name: str = document["proof"]["points"][0]["problem"][key]["name"]
        return name.rpartition(" at ")[0]
    return part if isinstance(part, str) else str(part["name"])


def restored_proof(text: str, document: dict[str, Any]) -> SweepProof:
    problem, claim, proof = (document[key] for key in ("problem", "claim", "proof"))
    optimum = {
        Start(Fraction(step.get("from") or step["above"]), "above" in step): Quotient(
            tuple(int(Fraction(coefficient)) for coefficient in step["numerator"]),
            int(Fraction(step["scale"])),
            tuple(step["shifts"]),
        )
        for step in claim["optimum"] or ()
    }
    points = {
        Fraction(point["at"]): Bounds(
            *(Fraction(point["claim"]["optimum"][end]) for end in ("lower", "upper"))
        )
        for point in proof.get("points", ())
    }
    pieces = [read_piece(piece, optimum, problem["to"] is None) for piece in claim["pieces"]]
    last = None if problem["to"] is None else Fraction(problem["to"])
    named = isinstance(problem["cost"], str) and isinstance(problem["prior"], str)
    return SweepProof(
        N=problem["N"],
        d=problem["d"],
        over=Range(problem["parameter"], Fraction(problem["from"]), last),
        cost=label(document, "cost"),
        prior=label(document, "prior"),
        recipe=None,
        findings=Findings(pieces, [], points or None, proof),
        certificate=text,
        checked=True,
        account=Account(notes=() if named else (LABELS,)),
    )
