"""From the steps of every irrep: the maximal pieces, the optimum in each, and the proof."""

from ...support.errors import InputError
from ...support.progress import tracked
from ...symmetry.dimensions import Sector
from .axis import Axis
from .pieces import (
    Findings,
    IrrepState,
    Span,
    Start,
    State,
    SweptPiece,
    at_each,
    equal_runs,
    join_spans,
)
from .problem import Range
from .quotients import Quotient
from .walking import eigenspace_steps, least_steps

MAX_STEPS = 20_000


def merge_equal_optima(parts: list[tuple[Span, Quotient]]) -> tuple[tuple[Span, Quotient], ...]:
    """The optimum is one function for as long as can be. A single value suits either side."""
    result = parts[:1]
    for span, quotient in parts[1:]:
        before, earlier = result[-1]
        if quotient == earlier or (
            span.low == span.high and earlier.at(span.low) == quotient.at(span.low)
        ):
            result[-1] = join_spans(before, span), earlier
        elif before.low == before.high and earlier.at(before.low) == quotient.at(before.low):
            result[-1] = join_spans(before, span), quotient
        else:
            result.append((span, quotient))
    return tuple(result)


def irrep_state(tied: list[Sector], witness: Sector | None) -> IrrepState:
    sizes = tuple(sorted({sector.n for sector in tied}))
    return IrrepState(sizes, any(sector.of_paper for sector in tied), witness is None)


def irrep_proof(
    least: dict[Start, list[Sector]], witnesses: dict[Start, Sector | None]
) -> dict[str, object]:
    return {
        "least": [start.to_dict() | {"sector": tied[0][1:]} for start, tied in least.items()],
        "eigenspace": [
            start.to_dict() | {"witness": witness and witness[1:]}
            for start, witness in witnesses.items()
        ],
    }


def sweep_axis(axis: Axis, over: Range) -> Findings:
    walked = [
        (least_steps(axis, curves), eigenspace_steps(axis, curves))
        for curves in tracked(axis.curves, "irreps", len(axis.curves))
    ]
    every_start = [start for walks in walked for steps in walks for start in steps]
    if len(every_start) > MAX_STEPS:
        raise InputError(f"the proof needs over {MAX_STEPS} steps; take a smaller N or range")
    starts = sorted(set(every_start))
    spans = list(map(over.span, starts, [*starts[1:], None]))
    tied = [at_each(least, starts) for least, _ in walked]
    irreps = [
        list(map(irrep_state, sectors, at_each(witnesses, starts)))
        for sectors, (_, witnesses) in zip(tied, walked, strict=True)
    ]
    states = [
        State(
            tuple(irrep.sizes for irrep in column),
            all(irrep.povm_optimal for irrep in column),
            all(irrep.eigenspace for irrep in column),
        )
        for column in zip(*irreps, strict=True)
    ]
    pieces = []
    for span, state, positions in equal_runs(spans, states):
        parts = [(spans[i], axis.optimum(sectors[i][0] for sectors in tied)) for i in positions]
        pieces.append(SweptPiece(span, state, merge_equal_optima(parts)))
    return Findings(
        pieces,
        None,
        {"method": axis.method, "irreps": [irrep_proof(*walks) for walks in walked]},
    )
