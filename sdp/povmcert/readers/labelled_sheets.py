"""The hypotheses that a cost or a prior is about, and the order that their labels give."""

import re
from dataclasses import dataclass

from ..remarks import Account
from ..support.errors import InputError
from ..support.text import quoted
from .account import listing, told, warned
from .cells import counts_up, numeric, whole_value
from .sheets import Row, Sheet
from .sources import Workspace
from .variables import numeric_order, stem

MAX_GUESSES = 1000
LABELS_NAME = re.compile(r"clusterings|labels")

Labels = list[tuple[Row, str]]


@dataclass(frozen=True)
class Hypotheses:
    """The clusterings of N systems, whose labels give the order; or (N None) a list of states."""

    count: int
    N: int | None = None
    names: tuple[str, ...] = ()  # of the states, where their file gives any

    def __str__(self) -> str:
        return f"the {self.count} " + (f"clusterings of N = {self.N}" if self.N else "states")

    def bits(self, label: str) -> int | None:
        """The clustering that a label spells. R puts an X before a head that is a number."""
        match = re.fullmatch(rf"[Xx]?([01]{{1,{self.N}}})([.,]0+)?", label) if self.N else None
        if not match or not self.N:
            return None
        return min(int(match[1], 2), 2**self.N - 1 - int(match[1], 2))

    def are_spelled_by(self, labels: list[str]) -> bool:
        return len(labels) == self.count and set(map(self.bits, labels)) == set(range(self.count))

    def require_labels(self, sheet: Sheet, rows: list[Row]) -> None:
        """Names a stray row, such as a total, where the count of rows is wrong."""
        for row in rows:
            if self.N and not numeric(row.cells[0]) and self.bits(row.cells[0]) is None:
                raise sheet.error(row, f"a row {quoted(row.cells[0])} is no clustering; remove it")

    def order(self, sheet: Sheet, labels: Labels) -> tuple[list[int], Account]:
        """For each hypothesis, the position of its label."""
        texts, as_listed = [text for _, text in labels], list(range(len(labels)))
        if self.are_spelled_by(texts):
            order = sorted(as_listed, key=lambda position: self.bits(texts[position]) or 0)
            sentence = f"The labels of {sheet.name} gave the order of the clusterings."
            return order, Account() if order == as_listed else told(sentence)
        if sorted(texts) == sorted(self.names) and len(set(texts)) == len(texts):
            order = [texts.index(name) for name in self.names]
            if order == as_listed or not all(map(numeric, texts)):
                return order, Account() if order == as_listed else matched(sheet)
        if merely_numbers(texts):
            return as_listed, Account()
        if self.N and sheet.is_text:
            raise self.fault(sheet, labels)
        if not self.N and not is_shuffled(texts):
            return as_listed, Account()
        return as_listed, warned(
            f"The entries of {sheet.name} were taken in the order in which they stand, "
            f"{listing(texts)}. If the labels were meant to give the order, sort by them."
        )

    def fault(self, sheet: Sheet, labels: Labels) -> InputError:
        seen = set()
        for row, text in labels:
            if self.bits(text) is None:
                return sheet.error(
                    row, f"the label {quoted(text)} is not a string of {self.N} bits"
                )
            if self.bits(text) in seen:
                return sheet.error(row, f"the label {quoted(text)} repeats a clustering")
            seen.add(self.bits(text))
        return sheet.error(labels[-1][0], f"there must be a label for each of {self}")


def matched(sheet: Sheet) -> Account:
    return warned(
        f"The labels of {sheet.name} name the states in another order, and were matched to them "
        "by name. To go by position, remove the labels."
    )


def merely_numbers(labels: list[str]) -> bool:
    """As pandas, R and MATLAB label what has no labels: 0, 1, 2, or V1, V2, V3."""
    numbers = [re.sub(r"^[A-Za-z_]+[ :.]*", "", label) for label in labels]
    prefixes = {label.removesuffix(n) for label, n in zip(labels, numbers, strict=True)}
    return len(prefixes) == 1 and counts_up(numbers)


def is_shuffled(labels: list[str]) -> bool:
    is_family = len({stem(label) for label in labels}) == 1
    if is_family and all(map(numeric, labels)) and None in map(whole_value, labels):
        return False
    return is_family and numeric_order(labels) != list(range(len(labels)))


def order_doubt(space: Workspace, truths: Hypotheses) -> Account:
    """Labels give the order only in a sheet."""
    for variable in space.named(LABELS_NAME) if truths.N else []:
        if variable.shape == (truths.count, truths.N):
            labels = ["".join(map(str, bits)) for bits in variable.array().tolist()]
            if list(map(truths.bits, labels)) == list(range(truths.count)):
                continue
        return warned(
            f"{space.place(variable)} did not give the order, which was taken to be that of "
            "povmcert.clusterings(N). For another order, give a CSV file with labels."
        )
    return Account()


def require_row_labels(sheet: Sheet, rows: list[Row], truths: Hypotheses) -> None:
    """A surplus column of numbers is a wrong shape, unless it merely numbers the rows."""
    labels = [row.cells[0] for row in rows]
    if not all(labels) or (any(map(numeric, labels)) and not counts_up(labels)):
        raise sheet.error(rows[0], f"one column too many for {truths}, and it holds no labels")
