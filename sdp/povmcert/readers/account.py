"""What a reader tells the user about their input."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..support.text import quoted

MAX_LISTED = 12


@dataclass(frozen=True)
class Account:
    """Sentences that are safe to print. A result begins with `read` and `warnings`."""

    read: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()  # each names another possible reading, and how to get it
    notes: tuple[str, ...] = ()

    def __add__(self, other: "Account") -> "Account":
        return Account(
            tuple(dict.fromkeys(self.read + other.read)),
            tuple(dict.fromkeys(self.warnings + other.warnings)),
            tuple(dict.fromkeys(self.notes + other.notes)),
        )

    def introduced(self, words: str) -> "Account":
        """With these words before its first sentence."""
        return replace(self, read=(words + self.read[0], *self.read[1:]))


def told(sentence: str) -> Account:
    return Account(read=(sentence,))


def warned(sentence: str) -> Account:
    return Account(warnings=(sentence,))


def noted(sentence: str) -> Account:
    return Account(notes=(sentence,))


def left_out(name: str, parts: Sequence[str]) -> Account:
    if not parts:
        return Account()
    return told(f"Not read as data in {name}: {shortened(parts)}.")


def shortened(parts: Sequence[str]) -> str:
    if len(parts) > MAX_LISTED:
        parts = [*parts[: MAX_LISTED - 2], "...", parts[-1]]
    return ", ".join(parts)


def listing(names: Sequence[str]) -> str:
    return shortened([quoted(name, 30) for name in names])


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"
