"""A graph as it was read, and which of its edges' attributes is the weight."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from numbers import Number

import numpy as np

from ...remarks import Account
from ...support.errors import InputError
from ...support.numbers import approximate, fraction_text, to_fraction
from ...support.text import counted, quoted
from ..account import as_note, as_read, as_warning, left_out, listing
from ..cells import cell_value, whole_value
from ..heads import INDEX_HEAD

WEIGHT_NAME = re.compile(r"(edge|link)?[ _.]?(weights?|wt|w)", re.IGNORECASE)
LIKELY_WEIGHT = re.compile(
    r".*weight.*|val(ue)?s?|costs?|len(gth)?|dist(ance)?|strength|capacity|coupling|count|freq"
    r"|similarity|score|penalty|j",
    re.IGNORECASE,
)
NEVER_WEIGHT = re.compile(
    rf"{INDEX_HEAD.pattern}|.*[ _.](id|label|name)|label|type|kind|colou?r|note|comment|directed"
    r"|date",
    re.IGNORECASE,
)

Edge = tuple[str, str, Fraction]
Attributed = tuple[str, str, Mapping[str, object]]


@dataclass(frozen=True)
class Graph:
    name: str
    nodes: list[str]
    edges: list[Edge]
    by_position: bool = False  # The nodes are systems 0..N-1, whatever another graph calls them.
    weights_from: str = ""  # such as "the column 'weight'"; empty where each edge counts 1
    account: Account = field(default_factory=Account)

    def summary(self) -> str:
        total = sum((weight for _, _, weight in self.edges), Fraction(0))
        text = fraction_text(total)
        shown = approximate(total, 12) if len(text) > 8 or total.denominator % 3 else text
        edges = counted(len(self.edges), "edge")
        return f"{edges} of total weight {shown}"

    def fits(self, N: int) -> bool:
        """Whether N systems can hold the nodes. Another graph may name more of them."""
        if not all(re.fullmatch("[0-9]{1,9}", node) for node in self.nodes):
            return len(self.nodes) <= N
        least, most = min(map(int, self.nodes), default=0), max(map(int, self.nodes), default=0)
        return most - int(least > 0) < N or (len(self.nodes) == N and least > 1)

    def loops(self) -> int:
        return sum(i == j for i, j, _ in self.edges)

    def with_account(self, account: Account) -> "Graph":
        return replace(self, account=self.account + account)


def node_name(text: str) -> str:
    """2, 02, 2.0 and 2.000e+00 are one node."""
    number = whole_value(text) if len(text) < 40 and not text.endswith(("i", "j", "%")) else None
    return text if number is None or "/" in text or abs(number) > 10**30 else str(number)


def is_weight_head(head: str) -> bool:
    return bool(WEIGHT_NAME.fullmatch(head) or (LIKELY_WEIGHT.fullmatch(head) and len(head) > 1))


def choose_weight(names: Sequence[str], shown: str, noun: str) -> tuple[str | None, Account]:
    """Among the attributes that hold numbers. `noun` is what the format calls one."""
    named = [name for name in names if name.lower() == "weight"]
    named = named or [name for name in names if WEIGHT_NAME.fullmatch(name)]
    if len(named) > 1:
        raise InputError(f"{shown} has several weights ({listing(named)}); keep one")
    if named:
        return named[0], Account()
    possible = [name for name in names if not NEVER_WEIGHT.fullmatch(name)]
    likely = [name for name in possible if LIKELY_WEIGHT.fullmatch(name)]
    chosen = likely or possible
    if len(chosen) != 1:
        sentence = (
            f"Each edge of {shown} counts 1, since no {noun} is named 'weight'. To use one of "
            f"{listing(possible)}, give it that name."
        )
        return None, as_warning(sentence) if possible else Account()
    if likely and len(possible) == 1:
        return chosen[0], Account()
    return chosen[0], as_warning(
        f"The {noun} {quoted(chosen[0])} of {shown} was taken for the weights. If it is "
        f"something else, remove it, or name the right {noun} 'weight'."
    )


def is_number(value: object) -> bool:
    if isinstance(value, str):
        return cell_value(value) is not None
    return isinstance(value, Number) and not isinstance(value, bool | np.bool_)


def attributed_graph(
    name: str, shown: str, nodes: list[str], listed: Sequence[Attributed]
) -> Graph:
    """From edges that each carry a dictionary, as in networkx and GraphML."""
    renamed = {node: node_name(node) for node in nodes}
    if len(set(renamed.values())) < len(nodes):
        renamed = {node: node for node in nodes}
    if len(renamed) < len(nodes):
        raise InputError(f"two nodes of the graph {quoted(name)} have the same name")
    listed = [(i, j, {weight_key(key): data[key] for key in data}) for i, j, data in listed]
    keys = list(dict.fromkeys(key for _, _, data in listed for key in data))
    numbers = {key for _, _, data in listed for key in data if is_number(data[key])}
    key, account = choose_weight(
        [key for key in keys if key in numbers or key == "weight"], shown, "attribute"
    )
    edges, lacking = [], []
    for i, j, data in listed:
        what = f"the weight of the edge {quoted(i)}, {quoted(j)}"
        edges.append((renamed[i], renamed[j], to_fraction(data.get(key or "", 1), what)))
        if key and key not in data:
            lacking.append(f"{i}-{j}")
    if lacking:
        account += as_warning(
            f"In {shown}, {counted(len(lacking), 'edge')} without a weight ({listing(lacking)}) "
            "counted 1, as in networkx, while others have one. If that is wrong, give each its own."
        )
    if len({frozenset(edge[:2]) for edge in edges}) < len(edges):
        account += as_note(f"{shown} has parallel edges, and each of them counts.")
    others = [f"the attribute {quoted(other, 30)}" for other in keys if other != key]
    source = f"the attribute {quoted(key)}" if key else ""
    account = left_out(shown, others) + account
    return Graph(name, list(renamed.values()), edges, False, source, account)


def weight_key(key: str) -> str:
    return "weight" if key.lower() == "weight" else key


def require_one_direction(name: str, arcs: Sequence[tuple[str, str]]) -> Account:
    known = set(arcs)
    if any(i != j and (j, i) in known for i, j in arcs):
        raise InputError(
            f"the graph {quoted(name)} has edges in both directions; make it undirected"
        )
    return as_read("The edges' directions play no part.") if arcs else Account()
