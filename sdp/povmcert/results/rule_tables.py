"""The body of a table of the best guess in each irrep: a size, or for more clusters a shape."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..problems.proof import Summary
from ..render.grid import AUTHORS, MISSING, Cell, Column, joined, math, runs_text, shape_text
from ..render.numbers import integer_column
from ..support.errors import InputError
from ..support.text import quoted

LAMBDA = Cell("lambda", r"$\lambda$")
LEGEND = {
    "*": joined(
        "A star marks a diagram for which no measurement of the form of ", AUTHORS, " is optimal."
    ),
    "?": Cell("A question mark stands where the bounds cannot part the best guesses."),
}

Naming = Callable[[str], Cell]


class Body(NamedTuple):
    stubs: list[Column]
    columns: list[Column]


def shown_rule(summary: Summary) -> list[list[int] | None] | None:
    """The SDP's where one ran, since that was asked for; and else the exact one."""
    if summary.sdp and summary.sdp.rule:
        return [list(sizes) for sizes in summary.sdp.rule]
    return summary.claim.rule


def rule_is_claimed(summary: Summary) -> bool:
    """False where floating point sees other ties than the certificate has."""
    return shown_rule(summary) == summary.claim.rule


def size_of(summary: Summary) -> int:
    assert summary.subject.N is not None
    return summary.subject.N


def require_rule(summary: Summary) -> None:
    if shown_rule(summary) is None and summary.claim.shapes is None:
        name = quoted(summary.subject.cost)
        raise InputError(f"the cost {name} is not covariant and has no rule; use --show optimum")


def dimension_of(summary: Summary) -> int:
    assert summary.subject.d is not None
    return summary.subject.d


def dimension_stub(dimensions: Sequence[int]) -> list[Column]:
    """No column, if there is only one dimension."""
    return [integer_column(math("d"), dimensions)] if len(set(dimensions)) > 1 else []


def starred(cell: Cell, fails: bool) -> Cell:
    """In LaTeX a phantom balances the star, so that the column stays centred."""
    return Cell(f"{cell.plain}*", rf"\phantom{{$^*$}}{cell.latex}$^*$") if fails else cell


def legend(body: Body) -> list[Cell]:
    marks = "".join(cell.plain for column in body.columns for cell in column.cells)
    return [sentence for mark, sentence in LEGEND.items() if mark in marks]


def size_cell(summary: Summary, k: int) -> Cell:
    sizes = (shown_rule(summary) or [])[k]
    text = "?" if sizes is None else runs_text(sizes)
    return starred(Cell(text, text.replace("..", "--")), summary.irreps[k].povm_optimal is False)


def size_body(summaries: list[Summary], named: Naming) -> Body:
    """A row for each cost, as in the published Table I."""
    found = {
        (dimension_of(summary), summary.subject.cost, size_of(summary)): summary
        for summary in summaries
    }
    rows = sorted(dict.fromkeys(key[:2] for key in found), key=lambda row: row[0])
    columns = [
        Column(math(f"N = {N}"), Cell(str(k)), [size_cell(found[*row, N], k) for row in rows])
        for N in sorted({N for _, _, N in found})
        for k in range(N // 2 + 1)
    ]
    head = joined("cost ", Cell("\\", r"$\backslash$"), " ", math("k"))
    costs = Column(None, head, [named(cost) for _, cost in rows])
    return Body([*dimension_stub([d for d, _ in rows]), costs], columns)


def shape_cells(summary: Summary) -> dict[tuple[int, ...], Cell]:
    failing = {irrep.shape for irrep in summary.irreps if irrep.povm_optimal is False}
    cells = {}
    for irrep, guesses in summary.claim.shapes or ():
        text = "?" if guesses is None else ", ".join(map(shape_text, guesses))
        cells[irrep] = starred(Cell(text, text), irrep in failing)
    return cells


def shape_body(summaries: list[Summary], named: Naming) -> Body:
    """A row for each irrep, since they are too many to stand side by side."""
    found: dict[str, dict[tuple[int, int, tuple[int, ...]], Cell]] = {}
    for summary in sorted(summaries, key=lambda summary: (dimension_of(summary), size_of(summary))):
        found.setdefault(summary.subject.cost, {}).update(
            ((dimension_of(summary), size_of(summary), irrep), cell)
            for irrep, cell in shape_cells(summary).items()
        )
    rows = list(dict.fromkeys(row for cells in found.values() for row in cells))
    stubs = [
        *dimension_stub([d for d, _, _ in rows]),
        integer_column(math("N"), [N for _, N, _ in rows]),
        Column(None, LAMBDA, [Cell(shape_text(irrep)) for _, _, irrep in rows]),
    ]
    columns = [
        Column(None, named(cost), [cells.get(row, MISSING) for row in rows])
        for cost, cells in found.items()
    ]
    return Body(stubs, columns)


def rule_records(summary: Summary) -> list[dict[str, Any]]:
    def spaced(items: Sequence[object] | None) -> str | None:
        return " ".join(map(str, items)) if items else None

    if summary.claim.shapes is not None:
        return [
            {
                "lambda": shape_text(entry.irrep),
                "guesses": spaced(list(map(shape_text, entry.guesses or ()))),
                "povm_optimal": irrep.povm_optimal,
            }
            for entry, irrep in zip(summary.claim.shapes, summary.irreps, strict=True)
        ]
    published = summary.subject.published_rule
    return [
        {"k": k, "n": spaced(sizes), "published": spaced(published and published[k])}
        | {"povm_optimal": summary.irreps[k].povm_optimal}
        for k, sizes in enumerate(shown_rule(summary) or ())
    ]
