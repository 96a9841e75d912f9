"""A solved problem in words that a reader of the paper understands."""

from ...certificates.sdp_report import SdpReport
from ...render.grid import Cell, Column, Grid, shape_text
from ...render.narrative import Line, Narrative
from ...support.numbers import approximate
from ..interface import Claim
from ..wording import optimum_lines
from .model import Level, Problem, is_zero

MAX_ROWS = 40
VERDICTS = {
    True: "HOLDS: a measurement of the paper's form is optimal.",
    False: "FAILS: no measurement of the paper's form is optimal.",
    None: "open: the bounds do not settle whether the paper's form of measurement is optimal.",
}
PAPER_FORM = {True: "optimal", False: "beaten", None: "open"}


def guesses_text(level: Level) -> str:
    if level.guesses is None:
        return "open"
    shown = " or ".join(map(shape_text, level.guesses[:3]))
    return shown if len(level.guesses) <= 3 else f"{shown} or {len(level.guesses) - 3} more"


def irrep_table(problem: Problem, levels: list[Level]) -> Grid:
    columns = {"sizes to guess": list(map(guesses_text, levels))}
    if problem.cost is not None:
        columns["dual k_lambda"] = [approximate(level.least.lower, 9) for level in levels]
        columns["paper's form"] = [PAPER_FORM[is_zero(level.excess)] for level in levels]
    irreps = Column(None, Cell("lambda"), [Cell(shape_text(level.irrep)) for level in levels])
    body = [Column(None, Cell(head), list(map(Cell, cells))) for head, cells in columns.items()]
    return Grid([], [irreps], body, [])


def rule_line(levels: list[Level]) -> Line:
    """In place of a table that would fill many screens."""
    others = [level for level in levels if level.guesses != [level.irrep]]
    own = "find lambda, then guess clusters whose sizes are its rows"
    if not others:
        return "Rule", f"{own}, for each of the {len(levels)} irreps."
    return "Rule", (
        f"{own}, but for {len(others)} of the {len(levels)} irreps: lambda = "
        f"{shape_text(others[0].irrep)} has the sizes {guesses_text(others[0])}. --json lists all."
    )


def verdict_text(claim: Claim, levels: list[Level]) -> str:
    beaten = [level for level in levels if is_zero(level.excess) is False]
    if not beaten:
        return VERDICTS[claim.povm_optimal]
    first = beaten[0]
    if first.guesses == [(sum(first.irrep),)]:
        better = "it is better to say that there is one cluster"
    elif first.guesses is None:
        better = "another measurement beats every Omega"
    else:
        better = f"a guess of the sizes {guesses_text(first)} beats every Omega"
    return f"{VERDICTS[False]} At lambda = {shape_text(first.irrep)}, {better}."


def narrate(
    problem: Problem, claim: Claim, levels: list[Level], sdp: SdpReport | None
) -> Narrative:
    tabled = len(levels) <= MAX_ROWS
    lines = [
        *([] if tabled else [rule_line(levels)]),
        *optimum_lines(claim.optimum, sdp),
        # At large N the error rounds to 1, and only the success says anything.
        *([("Success", str(1 - claim.optimum))] if problem.cost is None else []),
        ("Excess", f"{claim.excess}, for the best measurement of the paper's form"),
        ("povm", verdict_text(claim, levels)),
    ]
    if any(level.guesses is None for level in levels):
        lines.append(("Open", "two shapes lie within the bounds of each other, and may tie."))
    section = problem.cost.section if problem.cost else None
    is_listed = isinstance(section, dict) and "pairs" in section
    return Narrative(
        f"N = {problem.N}, d = {problem.d}, at most {problem.clusters} clusters, "
        f"cost: {problem.cost_name}, prior: {problem.prior}",
        (irrep_table(problem, levels),) if tabled else (),
        tuple(lines),
        "It is about the cost's values as listed there." if is_listed else "",
    )
