"""What a chapter of the report is given, and what it gives."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from ...analytic.published import TABLE_I_SIZES
from ...formulas.vocabulary import PAPER_COSTS
from ...options.certify import ProblemOptions
from ...posing.two_clusters.problem import pose_problem
from ...problems.settings import Settings
from ...problems.two_clusters.proving import TwoClusterProof, prove
from ...results.reproduction import CONFIRMED, MISPRINTED, REFUTED, Finding
from ...results.table import Table
from ...support.choices import Method
from ...support.files import write_text


def prove_case(cost: str, N: int, d: int, method: Method = "exact") -> TwoClusterProof:
    problem, _ = pose_problem(ProblemOptions(N, d, cost))
    return prove(problem, Settings(method))


@dataclass(frozen=True)
class Chapter:
    findings: list[Finding]
    sections: tuple[str, ...] = ()  # Markdown


@dataclass(frozen=True)
class Report:
    """Where the files go, and the problems that several chapters share."""

    folder: Path
    certificates: Path
    solved: dict[tuple[str, int], TwoClusterProof] = field(default_factory=dict)

    def proof(self, cost: str, N: int) -> TwoClusterProof:
        """At d = 2, under the uniform prior. The cases of Table I have the seed SDP beside them."""
        if (cost, N) not in self.solved:
            in_table = cost in PAPER_COSTS and N in TABLE_I_SIZES
            self.solved[cost, N] = prove_case(cost, N, 2, "seed" if in_table else "exact")
        return self.solved[cost, N]

    def store(self, name: str, certificate: str) -> str:
        """Writes a certificate, and gives a link to it."""
        path = self.certificates / name
        write_text(path, certificate)
        target = Path(os.path.relpath(path, self.folder)).as_posix()
        return f"[{path.name}](<{target}>)"

    def store_table(self, name: str, table: Table) -> None:
        for suffix in ("tex", "md", "csv"):
            table.save(self.folder / "tables" / f"{name}.{suffix}")


def status(as_printed: bool, once_mended: bool = False) -> str:
    """A misprint is wrong as it stands, and right after one small change that we can name."""
    return CONFIRMED if as_printed else MISPRINTED if once_mended else REFUTED
