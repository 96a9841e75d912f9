"""What titles, comments and heads say against the way in which a file was read.

Words prove nothing, so they never change a reading. They only earn it a warning.
"""

import re

from ..remarks import Account
from ..support.text import quoted
from .account import as_warning, listing
from .cells import is_numeric
from .names import Hypotheses, fold

TRUTH = r"(?:truths?|true|actual|sent|prepared|input|hypothes[ie]s)(?![a-z])"
GUESS = "guess|predict|decision|output"
AXIS_WORD = re.compile(
    rf"(?i)\b(?:(?P<T>{TRUTH})|(?P<G>{GUESS})|(?P<R>rows?\b)|(?P<C>col(?:umn)?s?\b))"
)
PRIOR_WORD = re.compile(
    r"(?i)\b(priors?|weights|eta)\b|\bprobabilit|[0-9]%\)|\bp([0-9_(][\w)]{0,20})? ?="
)
SHARE = re.compile(r"[0-9]?[./:][0-9]{1,30}|[0-9] ?%")
PARTS_NAMED = re.compile(
    r"(?i)(?<![a-z])(re|real)(?![a-z]).{0,200}(?<![a-z])(im|imag|imaginary)(?![a-z])"
    r"|\b(x_?[01] y_?[01] x|i_?[01] q_?[01] i)_?[12]\b"
)
FACTOR = re.compile(
    r"(?i)(units of|multiples of|(multipl\w+|divided?|scaled?)( \w+)? by|factor( of)?|\([x\u00d7])"
    r"[ :=]*(?!1\b(?![./]))[0-9][-0-9.e^/]*"
)
MOST_TEXT = 10_000


def doubt_about_given_priors(said: str, place: str) -> Account:
    """For a file of states in which no priors were found."""
    lines = [line for line in said[:MOST_TEXT].splitlines() if PRIOR_WORD.search(line)]
    if len(SHARE.findall(" ".join(lines))) < 2:
        return Account()
    return as_warning(
        f"A title or comment of {place} gives priors, and those were not read. To use them, put "
        "them in a column headed 'prior', or give --prior-file."
    )


def doubt_about_parts(said: str, place: str) -> Account:
    """For numbers that are all real, and were not joined."""
    if not PARTS_NAMED.search(said[:MOST_TEXT]):
        return Account()
    return as_warning(
        f"{place} speaks of real and imaginary parts, but each of its numbers was read as a real "
        "entry. To join them, head the columns re0, im0, re1, im1."
    )


def doubt_about_squares(said: str, place: str) -> Account:
    """For a Gram matrix."""
    if not re.search(r"(?i)squared|fidelit|\|\^2", said[:MOST_TEXT]):
        return Account()
    return as_warning(
        f"{place} speaks of squares or fidelities, but its entries were read as the overlaps "
        "themselves. If they are squared, give their roots, with their phases."
    )


def doubt_about_factor(said: str, place: str) -> Account:
    """For costs and weights, whose scale no norm fixes."""
    if not (factor := FACTOR.search(said[:MOST_TEXT])):
        return Account()
    return as_warning(
        f"The numbers of {place} were taken as they stand, although it says {quoted(factor[0])}. "
        "If that is their common factor, multiply them by it."
    )


def doubt_about_order(said: str, place: str, known: Hypotheses) -> Account:
    """For unlabelled entries: a line, or the captions together, may name them in another order."""
    names = [f"{y:0{known.N}b}" for y in range(known.count)] if known.N else list(known.names)
    if len(names) < 2 or (not known.N and all(map(is_numeric, names))):
        return Account()
    lines = list(filter(str.strip, said[:MOST_TEXT].splitlines()))
    short = [line for line in lines if line.count(" ") < 4]
    # A header that lost a name is taken for a title.
    heads = [x.split() for x in short if known.folded_names.issuperset(map(fold, x.split()))]
    is_faulty_header = len(heads) == 1 and len(heads[0]) == len(names) - 1
    # One of the captions may have a slip.
    captions = " ".join(short)
    present = [name for name in names if name in captions]
    named = present if len(present) == len(names) - 1 else names
    is_other = has_other_order(captions, named) or any(has_other_order(x, names) for x in lines)
    if not (is_faulty_header or is_other):
        return Account()
    return as_warning(
        f"The entries of {place} were taken in the order {listing(names)}, although a title or "
        "comment has another. To leave no doubt, label them."
    )


def has_other_order(line: str, names: list[str]) -> bool:
    if not all(name in line for name in names):
        line, names = line.casefold(), list(map(str.casefold, names))
    if not all(name in line for name in names):
        return False
    found = [re.search(rf"(?<![^\W_]){re.escape(name)}(?![^\W_])", line) for name in names]
    starts = [match.start() for match in found if match]
    return len(starts) == len(names) and starts != sorted(starts)


def line_with_truths_in_rows(said: str) -> str | None:
    """Its words for the axes and for their meanings are paired off in order."""
    for line in said[:MOST_TEXT].splitlines():
        kinds = "".join(match.lastgroup or "" for match in AXIS_WORD.finditer(line))
        pairs = {kinds[:2], kinds[2:4], kinds[1:] if kinds.startswith("RC") else ""}
        if {"TR", "RT", "GC", "CG"} & pairs or (kinds == "TG" and "[" in line):
            return line
    return None
