"""How a reader puts what it found into an account."""

from collections.abc import Sequence
from dataclasses import replace

from ..remarks import Account
from ..support.text import quoted

MAX_LISTED = 12


def as_read(sentence: str) -> Account:
    return Account(read=(sentence,))


def as_warning(sentence: str) -> Account:
    return Account(warnings=(sentence,))


def as_note(sentence: str) -> Account:
    return Account(notes=(sentence,))


def left_out(name: str, parts: Sequence[str]) -> Account:
    if not parts:
        return Account()
    return as_read(f"Not read as data in {name}: {shortened(parts)}.")


def shortened(parts: Sequence[str]) -> str:
    if len(parts) > MAX_LISTED:
        parts = [*parts[: MAX_LISTED - 2], "...", parts[-1]]
    return ", ".join(parts)


def listing(names: Sequence[str]) -> str:
    return shortened([quoted(name, 30) for name in names])


def introduced(words: str, account: Account) -> Account:
    """With these words before its first sentence."""
    return replace(account, read=(f"{words}{account.read[0]}", *account.read[1:]))
