"""The pieces of a claim, and what is proved in words."""

from typing import Any

from ..reading import fields, require, require_same

FORM = {True: "is optimal", False: "is not optimal", None: "has no verdict"}
EIGENSPACE = {True: "holds", False: "fails", None: "has no verdict"}
LONGEST_OPTIMUM = 300
LEGEND = [
    "guesses: the best size of the smaller cluster, for each irrep (N-k, k) from k = 0; "
    "ties are joined by |",
    "the paper is that of Sentis et al., who propose a form of measurement, and conjecture that "
    "each of their projectors lies in the lowest eigenspace of its guess",
]


def check_pieces(claimed: Any, proved: list[dict[str, Any]]) -> None:
    count = len(proved)
    require(isinstance(claimed, list) and len(claimed) == count, f"there are {count} pieces")
    for number, (given, piece) in enumerate(zip(claimed, proved, strict=True)):
        fields(given, "a piece", *piece)
        for key, value in piece.items():
            require_same(given[key], value, f"claim.pieces[{number}].{key}")


def span_in_words(name: str, span: dict[str, Any]) -> str:
    if span["to"] is None:
        return f"{name} >= {span['from']}"
    if span["from"] == span["to"]:
        return f"{name} = {span['from']}"
    left, right = ("<=" if span[key] else "<" for key in ("includes_from", "includes_to"))
    return f"{span['from']} {left} {name} {right} {span['to']}"


def pieces_in_words(name: str, pieces: list[dict[str, Any]], prefix: str = "") -> list[str]:
    lines = list(LEGEND)
    for piece in pieces:
        sizes = ("open" if ties is None else "|".join(map(str, ties)) for ties in piece["rule"])
        lines.append(
            f"{prefix}{span_in_words(name, piece)}: guesses {', '.join(sizes)}; "
            f"the paper's form {FORM[piece['povm_optimal']]}; "
            f"its conjecture on eigenspaces {EIGENSPACE[piece['eigenspace']]}"
        )
    return lines


def optimum_in_words(
    name: str, span: dict[str, Any], numerator: list[int], scale: int, shifts: list[int]
) -> str:
    powers = ["", f"*{name}", *(f"*{name}^{j}" for j in range(2, len(numerator)))]
    top = " + ".join(f"{x}{power}" for x, power in zip(numerator, powers, strict=False))
    bottom = "*".join([str(scale), *(f"({name} + {shift})" if shift else name for shift in shifts)])
    text = f"= ({top.replace('+ -', '- ')})/({bottom})"
    if len(text) > LONGEST_OPTIMUM:
        text = "is as in claim.optimum, which is too long to print"
    return f"{span_in_words(name, span)}: the least average cost {text}"
