"""What was read from the user's input, to be said before any result."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Account:
    read: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()  # another reading, and how to get it
    notes: tuple[str, ...] = ()

    def __add__(self, other: "Account") -> "Account":
        return Account(
            self.read + other.read, self.warnings + other.warnings, self.notes + other.notes
        )
