"""Tables of the rule n(lambda), the optimum or the excess, over N, d and costs."""

from typing import Any

from ..studies.cases import Answer
from ..support.errors import InputError
from ..support.numbers import Bounds, approximate
from ..support.text import quoted
from .grid import Cell, Column, Grid, bounds_cell, math, runs_text
from .table import Table

SHOWN = ("rule", "optimum", "excess")
CAPTIONS = {
    "rule": Cell(
        "The optimal guess n(lambda), for lambda = (N-k, k).",
        r"The optimal guess $n(\lambda)$, for $\lambda=(N-k,k)$.",
    ),
    "optimum": Cell("The least average cost."),
    "excess": Cell("What the best measurement of the paper's form costs above the optimum."),
}


def rule_cell(answer: Answer, k: int) -> Cell:
    if answer.rule is None:
        raise InputError(
            f"the cost {quoted(answer.cost)} is not covariant and has no rule; use --show optimum"
        )
    sizes = answer.rule[k]
    return Cell(("?" if sizes is None else runs_text(sizes)) + "*" * (k in answer.povm_failures))


def differences(answers: list[Answer]) -> tuple[int, list[str]]:
    """How many cells of Table I were computed, and those that came out otherwise."""
    cells = [
        (answer, k, ours, published)
        for answer in answers
        if answer.published and answer.rule
        for k, (ours, published) in enumerate(zip(answer.rule, answer.published, strict=True))
    ]
    wrong = [f"{it.cost}, N = {it.N}, k = {k}" for it, k, ours, theirs in cells if ours != theirs]
    return len(cells), wrong


def stub_columns(keys: list[tuple[int, Cell]], head: Cell) -> list[Column]:
    several = len({d for d, _ in keys}) > 1
    by_d = [Column(None, math("d"), [Cell(str(d)) for d, _ in keys])] * several
    return [*by_d, Column(None, head, [cell for _, cell in keys])]


def dimension_sentence(d: int) -> Cell:
    return Cell(f"Dimension d = {d}.", f"Dimension $d={d}$.")


def rule_columns(answers: list[Answer]) -> tuple[list[Column], list[Column], list[Cell]]:
    rows = sorted(dict.fromkeys((it.d, it.cost) for it in answers), key=lambda row: row[0])
    found = {(it.d, it.cost, it.N): it for it in answers}
    columns = [
        Column(math(f"N = {N}"), Cell(str(k)), [rule_cell(found[*row, N], k) for row in rows])
        for N in sorted({it.N for it in answers})
        for k in range(N // 2 + 1)
    ]
    marks = "".join(cell.plain for column in columns for cell in column.cells)
    legend = {
        "*": "A star marks an irrep in which no measurement of the paper's form is optimal.",
        "?": "A question mark stands where enclosures cannot part the best guesses.",
    }
    head = Cell("cost \\ k", r"cost $\backslash$ $k$")
    stubs = stub_columns([(d, Cell(cost)) for d, cost in rows], head)
    return stubs, columns, [Cell(text) for mark, text in legend.items() if mark in marks]


def value_columns(
    answers: list[Answer], show: str
) -> tuple[list[Column], list[Column], list[Cell]]:
    rows = sorted({(it.d, it.N) for it in answers})
    found = {(it.d, it.N, it.cost): getattr(it.claim, show) for it in answers}
    columns = [
        Column(None, Cell(cost), [bounds_cell(found[*row, cost]) for row in rows])
        for cost in dict.fromkeys(it.cost for it in answers)
    ]
    return stub_columns([(d, Cell(str(N))) for d, N in rows], math("N")), columns, []


def records(answers: list[Answer], show: str) -> list[dict[str, Any]]:
    def sizes(rule: Any, k: int) -> str | None:
        return " ".join(map(str, rule[k])) if rule and rule[k] else None

    found = []
    for it in answers:
        case = {"N": it.N, "d": it.d, "cost": it.cost, "prior": it.prior}
        if show == "rule":
            found += [
                case | {"k": k, "n": sizes(it.rule, k), "published": sizes(it.published, k)}
                for k in range(it.N // 2 + 1)
            ]
        else:
            bounds: Bounds = getattr(it.claim, show)
            value = approximate((bounds.lower + bounds.upper) / 2, 15)
            found.append(case | {show: value} | bounds.to_dict() | {"checked": it.checked})
    return found


def seed_note(solver: str, answers: list[Answer]) -> Cell:
    others = [f"{it.cost}, d = {it.d}, N = {it.N}" for it in answers if not it.rule_is_claimed]
    if not others:
        return Cell(f"From the seed SDP ({solver}), which agrees with the exact method.")
    return Cell(
        f"From the seed SDP ({solver}). It cannot settle near ties, and its rule is not the exact "
        f"method's at: {'; '.join(others)}."
    )


def cost_table(answers: list[Answer], show: str) -> Table:
    stubs, columns, notes = (
        rule_columns(answers) if show == "rule" else value_columns(answers, show)
    )
    caption, first = [CAPTIONS[show]], answers[0]
    if len(stubs) == 1:
        caption.append(dimension_sentence(first.d))
    caption.append(Cell(f"Prior: {first.prior}."))
    if show == "rule" and first.sdp:
        notes.append(seed_note(first.sdp.solver, answers))
    if not first.checked:
        notes.append(Cell("UNCHECKED: the checker has not seen these results."))
    count, wrong = differences(answers)
    if wrong:
        notes.append(Cell(f"DIFFERS from the published Table I at: {'; '.join(wrong)}."))
    elif count and show == "rule":
        notes.append(
            Cell(f"Matches the published Table I in all {count} cells that it shares with it.")
        )
    matches = not wrong if count else None
    rows = [
        {"N": it.N, "d": it.d, "cost": it.cost, "prior": it.prior}
        | {"checked": it.checked and it.rule_is_claimed}
        | it.claim.to_dict()
        | {"rule": it.rule, "published_rule": it.published}
        for it in answers
    ]
    document = {"show": show, "matches_published": matches, "rows": rows}
    return Table(matches, Grid(caption, stubs, columns, notes), document, records(answers, show))
