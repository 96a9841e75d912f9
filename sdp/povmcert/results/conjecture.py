"""The conjecture's two statements, in the words that tables and figures use for them."""

from ..render.grid import AUTHORS, Cell, prose

HEADS = {"povm": "measurement", "eigenspace": "eigenspaces"}
VERDICTS = {
    "povm": {True: "optimal", False: "not optimal", None: "open"},
    "eigenspace": {True: "lowest", False: "not lowest", None: "open"},
    "candidate": {True: "optimal", False: "not optimal", None: "open"},
}
MEANING = prose(
    "The columns under @ say whether a measurement of their form is optimal, and whether each of "
    "their projectors lies in the lowest eigenspace of its cost operator, as they conjecture.",
    AUTHORS,
)
FAILURES = (
    f"the measurement of {AUTHORS.plain} is not optimal",
    f"the eigenspace conjecture of {AUTHORS.plain} fails",
)


def verdict_cell(statement: str, verdict: bool | None) -> Cell:
    return Cell(VERDICTS[statement][verdict])
