"""Choosing among the ways to read a file.

A way is a few choices, such as "line 1 as a header", and a function that reads the file so. That
function raises InputError if physics rules the result out: a norm, a trace, a count or a sum. The
likeliest way that is left is taken, with a warning of each rival that gives another problem. If
none is left, the reason of the nearest one is the refusal.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Generic, NamedTuple, TypeVar

from ..remarks import Account
from ..support.errors import InputError

T = TypeVar("T")
U = TypeVar("U")
MAX_RIVALS = 3


class Odds(IntEnum):
    """How likely a choice is, before physics has tested it."""

    PLAIN = 0  # what the file seems to say
    RIVAL = 1  # as good if the plain one fails, and worth a warning if both fit
    UNMARKED = 2  # taken only where nothing likelier fits, for physics then confirms it
    REMOTE = 3  # likewise, but with a warning


class Choice(NamedTuple):
    what: str
    remedy: str  # how to leave no doubt that it is meant
    odds: Odds = Odds.PLAIN


class Misfit(InputError):
    """A refusal that knows how near its way came: the share of the parts that are at fault."""

    def __init__(self, message: str, share: float = 1.0) -> None:
        super().__init__(message)
        self.share = share


@dataclass(frozen=True)
class Way(Generic[T]):
    choices: tuple[Choice, ...]
    read: Callable[[], T]

    @property
    def odds(self) -> Odds:
        return max((choice.odds for choice in self.choices), default=Odds.PLAIN)

    def then(self, step: Callable[[T], U], *choices: Choice) -> "Way[U]":
        return Way(self.choices + choices, lambda: step(self.read()))

    def unconfirmed(self) -> "Way[T]":
        """For a reader whose physics would let a wrong way pass."""
        choices = (
            choice._replace(odds=Odds.REMOTE) if choice.odds is Odds.UNMARKED else choice
            for choice in self.choices
        )
        return Way(tuple(choices), self.read)


def choose(
    place: str, ways: Iterable[Way[T]], describe: Callable[[T], str], same: Callable[[T, T], bool]
) -> tuple[T, Account]:
    """`same` says whether two readings are one problem."""
    found: list[tuple[Way[T], T]] = []
    refusals = []
    for way in sorted(ways, key=lambda way: (way.odds, sum(choice.odds for choice in way.choices))):
        if len(found) > MAX_RIVALS or (found and way.odds > Odds.RIVAL):
            break
        try:
            value = way.read()
        except InputError as error:
            refusals.append((way.odds > Odds.RIVAL, getattr(error, "share", 0.0), error))
        else:
            if not any(same(earlier, value) for _, earlier in found):
                found.append((way, value))
    if not found:
        raise InputError(str(min(refusals, key=lambda refusal: refusal[:2])[2]))
    (way, value), *rivals = found
    warnings = [
        f"{place} was read with {choice.what}, since only so does it fit. If that is right, "
        f"{choice.remedy}."
        for choice in way.choices
        if choice.odds is Odds.REMOTE
    ]
    for rival, other in rivals:
        shared = {choice.what for choice in way.choices}
        apart = [choice for choice in rival.choices if choice.what not in shared]
        apart = [choice for choice in apart if choice.odds > Odds.PLAIN] or apart
        changes = " and ".join(choice.what for choice in apart)
        remedies = " and ".join(choice.remedy for choice in apart)
        how = "It" if changes in describe(other) else f"With {changes}, it"
        warnings.append(
            f"{place} was read as {describe(value)}. {how} could also be {describe(other)}. "
            f"For that reading, {remedies}."
        )
    return value, Account(warnings=tuple(warnings))
