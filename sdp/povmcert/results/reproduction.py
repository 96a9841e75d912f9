"""The result of `reproduce`."""

from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ..render.grid import Cell, Grid, columns_of
from ..render.html import as_html
from ..render.text import wrapped
from ..support.text import Printable

CONFIRMED, MISPRINTED, REFUTED = "confirmed", "misprinted", "refuted"


@dataclass(frozen=True)
class Finding:
    claim: str
    published: str
    ours: str
    status: str


@dataclass(frozen=True, repr=False, eq=False)
class Reproduction(Printable):
    """Each of the `findings` has a `claim`, its `published` value, `ours`, and a `status`."""

    folder: Path
    findings: list[Finding]

    def to_dict(self) -> dict[str, Any]:
        return {
            "folder": str(self.folder),
            "findings": [asdict(finding) for finding in self.findings],
        }

    def _summary(self) -> str:
        return tally(self.findings)

    def __str__(self) -> str:
        others = [finding for finding in self.findings if finding.status != CONFIRMED]
        lines = [
            f"Of {len(self.findings)} claims: {tally(self.findings)}.",
            *(
                f"{finding.status}: {finding.claim}. Published: {finding.published}. "
                f"Ours: {finding.ours}."
                for finding in others
            ),
            f"The report is {self.folder / 'report.md'}.",
        ]
        return "\n".join(wrapped(line, "  ") for line in lines)

    def _repr_html_(self) -> str:
        claim, *rest = columns_of([asdict(finding) for finding in self.findings])
        return as_html(Grid([Cell(self._summary())], [claim], rest, []))


def tally(found: list[Finding]) -> str:
    return ", ".join(
        f"{count} {name}" for name, count in Counter(finding.status for finding in found).items()
    )
