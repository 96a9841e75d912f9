"""A typeset formula, read as a mathematician reads it, has the value of the formula."""

import math
import random
import re

import pytest
from matplotlib.mathtext import MathTextParser

import povmcert
from povmcert.formulas.syntax import parse_formula
from povmcert.formulas.vocabulary import VOCABULARY
from povmcert.render.tex_text import BREAK
from povmcert.render.typeset import formula_cell, label_cell, name_cell


def typeset(text):
    return formula_cell(parse_formula(text, VOCABULARY)).tex.replace(BREAK, "").strip("$")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("h^2", "h^{2}"),
        ("h**(1/2)", "h^{1/2}"),
        ("(h^2)^3", "(h^{2})^{3}"),
        ("-h^2", "-h^{2}"),
        ("(-h)^2", "(-h)^{2}"),
        ("N - (h - 1)", "N-(h-1)"),
        ("N + -h", "N+(-h)"),
        ("h*2", r"h\cdot 2"),
        ("h*(N-h)", r"h\,(N-h)"),
        ("h/(2*N)", r"h/(2\,N)"),
        ("h/2*N", r"(h/2)\,N"),
        ("min(h, 2, N)", r"\min(h,2,N)"),
        ("abs(n_guess - n_true)", r"|n_{\mathrm{guess}}-n_{\mathrm{true}}|"),
        ("sqrt(n01) + log(h + 1)", r"\sqrt{n_{01}}+\ln(h+1)"),
        ("0.25*(h >= 1)", r"0.25\,[h\geq 1]"),
        ("h + 2.5e-9", r"h+2.5\times 10^{-9}"),
        ("1e9^h", "(10^{9})^{h}"),
    ],
)
def test_formulas(text, expected):
    assert typeset(text) == expected


def test_names():
    found = [name_cell(name).tex for name in ("t", "alpha", "t1", "beta_max", "my_long_rate")]
    assert found == [
        "$t$",
        r"$\alpha$",
        "$t_{1}$",
        r"$\beta _{\mathrm{max}}$",
        r"$\mathrm{my\_long\_rate}$",
    ]


def random_formula(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["h", "N", "2", "0.5", "3e-7"])
    left, right = random_formula(rng, depth - 1), random_formula(rng, depth - 1)
    shape = rng.choice(["({})+({})", "({})-({})", "({})*({})", "({})/({})", "({})^2", "-({})",
                        "max({},{})", "sqrt(1+({})^2)"])  # fmt: skip
    return shape.format(left, right)


def test_brackets_are_kept_wherever_the_value_needs_them():
    rng, names = random.Random(0), {"h": 1.3, "N": 4.7, "sqrt": math.sqrt}
    for round in range(400):
        text = random_formula(rng, 4)
        tex = typeset(text)
        # Side by side binds closer than a slash, so a denominator must never have such a neighbour.
        assert not re.search(r"/[\w.]+(\\,|\\cdot|\\times)", tex)
        read = re.sub(r"\\,|\\cdot|\\times", "*", tex).replace("\\", "")
        read = read.translate(str.maketrans({"{": "(", "}": ")", "^": "**"}))
        try:
            value = eval(text.replace("^", "**"), names)
        except ZeroDivisionError:
            continue
        assert eval(read, names) == pytest.approx(value, rel=1e-6, abs=1e-9), text
        if round < 15:
            MathTextParser("path").parse(f"${tex}$")


@pytest.mark.parametrize(
    "text", ["$x", "{x", "}x{", "50%", "a & b", "x\\", "a\nb", "{" * 99 + "}" * 99]
)
def test_a_label_that_would_break_the_document_is_refused_as_latex(text):
    assert label_cell(text, False).tex is None
    with pytest.raises(povmcert.InputError, match="is not LaTeX"):
        label_cell(text, True)
