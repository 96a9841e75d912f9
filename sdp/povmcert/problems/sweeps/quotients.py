"""The optimum along a sweep: a polynomial over a product of linear factors."""

from fractions import Fraction
from math import prod
from typing import NamedTuple

from ...support.numbers import integer_text

LONGEST_FRACTION = 62  # characters; LaTeX cannot break a line inside \frac


class Quotient(NamedTuple):
    """numerator(x) / (scale * (x + shift) * (x + shift) * ...), in lowest terms."""

    numerator: tuple[int, ...]  # from the constant term up
    scale: int
    shifts: tuple[int, ...] = ()

    def at(self, x: Fraction | int) -> Fraction:
        top = sum(coefficient * x**power for power, coefficient in enumerate(self.numerator))
        return Fraction(top) / (self.scale * prod(x + shift for shift in self.shifts))

    def terms(self, name: str, latex: bool) -> list[str]:
        """From the highest power down, each with its sign."""
        terms = []
        for power, coefficient in reversed(list(enumerate(self.numerator))):
            raised = f"{name}^{{{power}}}" if latex else f"{name}^{power}"
            factors = [] if abs(coefficient) == 1 and power else [integer_text(abs(coefficient))]
            factors += [raised if power > 1 else name] if power else []
            if coefficient:
                terms.append(
                    ("- " if coefficient < 0 else "+ ") + (" " if latex else "*").join(factors)
                )
        return terms or ["+ 0"]

    def parts(self, name: str, latex: bool) -> tuple[str, list[str]]:
        top = " ".join(self.terms(name, latex))
        top = top[2:] if top[0] == "+" else f"-{top[2:]}"
        factors = [f"({name} + {shift})" if shift else name for shift in self.shifts]
        return top, factors if self.scale == 1 else [integer_text(self.scale), *factors]

    def text(self, name: str) -> str:
        """As a formula of this program, or of any other that writes powers with ^."""
        return self.in_line(name, False)

    def latex(self, name: str, breakable: bool = False) -> str:
        top, factors = self.parts(name, True)
        bottom = " ".join(factors)
        if factors and (not breakable or max(len(top), len(bottom)) <= LONGEST_FRACTION):
            return rf"\frac{{{top}}}{{{bottom}}}"
        return self.in_line(name, True)

    def in_line(self, name: str, latex: bool) -> str:
        top, factors = self.parts(name, latex)
        if not factors:
            return top
        top = f"({top})" if len(self.terms(name, latex)) > 1 else top
        bottom = (" " if latex else "*").join(factors)
        if latex and len(factors) > 1:  # Braces keep the denominator on one line.
            return rf"{top}\allowbreak/{{({bottom})}}"
        return f"{top}/({bottom})" if len(factors) > 1 else f"{top}/{bottom}"

    def to_dict(self) -> dict[str, object]:
        return {
            "numerator": [integer_text(coefficient) for coefficient in self.numerator],
            "scale": integer_text(self.scale),
            "shifts": list(self.shifts),
        }
