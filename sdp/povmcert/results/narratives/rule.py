"""The rule n(lambda) in two rows. A long one is given in runs."""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from ...problems.two_clusters.verdicts import Irrep
from ...render.grid import Cell, Column, Grid, math, prose, runs_text

MOST_COLUMNS = 11  # up to which each irrep has its own
MOST_RUNS = 16


class Run(NamedTuple):
    """Irreps in a row, over which each of some numbers stays, or rises or falls with k."""

    first: int
    last: int
    values: tuple[int, ...]  # at the first
    slopes: tuple[int, ...]

    @property
    def range_cell(self) -> Cell:
        if self.first == self.last:
            return math(self.first)
        return Cell(f"{self.first}..{self.last}", rf"${self.first},\ldots,{self.last}$")

    def formulas(self) -> list[str]:
        texts = []
        for value, slope in zip(self.values, self.slopes, strict=True):
            start = value - slope * self.first
            texts.append(
                {0: f"{start}", 1: f"k{start:+}".removesuffix("+0"), -1: f"{start}-k"}[slope]
            )
        return texts


def runs_of(rows: Sequence[tuple[int, ...]], kinds: Sequence[object]) -> list[Run]:
    """The rows by k. A run stays within one kind, and has a slope only from three irreps on."""

    def step(k: int) -> tuple[int, ...] | None:
        if k + 1 >= len(rows) or kinds[k] != kinds[k + 1]:
            return None
        slopes = tuple(after - before for before, after in zip(rows[k], rows[k + 1], strict=True))
        return slopes if set(slopes) <= {-1, 0, 1} else None

    runs, first = [], 0
    while first < len(rows):
        slopes = step(first)
        last = first if slopes is None else next(k for k in count(first) if step(k) != slopes)
        if slopes is None or (any(slopes) and last == first + 1):
            last, slopes = first, (0,) * len(rows[first])
        runs.append(Run(first, last, rows[first], slopes))
        first = last + 1
    return runs


def their_sizes(irrep: Irrep) -> list[int]:
    """The best guesses with the paper's element."""
    own = irrep.spectrum.paper
    least = min(own.values())
    return [n for n in sorted(own) if own[n] == least]


def shown_sizes(irrep: Irrep) -> tuple[int, ...]:
    """Of the optimal sizes, those that serve with the paper's element, where there are any."""
    sizes = sorted(set(irrep.rule or ()) & set(their_sizes(irrep)))
    return tuple(sizes) if irrep.povm_optimal and sizes else irrep.rule or ()


def mark_of(irrep: Irrep) -> str:
    return "?" if irrep.rule is None else "*" if irrep.povm_optimal is False else ""


def star_note(N: int, irreps: list[Irrep]) -> Cell:
    starred = [irrep for irrep in irreps if mark_of(irrep) == "*"]
    (k, n, a, b), theirs = starred[0].sector, their_sizes(starred[0])
    found = " and ".join(
        f"the cluster of {size} has the diagram ({size - row},{row})"
        for size, row in ((n, a), (N - n, b))
        if row
    )
    if not n:
        found = 'the guess is "one cluster"'
    if n not in theirs:
        found += f"; with theirs, n = {runs_text(theirs)} is best"
    where = f"at ({N - k},{k}), " * (len(starred) > 1)
    return Cell(f"* Not their element: {where}{found}. --statement FILE writes it out.")


def rule_strip(N: int, irreps: list[Irrep]) -> Grid:
    sizes, marks = list(map(shown_sizes, irreps)), list(map(mark_of, irreps))
    head, pad = prose(r"$\lambda$"), " " * ("*" in marks)
    entries = [(Cell(f"({N - k},{k})"), runs_text(ties), marks[k]) for k, ties in enumerate(sizes)]
    notes = [star_note(N, irreps)] if "*" in marks else []
    if "?" in marks:
        notes.append(
            Cell("? This is open: the bounds cannot part the best guesses, which may tie.")
        )
    if len(irreps) > MOST_COLUMNS:
        head = prose(r"$k$, in $\lambda = (N-k,k)$")
        runs = runs_of(sizes, list(zip(marks, map(len, sizes), strict=True)))
        entries = [(run.range_cell, ",".join(run.formulas()), marks[run.first]) for run in runs]
        if len(runs) > MOST_RUNS:
            entries = entries[:MOST_RUNS]
            notes.append(Cell(f"The rule goes on to k = {N // 2}; -v lists all of it."))
    columns = [
        Column(None, place._replace(plain=place.plain + pad), [Cell(text + (mark or pad))])
        for place, text, mark in entries
    ]
    return Grid([], [Column(None, head, [prose(r"$n(\lambda)$")])], columns, notes)
