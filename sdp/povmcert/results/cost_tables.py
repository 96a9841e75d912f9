"""Tables of the rule, the optimum, the excess or a candidate's loss, over N, d and costs."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..formulas.syntax import Formula
from ..formulas.vocabulary import PROPER_NAMES
from ..problems.costs import CostRecipe
from ..problems.proof import Claim, Summary
from ..render.grid import AUTHORS, SOURCE, Cell, Column, Grid, joined, math, prose
from ..render.numbers import integer_column, number_column
from ..render.style import PLAIN, TableStyle
from ..render.typeset import formula_cell, label_cell
from ..support.bounds import Bounds
from ..support.errors import InputError
from ..support.numbers import approximate
from .rule_tables import (
    LAMBDA,
    Body,
    Naming,
    dimension_of,
    dimension_stub,
    legend,
    require_rule,
    rule_is_claimed,
    rule_records,
    shape_body,
    shown_rule,
    size_body,
    size_of,
)
from .table import Table

CSV_DIGITS = 15
NAMES_H = re.compile(r"(?<![A-Za-z])h(?![A-Za-z_])")
SIZE_CAPTION = joined(
    "The size ",
    Cell("n(lambda)", r"$n(\lambda)$"),
    " of the smaller cluster in the optimal guess, for each Young diagram ",
    Cell("lambda = (N-k, k)", r"$\lambda=(N-k,k)$"),
)


def cost_cell(recipe: CostRecipe, latex_labels: bool = False) -> Cell:
    """A formula is mathematics, and a name is text. A label is text unless it is declared LaTeX."""
    definition = recipe.definition
    if isinstance(definition, Formula) and (cell := formula_cell(definition)).plain == recipe.name:
        return cell
    if recipe.name == recipe.builtin:  # A terminal keeps the name that is typed.
        return Cell(recipe.name, PROPER_NAMES.get(recipe.name, recipe.name))
    labelled = recipe.name not in (definition, getattr(definition, "__name__", None))
    return label_cell(recipe.name, latex_labels and labelled)


def cost_cells(recipes: Iterable[object], latex_labels: bool = False) -> dict[str, Cell]:
    by_name = {recipe.name: recipe for recipe in recipes if isinstance(recipe, CostRecipe)}
    return {name: cost_cell(recipe, latex_labels) for name, recipe in by_name.items()}


def quantity(claim: Claim, show: str) -> Bounds | None:
    if show == "loss":
        return None if claim.candidate is None else claim.candidate.loss
    if show == "success":
        return claim.success
    return claim.optimum if show == "optimum" else claim.excess


def require_known(summaries: list[Summary], show: str) -> None:
    if show == "success" and any(summary.claim.success is None for summary in summaries):
        raise InputError("--show success needs --hypotheses, and the error cost")


def size_stubs(keys: Sequence[tuple[int, int]]) -> list[Column]:
    """For rows that are pairs (d, N)."""
    return [*dimension_stub([d for d, _ in keys]), integer_column(math("N"), [N for _, N in keys])]


def value_body(summaries: list[Summary], show: str, named: Naming, digits: int | None) -> Body:
    found = {
        (dimension_of(summary), size_of(summary), summary.subject.cost): quantity(
            summary.claim, show
        )
        for summary in summaries
    }
    rows = sorted({key[:2] for key in found})
    columns = [
        number_column(
            Cell("success") if show == "success" else named(cost),
            [found[*row, cost] for row in rows],
            digits,
        )
        for cost in dict.fromkeys(cost for _, _, cost in found)
    ]
    return Body(size_stubs(rows), columns)


def dimension_sentence(dimensions: Sequence[int]) -> list[Cell]:
    """None, where the dimension has a column."""
    one = len(set(dimensions)) == 1
    return [joined("Dimension ", math(f"d = {dimensions[0]}"), ".")] if one else []


def caption(summaries: list[Summary], show: str, candidate: Cell) -> list[Cell]:
    subject = summaries[0].subject
    many = (subject.clusters or 2) > 2
    if show == "rule":
        shapes = joined(
            "The sizes of the clusters in the optimal guess, for each Young diagram ", LAMBDA
        )
        content = shapes if many else SIZE_CAPTION
    elif show == "optimum":
        content = Cell("The least average cost")
    elif show == "success":
        content = Cell("The best probability of finding the right clustering")
    elif show == "excess":
        content = Cell("The cost above the optimum of the best measurement of the conjectured form")
    else:
        content = joined("The cost above the optimum of ", candidate)
    extension = f", extended to at most {subject.clusters} clusters" if many else ""
    return [
        joined(content, ", in the clustering problem of ", SOURCE, f"{extension}."),
        *dimension_sentence([dimension_of(summary) for summary in summaries]),
        *[Cell("Only the listed clusterings occur, and are guessed.")] * bool(subject.hypotheses),
        Cell(f"Prior: {subject.prior}."),
    ]


def differences(summaries: list[Summary]) -> tuple[int, list[str]]:
    """How many cells of Table I were computed, and those that came out otherwise."""
    count, wrong = 0, []
    for summary in summaries:
        subject, rule = summary.subject, shown_rule(summary)
        if rule and subject.published_rule:
            count += len(rule)
            wrong += [
                f"{subject.cost}, N = {subject.N}, k = {k}"
                for k, published in enumerate(subject.published_rule)
                if rule[k] != published
            ]
    return count, wrong


def seed_note(solver: str, summaries: list[Summary]) -> Cell:
    others = [
        f"{summary.subject.cost}, d = {summary.subject.d}, N = {summary.subject.N}"
        for summary in summaries
        if not rule_is_claimed(summary)
    ]
    if not others:
        return Cell(f"From the seed SDP ({solver}), which agrees with the exact method.")
    return Cell(
        f"From the seed SDP ({solver}). It cannot settle near ties, and its rule is not the exact "
        f"method's at: {'; '.join(others)}."
    )


def case_of(summary: Summary) -> dict[str, Any]:
    subject = summary.subject
    case = {"N": subject.N, "d": subject.d, "cost": subject.cost, "prior": subject.prior}
    return case | {"clusters": subject.clusters} if (subject.clusters or 2) > 2 else case


def value_record(summary: Summary, show: str, digits: int) -> dict[str, Any]:
    bounds, candidate = quantity(summary.claim, show), summary.claim.candidate
    record: dict[str, Any] = dict.fromkeys((show, "exact", "lower", "upper"))
    if bounds is not None:
        record |= {show: approximate((bounds.lower + bounds.upper) / 2, digits)} | bounds.to_dict()
    if candidate is not None:
        record |= {"candidate": candidate.name, "optimal": candidate.optimal}
    return record | {"checked": summary.checked}


def row_of(summary: Summary) -> dict[str, Any]:
    return (
        case_of(summary)
        | {"checked": summary.checked and rule_is_claimed(summary)}
        | summary.claim.to_dict()
        | {"rule": shown_rule(summary), "published_rule": summary.subject.published_rule}
    )


def cost_table(
    summaries: list[Summary],
    show: str,
    style: TableStyle = PLAIN,
    names: Mapping[str, Cell] | None = None,
    candidate: Cell | None = None,
) -> Table:
    """`names` says how to set each cost's name, and `candidate` whose loss is shown."""

    def named(cost: str) -> Cell:
        return (names or {}).get(cost, Cell(cost))

    first = summaries[0]
    require_known(summaries, show)
    if show == "rule":
        for summary in summaries:
            require_rule(summary)
        body = (size_body if first.claim.shapes is None else shape_body)(summaries, named)
        notes = legend(body)
        if any(len(ties or ()) > 1 for one in summaries for ties in shown_rule(one) or ()):
            notes.insert(0, Cell("Where a cell lists several sizes, all of them are optimal."))
        if first.sdp and first.sdp.rule:
            notes.append(seed_note(first.sdp.solver, summaries))
        records = [
            case_of(summary) | record for summary in summaries for record in rule_records(summary)
        ]
    else:
        body, notes = value_body(summaries, show, named, style.digits), []
        digits = style.digits or CSV_DIGITS
        records = [case_of(summary) | value_record(summary, show, digits) for summary in summaries]
        if any(quantity(summary.claim, show) is None for summary in summaries):
            notes.append(Cell("A dash stands where the value is not known."))
    if not first.checked:
        notes.append(Cell("UNCHECKED: the checker has not seen these results."))
    (count, wrong), asides = differences(summaries), []
    if wrong:
        notes.append(joined("DIFFERS from Table I of ", AUTHORS, f" at: {'; '.join(wrong)}."))
    elif count and show == "rule":
        asides.append(joined("Matches Table I of ", AUTHORS, f" in all {count} shared cells."))
    matches = not wrong if count else None
    sentences = caption(summaries, show, candidate or Cell("the candidate"))
    if any(
        NAMES_H.search(leaf.mathematics or "")
        for one in (names or {}).values()
        for leaf in one.leaves()
    ):
        sentences.append(prose("Here $h$ is the Hamming distance of the guess and the truth."))
    grid = Grid(sentences, *body, notes)
    document = {"show": show, "matches_published": matches, "rows": list(map(row_of, summaries))}
    return Table(matches, grid, document, records, style, tuple(asides))
