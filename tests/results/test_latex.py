"""LaTeX tables: their source, and what pdflatex makes of it."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

import povmcert
from povmcert.render.tex_text import escape

NASTY = [
    "a_b & 50%",
    '[x]*\\input{/dev/null}$#~^<b>|"`',
    "\x1b[31mr\u00e9d \u03bb \u4e2d\n",
    "W" * 200,
]
LONG_FORMULA = (
    "min(h, 2) + abs(n_guess - n_true)/3 + sqrt(h)*(n_guess >= 2)*log(N)/7 + 1e-7*h*(N-h)"
)
CLASSES = [
    "{article}",
    "[12pt]{article}",
    "[aps,prx,twocolumn]{revtex4-2}",
    "[aps,preprint]{revtex4-2}",
]


def latex(*arguments, **keywords):
    return povmcert.table(*arguments, jobs=1, **keywords).render("latex")


def require_tex(*files):
    if not (shutil.which("pdflatex") and shutil.which("kpsewhich")):
        pytest.skip("needs pdflatex")
    for file in files:
        if not subprocess.run(["kpsewhich", file], capture_output=True).stdout.strip():
            pytest.skip(f"needs {file}")


def test_a_formula_is_mathematics_and_a_label_is_text():
    costs = ["h^2", "h^2_b := h^3", "hamming"]
    for source in (latex(4, cost=costs), latex(4, cost=costs, show="optimum")):
        assert "$h^{2}$" in source and r"h\textasciicircum{}2\_b" in source and "Hamming" in source
    assert "$h$ &" not in latex(4, cost={"h": "h^2"})
    assert "$h^{p}$, $p=1/3$" in latex(4, cost="h^p", set="p=1/3")
    assert escape("a_b & 50%") == r"a\_b \& 50\%"


def test_latex_labels_are_those_that_the_user_gave():
    def my_cost(n00, n01, n10, n11):
        return min(n01 + n10, n00 + n11)

    source = latex(4, cost=[r"$\ell_2$ := h^2", my_cost], caption="On $h$.", latex_labels=True)
    assert r"$\ell_2$ &" in source and r"my\_cost &" in source and r"\caption{On $h$.}" in source
    assert r"\caption{On \$h\$, 5\%.}" in latex(4, cost="h", caption="On $h$,\n5%.")


def test_one_request_is_one_numbered_table():
    sources = [latex(), povmcert.compare().render("latex"), latex("2..20"), latex(4), latex(5)]
    labels = set()
    for source in sources:
        (label,) = re.findall(r"\\label\{(.*)\}", source)
        assert source.count(r"\caption") == 1 and "Sent" in source and "the paper" not in source
        assert source.count(rf"\ref{{{label}}} (continued)") == source.count(r"\begin{table") - 1
        labels.add(label)
    assert len(labels) == len(sources) and sources[0].count(r"\begin{tabular}") == 1


def test_the_flags_of_a_table(cli):
    common = "compare", "-N", "2..30", "--digits", 3
    source = cli(*common, "--format", "latex", "--label", "tab:mine", "--caption", "Mine.").out
    assert "\\caption{Mine.}\n\\label{tab:mine}" in source and "$0.417" in source
    bare = [line for line in cli(*common, "--format", "tabular").out.splitlines() if line[0] != "%"]
    assert bare[0].startswith(r"\begin{tabular}") and "".join(bare).count(r"\begin") == 1
    assert bare[-1] == r"\end{tabular}" and sum(line.endswith(r"\\") for line in bare) == 2 + 29


@pytest.fixture(scope="module")
def sources():
    named = dict.fromkeys(NASTY, "h") | {"zero": "0", "odd": "min(n_guess, 1) * (n_guess != 3)"}
    formulas = ["(h > 0)", LONG_FORMULA, "-h/10^9", "floor(h/2) * adjusted-rand", "1e12*h"]
    return [
        latex(),
        latex("9..12,30", "2,3", ["hamming", "error"], check=False),
        latex("4,12", cost=named),
        latex("4,5", cost=formulas),
        latex("2..6", cost=formulas, show="optimum", digits=30),
        latex("2..4", "2..16", {"a_b & 50%": "h", "trace": "trace"}, show="optimum", check=False),
        latex("4..5", cost=named, show="optimum", caption="A long caption. " * 40),
        latex("11..12", cost=list(povmcert.costs()), show="excess", check=False),
        latex("3..5", 3, ["hamming", "h^2"], clusters=3),
        latex("2..6", rule="min(k + 1, floor(N/2))"),
        povmcert.sweep(8, cost="hamming", over="d").render("latex"),
        povmcert.sweep(6, cost="h + t*(h^4 - h)", over="t=0..1").render("latex"),
        povmcert.sweep(24, cost="(1-t)*error + t*h", over="t=0..1", check=False).render("latex"),
        povmcert.compare("2..12,200", "2,5", overlap=0.3).render("latex"),
    ]


@pytest.mark.parametrize("document_class", CLASSES)
def test_latex_compiles_stays_on_the_page_and_numbers_each_table_once(document_class, request):
    require_tex("booktabs.sty", *(["revtex4-2.cls"] if "revtex" in document_class else []))
    sources = request.getfixturevalue("sources")
    bare = povmcert.table(4, cost="(h > 0)").render("tabular")
    body = "\n\\clearpage\n".join(f"Text.\n{source}" for source in [*sources, bare])
    Path("t.tex").write_text(
        rf"\documentclass{document_class}\usepackage{{booktabs}}\begin{{document}}"
        f"\n{body}\n"
        r"\typeout{Tables: \arabic{table}.}\end{document}"
    )
    run = subprocess.run(["pdflatex", "-interaction=nonstopmode", "t.tex"], capture_output=True)
    log = run.stdout.decode(errors="replace")
    assert run.returncode == 0 and f"Tables: {len(sources)}." in log, log
    assert [line for line in log.splitlines() if "Overfull" in line or "too large" in line] == []
