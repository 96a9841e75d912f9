"""The result of `scan`, and the summary that it leaves in its folder."""

import json
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..render.grid import Cell, Grid, bounds_cell, columns_of, runs_text
from ..render.markdown import as_markdown
from ..render.text import as_text, wrapped
from ..support.bounds import Bounds
from ..support.files import write_text
from ..support.text import Printable

KEYS = {"povm": "povm_optimal", "eigenspace": "eigenspace"}
WORDS = {True: "holds", False: "fails", None: "open"}
LISTED_ERRORS = 10
SCAN_FORMAT = {"name": "povmcert-scan", "version": 1}


@dataclass(frozen=True)
class Entry:
    """What became of one case: a claim with its certificate, an error, or neither as yet."""

    N: int
    d: int
    cost: str
    certificate: str | None = None
    claim: dict[str, Any] | None = None
    error: str | None = None
    exit_status: int = 0
    reused: bool = False


@dataclass(frozen=True, repr=False, eq=False)
class Scan(Printable):
    """`cases` and `first_failures` are as in summary.json. `reused` counts the cases found done."""

    folder: Path
    prior: str
    _entries: list[Entry]

    @property
    def cases(self) -> list[dict[str, Any]]:
        return [
            {"N": entry.N, "d": entry.d, "cost": entry.cost, "checked": entry.claim is not None}
            | {"certificate": entry.certificate, "error": entry.error}
            | {
                key: entry.claim and entry.claim[key]
                for key in ("optimum", "excess", "rule", *KEYS.values())
            }
            for entry in self._entries
        ]

    @property
    def first_failures(self) -> list[dict[str, Any]]:
        return [
            {"cost": cost, "d": d}
            | {
                name: min(sizes_where(entries, key, False), default=None)
                for name, key in KEYS.items()
            }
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
        return {"format": dict(SCAN_FORMAT)} | parts

    def _series(self) -> dict[tuple[str, int], list[Entry]]:
        series: dict[tuple[str, int], list[Entry]] = {}
        for entry in sorted(self._entries, key=lambda entry: entry.d):
            series.setdefault((entry.cost, entry.d), []).append(entry)
        return series

    def __str__(self) -> str:
        done = sum(entry.claim is not None for entry in self._entries)
        errors = [entry for entry in self._entries if entry.error]
        lines = [
            f"{done} of {len(self._entries)} cases have a checked certificate in {self.folder} "
            f"({self.reused} were there already).",
            *(
                f"Error at {entry.cost}, d = {entry.d}, N = {entry.N}: {entry.error}"
                for entry in errors[:LISTED_ERRORS]
            ),
            *["More errors are listed in summary.md."] * (len(errors) > LISTED_ERRORS),
        ]
        return "\n".join([as_text(overview(self)), "", *(wrapped(line, "  ") for line in lines)])


def sizes_where(entries: list[Entry], key: str, verdict: bool | None) -> list[int]:
    return [entry.N for entry in entries if entry.claim and entry.claim[key] is verdict]


def is_undecided(entry: Entry) -> bool:
    return entry.claim is None or any(entry.claim[key] is None for key in KEYS.values())


def overview(scan: Scan) -> Grid:
    rows = [
        {
            "cost": row["cost"],
            "d": row["d"],
            "N checked": runs_text([entry.N for entry in entries if entry.claim]) or "-",
        }
        | {name: row[name] or "none" for name in KEYS}
        | {"undecided": runs_text(row["undecided"]) or "-"}
        for row, entries in zip(scan.first_failures, scan._series().values(), strict=True)
    ]
    columns = columns_of(rows)
    caption = Cell(
        f"The first N, of those checked, at which each statement fails. Prior: {scan.prior}."
    )
    return Grid([caption], columns[:2], columns[2:], [])


def details(cost: str, d: int, entries: list[Entry]) -> Grid:
    def number(claim: dict[str, Any], key: str) -> str:
        return bounds_cell(
            Bounds(Fraction(claim[key]["lower"]), Fraction(claim[key]["upper"]))
        ).plain

    rows = [
        {"N": entry.N}
        | {key: number(entry.claim, key) if entry.claim else "-" for key in ("optimum", "excess")}
        | {name: WORDS[entry.claim[key]] if entry.claim else "-" for name, key in KEYS.items()}
        for entry in entries
    ]
    first, *rest = columns_of(rows)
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
        as_markdown(overview(scan)),
        "Each row below has a certificate in `certificates/` that the checker accepted. "
        "`summary.json` names the files, and gives the rules and the exact bounds.",
        *(as_markdown(details(cost, d, entries)) for (cost, d), entries in scan._series().items()),
    ]
    write_text(scan.folder / "summary.md", "\n\n".join(sections) + "\n")
