"""A sweep read back from its certificate, as docs/certificates.md specifies that."""

from fractions import Fraction

from ...certificates.document import Section
from ...certificates.sections import label_in
from ...support.bounds import bounds_in
from ...support.workers import SERIAL
from ..two_clusters.certificate import problem_in
from ..two_clusters.verdicts import judge_irreps
from .pieces import Findings, IrrepState, Span, Start, State, SweptPiece, at_each, equal_runs
from .problem import Range
from .quotients import Quotient


def piece_in(piece: Section, optimum: dict[Start, Quotient], over_d: bool) -> SweptPiece:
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


def name_in(document: Section, key: str) -> str:
    part = document["problem"][key]
    if part is None:
        name: str = document["proof"]["points"][0]["problem"][key]["name"]
        return name.rpartition(" at ")[0]
    return label_in(part)


def start_in(step: Section) -> Start:
    return Start(Fraction(step.get("from") or step["above"]), "above" in step)


def findings_in(document: Section) -> Findings:
    claim, proof, over_d = document["claim"], document["proof"], document["problem"]["to"] is None
    optimum = {
        start_in(step): Quotient(
            tuple(int(Fraction(coefficient)) for coefficient in step["numerator"]),
            int(Fraction(step["scale"])),
            tuple(step["shifts"]),
        )
        for step in claim["optimum"] or ()
    }
    points = {
        Fraction(point["at"]): bounds_in(point["claim"]["optimum"])
        for point in proof.get("points", ())
    }
    return Findings(
        [piece_in(piece, optimum, over_d) for piece in claim["pieces"]], points or None, proof
    )


def states_along_range(
    findings: Findings, over: Range, k: int
) -> tuple[list[Span], list[IrrepState]]:
    """Of one irrep, between all the places at which its steps or the pieces change."""
    steps = findings.proof["irreps"][k]
    sizes = {
        Start(piece.span.low, not piece.span.includes_low): piece.state.rule[k]
        for piece in findings.pieces
    }
    povm = {start_in(step): not any(step["sector"][1:]) for step in steps["least"]}
    eigenspace = {start_in(step): step["witness"] is None for step in steps["eigenspace"]}
    starts = sorted({*sizes, *povm, *eigenspace})
    states = map(
        IrrepState, at_each(sizes, starts), at_each(povm, starts), at_each(eigenspace, starts)
    )
    return list(map(over.span, starts, [*starts[1:], None])), list(states)


def pieces_by_irrep(findings: Findings, over: Range) -> list[list[tuple[Span, IrrepState]]]:
    """For each k, its own maximal pieces. A point's certificate lists none, so they are found."""
    if findings.points is None:
        rows = [states_along_range(findings, over, k) for k in range(len(findings.proof["irreps"]))]
    else:
        spans = [Span(value, value) for value in findings.points]
        judged = (judge_irreps(problem_in(point, SERIAL)) for point in findings.proof["points"])
        rows = [
            (spans, [IrrepState(irrep.rule, irrep.povm_optimal, irrep.eigenspace) for irrep in row])
            for row in zip(*judged, strict=True)
        ]
    return [[(span, state) for span, state, _ in equal_runs(*row)] for row in rows]
