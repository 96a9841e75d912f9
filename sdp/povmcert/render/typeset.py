"""A formula as mathematics, in the part of LaTeX that Matplotlib knows too."""

import re
from fractions import Fraction
from typing import NamedTuple

from ..formulas.syntax import Formula, short_text
from ..support.errors import InputError
from ..support.numbers import decimal_text
from ..support.text import printable, quoted
from .grid import Cell, spaced_out
from .tex_text import BREAK, GREEK_CAPITALS

SUM, SIGNED, PRODUCT, QUOTIENT, POWER, ATOM = range(6)
GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    f"upsilon phi chi psi omega {GREEK_CAPITALS}"
).split()
RELATIONS = {"<": "<", ">": ">", "==": "=", "<=": r"\leq ", ">=": r"\geq ", "!=": r"\neq "}
BRACKETS = {
    "abs": ("|", "|"),
    "floor": (r"\lfloor ", r"\rfloor "),
    "ceil": (r"\lceil ", r"\rceil "),
}
FUNCTIONS = {"log": r"\ln", "exp": r"\exp", "min": r"\min", "max": r"\max"}
LONGEST_ROOT = 40  # characters; a line cannot break under a root sign
LONGEST_UNBROKEN = 24
MAX_NESTING = 50


class Term(NamedTuple):
    tex: str
    binding: int = ATOM
    action: str = ""

    def within(self, least: int) -> str:
        return self.tex if self.binding >= least else f"({self.tex})"


def name_tex(name: str) -> str:
    """t, t_1, n_{00}, n_guess with an upright subscript, Greek letters, and upright words."""

    def word(text: str) -> str:
        if text in GREEK:
            return f"\\{text} "
        upright = text.replace("_", r"\_").replace("-", r"\_")
        return text if len(text) == 1 or text.isdigit() else rf"\mathrm{{{upright}}}"

    match = re.fullmatch(r"([A-Za-z]+)(?:_([A-Za-z0-9]+)|([0-9]+))", name)
    if match and (len(match[1]) == 1 or match[1] in GREEK):
        return f"{word(match[1])}_{{{word(match[2] or match[3])}}}"
    return word(name) if name != "_" else r"\_"


def number_term(value: Fraction) -> Term:
    text = decimal_text(abs(value))
    small, large = re.fullmatch(r"0\.(0{4,})(\d+)", text), re.fullmatch(r"(\d+?)(0{6,})", text)
    if value < 0:
        return Term(f"-{number_term(-value).tex}", SIGNED)
    if small:
        digits, exponent = small[2], -len(small[1]) - 1
    elif large:
        digits, exponent = large[1], len(text) - 1
    else:
        return Term(text, QUOTIENT if "/" in text else ATOM)
    if digits == "1":
        return Term(f"10^{{{exponent}}}", POWER)
    return Term(f"{digits[0]}.{digits[1:]}".rstrip(".") + rf"\times 10^{{{exponent}}}", PRODUCT)


def product(left: Term, right: Term) -> Term:
    # Side by side, a/b c would read as a/(bc).
    first = f"({left.tex})" if left.binding == QUOTIENT else left.within(SIGNED)
    second = right.within(PRODUCT)
    words = second.startswith(r"\mathrm") and not re.search(r"[\d)]$", first)
    needs_dot = words or re.search(r"\\mathrm\{[^{}]*\}$", first) or second[0] in "0123456789|"
    joint = r"\cdot " if needs_dot else rf"\,{BREAK}"
    whole, divided = (SIGNED, SUM) if left.binding == SIGNED else (PRODUCT, QUOTIENT)
    return Term(first + joint + second, divided if right.binding == QUOTIENT else whole)


def applied(action: str, terms: list[Term]) -> Term:
    first, last = terms[0], terms[-1]
    if action == "negate":
        return Term(f"-{first.within(PRODUCT)}", SUM if first.binding == QUOTIENT else SIGNED)
    if action in ("+", "-"):
        return Term(first.tex + action + last.within(PRODUCT), SUM)
    if action == "*":
        return product(first, last)
    if action == "/":
        top = f"({first.tex})" if first.binding == QUOTIENT else first.within(SIGNED)
        return Term(f"{top}/{last.within(POWER)}", SUM if first.binding == SIGNED else QUOTIENT)
    if action == "^":
        return Term(f"{first.within(ATOM)}^{{{last.tex}}}", POWER)
    if action in RELATIONS:
        return Term(f"[{first.tex}{RELATIONS[action]}{last.tex}]")
    if action in BRACKETS:
        return Term(first.tex.join(BRACKETS[action]))
    if action == "sqrt":
        short = len(first.tex.replace(BREAK, "")) <= LONGEST_ROOT
        return Term(rf"\sqrt{{{first.tex}}}" if short else f"({first.tex})^{{1/2}}", POWER)
    name = FUNCTIONS.get(action, rf"\mathrm{{{action}}}")
    if action in ("min", "max") and last.action == action:  # min(a, b, c) is min(a, min(b, c))
        last = Term(last.tex.removeprefix(f"{name}(").removesuffix(")"))
    arguments = f",{BREAK}".join(term.tex for term in [first, last][: len(terms)])
    return Term(f"{name}({arguments})", POWER, action)


def formula_cell(formula: Formula) -> Cell:
    """A comparison, which counts as 0 or 1, stands in square brackets."""
    stack: list[Term] = []
    for step in formula.steps:
        if isinstance(step.action, Fraction):
            stack.append(number_term(step.action))
        elif step.operands:
            stack[-step.operands :] = [applied(step.action, stack[-step.operands :])]
        else:
            stack.append(Term(name_tex(step.action)))
    tex = stack[0].tex if len(formula.text) > LONGEST_UNBROKEN else stack[0].tex.replace(BREAK, "")
    values = [
        Cell(f"{name} = {short_text(value)}", f"${name_tex(name)}={number_term(value).tex}$")
        for name, value in formula.parameters
    ]
    return spaced_out([Cell(formula.text, f"${tex.rstrip()}$"), *values], ", ")


def name_cell(name: str) -> Cell:
    return Cell(name, f"${name_tex(name).rstrip()}$")


def label_cell(text: str, latex: bool) -> Cell:
    """A user's words: plain text, unless they are declared to be LaTeX."""
    if not latex:
        return Cell(text)
    bare, depth = re.sub(r"\\.", "", text), 0
    for character in bare:
        depth += (character == "{") - (character == "}")
        if not 0 <= depth <= MAX_NESTING:
            break
    if depth or bare.count("$") % 2 or "\\" in bare:
        raise InputError(f"{quoted(text)} is not LaTeX: its braces or dollar signs do not pair")
    if stray := re.search("[%&#]", bare):
        raise InputError(f"{quoted(text)} is not LaTeX: write \\{stray[0]} for {stray[0]}")
    words = re.sub(r"\$[^$]*\$|\{[^{}]*\}", "", bare)
    if r"\(" not in text and (stray := re.search("[_^]", words)):
        raise InputError(f"{quoted(text)} is not LaTeX: {stray[0]} must stand between dollar signs")
    if printable(text) != text:
        raise InputError(f"{quoted(text)} is not LaTeX: it holds a control character")
    return Cell(text, text)
