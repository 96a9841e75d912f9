"""The optimum along a sweep, as text and as LaTeX."""

from ..problems.sweeps.quotients import Quotient
from ..support.numbers import integer_text

LONGEST_FRACTION = 62  # characters; LaTeX cannot break a line inside \frac


def terms_of(quotient: Quotient, name: str, latex: bool) -> list[str]:
    """From the highest power down, each with its sign."""
    terms = []
    for power, coefficient in reversed(list(enumerate(quotient.numerator))):
        raised = f"{name}^{{{power}}}" if latex else f"{name}^{power}"
        factors = [] if abs(coefficient) == 1 and power else [integer_text(abs(coefficient))]
        factors += [raised if power > 1 else name] if power else []
        if coefficient:
            terms.append(
                ("- " if coefficient < 0 else "+ ") + (" " if latex else "*").join(factors)
            )
    return terms or ["+ 0"]


def parts_of(quotient: Quotient, name: str, latex: bool) -> tuple[str, list[str]]:
    top = " ".join(terms_of(quotient, name, latex))
    top = top[2:] if top[0] == "+" else f"-{top[2:]}"
    factors = [f"({name} + {shift})" if shift else name for shift in quotient.shifts]
    return top, factors if quotient.scale == 1 else [integer_text(quotient.scale), *factors]


def quotient_text(quotient: Quotient, name: str) -> str:
    """As a formula of this program, or of any other that writes powers with ^."""
    return quotient_in_line(quotient, name, False)


def quotient_latex(quotient: Quotient, name: str, breakable: bool = False) -> str:
    top, factors = parts_of(quotient, name, True)
    bottom = " ".join(factors)
    if factors and (not breakable or max(len(top), len(bottom)) <= LONGEST_FRACTION):
        return rf"\frac{{{top}}}{{{bottom}}}"
    return quotient_in_line(quotient, name, True)


def quotient_in_line(quotient: Quotient, name: str, latex: bool) -> str:
    top, factors = parts_of(quotient, name, latex)
    if not factors:
        return top
    top = f"({top})" if len(terms_of(quotient, name, latex)) > 1 else top
    bottom = (" " if latex else "*").join(factors)
    if latex and len(factors) > 1:  # Braces keep the denominator on one line.
        return rf"{top}\allowbreak/{{({bottom})}}"
    return f"{top}/({bottom})" if len(factors) > 1 else f"{top}/{bottom}"
