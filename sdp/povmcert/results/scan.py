"""The result of `scan`, and the summary that it leaves in its folder."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..problems.proof import Claim
from ..render.grid import Cell, Grid, bounds_cell, columns_of, joined, runs_text, spaced_out
from ..render.markdown import as_markdown, phrase_markdown
from ..render.page import Narrated, Page
from ..support.choices import STATEMENTS
from ..support.files import write_text
from ..support.text import counted, quoted
from .conjecture import VERDICTS
from .cost_tables import quantity
from .narratives.shared import PAPER, prior_phrase

CLAIM_KEYS = ("optimum", "excess", "rule", "povm_optimal", "eigenspace")
LATER_KEYS = ("shapes", "candidate", "success")  # in the summary only where a claim has them
FAILURES = {
    "povm": "their measurement",
    "eigenspace": "their eigenspaces",
    "candidate": "the candidate",
}
VALUES = {"optimum": "optimum", "excess": "their extra cost", "loss": "the candidate's extra cost"}
LISTED_ERRORS = 10
SCAN_FORMAT = {"name": "povmcert-scan", "version": 1}


@dataclass(frozen=True)
class Entry:
    """What became of one case: a claim with its certificate, an error, or neither as yet."""

    N: int
    d: int
    cost: str
    certificate: str | None = None
    claim: Claim | None = None
    error: str | None = None
    exit_status: int = 0
    reused: bool = False

    @property
    def verdicts(self) -> dict[str, bool | None]:
        """Of each statement that the claim is about, and of the user's own rule or measurement."""
        if self.claim is None:
            return {}
        found = {}
        if self.claim.excess is not None:  # The conjecture says nothing of a list of hypotheses.
            found["povm"] = self.claim.povm_optimal
            if self.claim.shapes is None:
                found["eigenspace"] = self.claim.eigenspace
        if self.claim.candidate is not None:
            found["candidate"] = self.claim.candidate.optimal
        return found

    def record(self) -> dict[str, Any]:
        claim = self.claim.to_dict() if self.claim else {}
        return (
            {"N": self.N, "d": self.d, "cost": self.cost, "checked": self.claim is not None}
            | {"certificate": self.certificate, "error": self.error}
            | {key: claim.get(key) for key in CLAIM_KEYS}
            | {key: claim[key] for key in LATER_KEYS if key in claim}
        )


@dataclass(frozen=True, repr=False, eq=False)
class Scan(Narrated):
    """`cases` and `first_failures` are as in summary.json. `reused` counts the cases found done."""

    folder: Path
    prior: str
    _entries: list[Entry]
    clusters: int = 2

    @property
    def cases(self) -> list[dict[str, Any]]:
        return [entry.record() for entry in self._entries]

    @property
    def first_failures(self) -> list[dict[str, Any]]:
        names = dict.fromkeys([*STATEMENTS, *self._questions()])
        return [
            {"cost": cost, "d": d}
            | {name: min(failing_sizes(entries, name), default=None) for name in names}
            | {"undecided": [entry.N for entry in entries if is_undecided(entry)]}
            for (cost, d), entries in self._series().items()
        ]

    @property
    def reused(self) -> int:
        return sum(entry.reused for entry in self._entries)

    @property
    def exit_status(self) -> int:
        """0 if every case is done; else that of the gravest error, a false proof first."""
        return min((entry.exit_status for entry in self._entries if entry.error), default=0)

    def to_dict(self) -> dict[str, Any]:
        parts = {"prior": self.prior, "first_failures": self.first_failures, "cases": self.cases}
        clusters = {} if self.clusters == 2 else {"clusters": self.clusters}
        return {"format": dict(SCAN_FORMAT)} | clusters | parts

    def _questions(self) -> list[str]:
        asked = dict.fromkeys(name for entry in self._entries for name in entry.verdicts)
        return list(asked if any(entry.claim for entry in self._entries) else STATEMENTS)

    def _summary(self) -> str:
        done = sum(entry.claim is not None for entry in self._entries)
        return f"{done} of {len(self._entries)} cases have a checked certificate in {self.folder}"

    def _series(self) -> dict[tuple[str, int], list[Entry]]:
        series: dict[tuple[str, int], list[Entry]] = {}
        for entry in sorted(self._entries, key=lambda entry: entry.d):
            series.setdefault((entry.cost, entry.d), []).append(entry)
        return series

    def _heading(self) -> Cell:
        clusters = f", at most {self.clusters} clusters" * (self.clusters != 2)
        prior = prior_phrase(self.prior, self.prior == "uniform")
        return Cell(f"A scan of {counted(len(self._entries), 'case')}{clusters}, {prior}")

    def _page(self, detailed: bool) -> Page:
        errors = [entry for entry in self._entries if entry.error]
        lines = [
            ("Error", f"{entry.cost}, d = {entry.d}, N = {entry.N}: {entry.error}")
            for entry in errors[:LISTED_ERRORS]
        ]
        if len(errors) > LISTED_ERRORS:
            lines.append(("Error", "More are listed in summary.md."))
        tables = [overview(self)]
        if detailed:
            tables += [
                details(*key, entries, self._questions()) for key, entries in self._series().items()
            ]
        is_whole = all(entry.claim for entry in self._entries)
        summary = Cell(
            f"{self._summary()}{f' ({self.reused} were there already)' * bool(self.reused)}."
        )
        return Page(
            self._heading(),
            "PROVED" if is_whole else "PARTIAL",
            [summary, *findings(self)],
            tables,
            lines,
            detailed,
        )


def failing_sizes(entries: list[Entry], name: str) -> list[int]:
    return [entry.N for entry in entries if entry.verdicts.get(name) is False]


def is_undecided(entry: Entry) -> bool:
    return entry.claim is None or None in entry.verdicts.values()


def findings(scan: Scan) -> list[Cell]:
    """For each question: in how many of the checked cases it holds."""
    subjects = {
        "povm": joined("The measurement of ", PAPER, " is optimal"),
        "eigenspace": Cell("Their conjecture on the lowest eigenspaces holds"),
        "candidate": Cell("The candidate is optimal"),
    }
    sentences = []
    for name in scan._questions():
        verdicts = [entry.verdicts.get(name) for entry in scan._entries if entry.claim]
        held, failed = verdicts.count(True), verdicts.count(False)
        tally = f" in {held} of them, and not in {failed}." if failed else f" in {held} of them."
        if verdicts:
            sentences.append(joined(subjects[name], " in all of them." if all(verdicts) else tally))
    return sentences


def candidate_notes(scan: Scan) -> list[Cell]:
    """Where the user's own rule or measurement first fails, and what it loses there."""
    notes = []
    for (cost, d), entries in scan._series().items():
        failed = next((case for case in entries if case.verdicts.get("candidate") is False), None)
        if failed and failed.claim and failed.claim.candidate:
            name, loss = failed.claim.candidate.name, bounds_cell(failed.claim.candidate.loss).plain
            where = f"For the cost {cost} at d = {d}, {quoted(name)} is first not optimal"
            notes.append(Cell(f"{where} at N = {failed.N}, where it loses {loss}."))
    return notes


def overview(scan: Scan) -> Grid:
    has_undecided = any(map(is_undecided, scan._entries))
    rows = [
        {
            "cost": row["cost"],
            "d": row["d"],
            "N checked": runs_text([entry.N for entry in entries if entry.claim]) or "-",
        }
        | {FAILURES[name]: row[name] or "none" for name in scan._questions()}
        | ({"undecided": runs_text(row["undecided"]) or "-"} if has_undecided else {})
        for row, entries in zip(scan.first_failures, scan._series().values(), strict=True)
    ]
    columns = columns_of(rows)
    group = Cell("first N that fails")
    rest = [
        one._replace(group=group) if one.head.plain in FAILURES.values() else one
        for one in columns[3:]
    ]
    return Grid([], columns[:3], rest, candidate_notes(scan))


def detail_row(entry: Entry, questions: list[str]) -> dict[str, Any]:
    values = [
        "optimum",
        *["excess"] * ("povm" in questions),
        *["loss"] * ("candidate" in questions),
    ]
    if entry.claim is None:
        heads = [*map(VALUES.get, values), *map(FAILURES.get, questions)]
        return {"N": entry.N} | dict.fromkeys(map(str, heads), "-")
    return (
        {"N": entry.N}
        | {
            VALUES[key]: bounds_cell(bounds).plain
            for key in values
            if (bounds := quantity(entry.claim, key)) is not None
        }
        | {FAILURES[name]: VERDICTS[name][entry.verdicts.get(name)] for name in questions}
    )


def details(cost: str, d: int, entries: list[Entry], questions: list[str]) -> Grid:
    first, *rest = columns_of([detail_row(entry, questions) for entry in entries])
    notes = [
        Cell(f"N = {entry.N}: {entry.error or 'not finished'}")
        for entry in entries
        if not entry.claim
    ]
    return Grid([Cell(f"Cost {cost}, d = {d}.")], [first], rest, notes)


def write_summary(scan: Scan) -> None:
    document = scan.to_dict()
    lines = ",\n  ".join(map(json.dumps, document.pop("cases")))
    head = json.dumps(document, indent=1).removesuffix("\n}")
    write_text(scan.folder / "summary.json", f'{head},\n "cases": [\n  {lines}\n ]\n}}\n')
    sections = [
        "# Scan summary",
        phrase_markdown(spaced_out([joined(scan._heading(), "."), *findings(scan)])),
        as_markdown(overview(scan)),
        "Each row below has a certificate in `certificates/` that the checker accepted. "
        "`summary.json` names the files, and gives the rules and the exact bounds.",
        *(
            as_markdown(details(cost, d, entries, scan._questions()))
            for (cost, d), entries in scan._series().items()
        ),
    ]
    write_text(scan.folder / "summary.md", "\n\n".join(sections) + "\n")
