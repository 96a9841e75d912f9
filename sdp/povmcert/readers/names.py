"""Joining by name: the labels of one file, and the things that another file has named.

Names are matched without regard to case, and to a prefix that all of them share, as in rho_a and
p_a. Names that partly match are an error. Labels that merely count go by position. So do those that
share nothing with the names, but with a warning.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import takewhile

from ..remarks import Account
from ..support.errors import InputError
from ..support.text import quoted
from .account import as_read, as_warning, listing
from .cells import counts_up, is_numeric, real_value

Names = Sequence[str]


def stem(name: str) -> str:
    """What psi2 and psi10 have in common."""
    return re.sub("[0-9]+", "#", name)


def numbers_in(name: str) -> list[Fraction]:
    """With a sign and a point as names spell them: psi_-0.5 and psi_m0p5."""
    found = re.findall(r"(?:(?<=_)[-m])?[0-9]{1,99}(?:[.p][0-9]{1,99})?", name)
    return [Fraction(number.replace("m", "-").replace("p", ".")) for number in found]


def numeric_order(names: Sequence[str]) -> list[int]:
    """Names of one stem trade places so that their numbers rise; all others stay."""
    places: dict[str, list[int]] = {}
    for position, name in enumerate(names):
        places.setdefault(stem(name), []).append(position)
    order = list(range(len(names)))
    for family in places.values():
        rising = sorted(family, key=lambda position: numbers_in(names[position]))
        for place, position in zip(family, rising, strict=True):
            order[place] = position
    return order


def merely_count(labels: Names) -> bool:
    """As pandas, R and MATLAB label what has no labels: 0, 1, 2, or V1, V2, V3."""
    matches = [re.fullmatch(r"(.*?)([0-9]{1,9})(?:\.0+)?(\W?)", label[:200]) for label in labels]
    if None in matches or len({(match[1], match[3]) for match in matches if match}) != 1:
        return False
    numbers = [match[2] for match in matches if match]
    return counts_up(numbers) and not labels[0].startswith(("|", "#"))


def fold(name: str) -> str:
    """30, 30.0 and R's X30 are one name, and so are H and h, or <a|, |a> and a."""
    number = real_value(re.sub(r"^X(?=[0-9])", "", name[:40]))
    name = re.sub(r"^<(.*)\|$", r"|\1>", name)
    name = re.sub(r"^\|([^0-9].*)[>\u27e9]$", r"\1", name)  # But |1> is no row number 1.
    words = name.casefold().lstrip("#%").removesuffix(":").split()
    return " ".join(words) if number is None else str(number)


def without_shared_ends(names: Names) -> list[str]:
    """rho_a and rho_b become a and b. So do a.rho and b.rho, or P(a) and P(b). Digits stay."""
    if len(names) < 2:
        return list(names)
    columns = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    start = re.split("[0-9]", "".join(letters[0] for letters in columns))[0]
    end = "".join(re.findall(r"\.\w*$|\)$", names[0][-100:]))
    end = end if all(name.endswith(end) for name in names) else ""
    return [name.removesuffix(end).removeprefix(start) for name in names]


def spellings(names: Names) -> Iterator[list[str]]:
    """From the strictest to the loosest."""
    yield list(names)
    yield list(map(fold, names))
    yield list(map(fold, without_shared_ends(names)))
    bare = [name.strip("<|>\u27e9").casefold() for name in names]  # |0>, |1>, |+> as 0, 1, +
    yield list(names) if all(map(str.isdecimal, bare)) else bare


def positions_of(names: Names, labels: Names) -> list[int] | None:
    """Where each name stands among the labels, if each stands there once."""
    if not all(names):
        return None
    for wanted, found in zip(spellings(names), spellings(labels), strict=True):
        counts = Counter(found)
        if len(set(wanted)) == len(wanted) and all(counts[name] == 1 for name in wanted):
            places = {label: i for i, label in enumerate(found)}
            return [places[name] for name in wanted]
    return None


def is_shuffled(labels: Names) -> bool:
    """Numbered labels, such as s1, s10, s2, whose numbers would count in another order."""
    if len({stem(label) for label in labels}) != 1 or merely_count(labels):
        return False
    order = numeric_order(labels)
    is_family = not labels[0].isdecimal() and not is_numeric(labels[0])
    return merely_count([labels[i] for i in order]) or (is_family and order != sorted(order))


@dataclass(frozen=True)
class Hypotheses:
    """What a prior, a cost or a measurement has one entry for: clusterings, states or guesses."""

    count: int
    N: int | None = None  # for the clusterings of N systems, whose names are their bits
    names: tuple[str, ...] = ()  # where a file has given any
    noun: str = "states"
    is_borrowed: bool = False  # The names come from another list, by position.
    were_reordered: bool = False  # The file that lists them has them in another order.

    def __str__(self) -> str:
        if self.count == 1:
            return "the one " + {"states": "state", "hypotheses": "hypothesis"}.get(
                self.noun, "guess"
            )
        return f"the {self.count} " + (f"clusterings of N = {self.N}" if self.N else self.noun)

    def has_name(self, label: str) -> bool:
        return bool(self.names and fold(label) in self.folded_names) or (
            len(label) > 1 and self.clustering_of(label) is not None
        )

    @cached_property
    def folded_names(self) -> set[str]:
        return set(map(fold, self.names))

    def respelled(self, labels: Names) -> list[str]:
        """A listed clustering may be labelled by its complement."""
        if self.noun != "hypotheses":
            return list(labels)
        names = {name.translate(str.maketrans("01", "10")): name for name in self.names}
        return [names.get(label, label) for label in labels]

    def named_after(self, labels: Names) -> "Hypotheses":
        """States without names take those of a list that went with them by position."""
        has_names = self.names and (
            not merely_count(self.names) or positions_of(self.names, labels)
        )
        if has_names or not labels or merely_count(labels):
            return self
        return replace(self, names=tuple(labels), is_borrowed=True)

    def clustering_of(self, label: str) -> int | None:
        """The one that a label spells. It may be complemented, or have lost its leading zeros."""
        if self.N and re.fullmatch(r"[(\[]([01],? ?)+[)\]]", label[:999]):  # a tuple of bits
            label = re.sub("[^01]", "", label)
        match = self.N and re.fullmatch(rf"[^0-9]{{0,30}}?([01]{{1,{self.N}}})(?:[.,]0+|>)?", label)
        if not match or not self.N:
            return None
        return min(int(match[1], 2), 2**self.N - 1 - int(match[1], 2))

    def are_named_by(self, labels: Names) -> bool:
        """Whether these are surely labels, and no numbers that happen to look so."""
        if self.N:
            spelled = list(map(self.clustering_of, labels))
            is_padded = all(
                re.search(f"(?<![.,0-9])[01]{{{self.N}}}", label.replace(", ", ""))
                for label in labels
            )
            is_whole = len(set(spelled)) == len(labels) == self.count > 2
            return bool(labels) and None not in spelled and (is_padded or is_whole)
        are_small = all(name.isdecimal() and len(name) == 1 for name in self.names)
        return not are_small and positions_of(self.names, self.respelled(labels)) is not None

    def order(self, labels: Names, place: str) -> tuple[list[int], Account]:
        """For each hypothesis, the position of its label; -1 for a clustering that is left out."""
        order = self.spelled_order(labels, place) if self.N else self.named_order(labels, place)
        if order is None:
            return list(range(self.count)), self.doubt_about_position(labels, place)
        if order == list(range(self.count)):
            return order, Account()
        account = as_read(f"The labels of {place} were matched by name to {self}.")
        if self.is_borrowed:
            account += as_warning(
                f"The states have no names, and were taken to stand in the order "
                f"{listing(self.names)}, although {place} has another. Name them in their file."
            )
        elif merely_count(labels) and all(map(str.isdecimal, labels)) and not self.N:
            account += as_warning(
                f"The labels of {place} were taken for names, which stand in the order "
                f"{listing(self.names)}. If they only count the rows, remove them."
            )
        return order, account

    def doubt_about_position(self, labels: Names, place: str) -> Account:
        """For entries that no name could place."""
        if self.were_reordered:
            return as_warning(
                f"The entries of {place} were taken in the order {listing(self.names)}, which is "
                "not that of the cost's rows. To leave no doubt, give them those names."
            )
        has_names = bool(self.names) and not merely_count(self.names)
        is_named = not all(map(is_numeric, labels)) if self.N else has_names
        if not labels or merely_count(labels) or not (is_named or is_shuffled(labels)):
            return Account()
        return as_warning(
            f"The labels of {place} ({listing(labels)}) name none of {self}, so its entries were "
            "taken in the order in which they stand. If the labels were meant to give the order, "
            "use the same names in both files, or sort by them."
        )

    def refuse_stray(self, labels: Names, place: str) -> None:
        """Among too many labels of clusterings, it names the one that is none, such as "Total"."""
        if self.N and len(labels) > self.count and not all(map(is_numeric, labels)):
            self.spelled_order(labels, place)

    def named_order(self, labels: Names, place: str) -> list[int] | None:
        if not (labels and self.names):
            return None
        labels = self.respelled(labels)
        if order := positions_of(self.names, labels):
            return order
        shared = set(map(fold, labels)) & set(map(fold, self.names))
        is_index = all(map(str.isdecimal, self.names)) and merely_count(self.names)
        only_count = merely_count(labels) and (merely_count(self.names) or is_numeric(labels[0]))
        if not shared or is_index or only_count:
            return None
        strays = [label for label in labels if fold(label) not in shared]
        missing = [name for name in self.names if fold(name) not in shared]
        fault = f"{listing(strays)} is none of them" if strays else "a name stands twice"
        raise InputError(
            f"the labels of {place} only partly match the names of {self}: {fault}"
            + (f", and {listing(missing)} has no entry" if missing else "")
        )

    def spelled_order(self, labels: Names, place: str) -> list[int] | None:
        spelled = list(map(self.clustering_of, labels))
        if not self.are_named_by(labels) and len(labels) == self.count:
            is_reversed = spelled == [1, 0] and all(len(label) == 1 for label in labels)
            if not is_reversed and (
                merely_count(labels) or is_shuffled(labels) or set(spelled) == {None}
            ):
                return None
        if not labels:
            return None
        order = [-1] * self.count
        for position, (label, clustering) in enumerate(zip(labels, spelled, strict=True)):
            if clustering is None:
                raise InputError(
                    f"in {place}, the label {quoted(label)} is not a string of {self.N} bits"
                )
            if order[clustering] >= 0:
                raise InputError(f"in {place}, the label {quoted(label)} repeats a clustering")
            order[clustering] = position
        return order


UNKNOWN = Hypotheses(0)
