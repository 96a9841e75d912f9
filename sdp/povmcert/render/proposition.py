"""A proposition with its proof, in LaTeX or Markdown, to be pasted into a paper."""

import textwrap
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..support.arguments import choice
from .grid import Cell, Grid
from .latex import as_latex
from .markdown import as_markdown, phrase_markdown
from .style import PLAIN

MOST_INLINE_ROWS = 14
END_OF_PROOF = "%\n" + r"\nobreak\hfill\rule{1.2ex}{1.2ex}\par"  # \Box would need a package.
THEOREM = r"\ifcsname proposition\endcsname\else\newtheorem{proposition}{Proposition}\fi"


class Display(NamedTuple):
    """A formula on a line of its own."""

    tex: str


Block = Cell | Display | Grid  # A cell is a paragraph.


def is_inline(grid: Grid) -> bool:
    """A small table stands within the proposition, and any other becomes a float."""
    is_narrow = max(sum(len(cell.plain) + 3 for cell in row) for row in grid.rows) <= 56
    has_groups = any(column.group for column in grid.columns)
    return len(grid.rows) <= MOST_INLINE_ROWS and is_narrow and not has_groups


def label_of(grid: Grid) -> str:
    """Not that of the same table on its own, which the paper may hold too."""
    return f"{PLAIN.label_for(grid)}-stated"


def reference_to(grid: Grid) -> Cell:
    if is_inline(grid):
        return Cell("the table below")
    return Cell("the table below", rf"Table~\ref{{{label_of(grid)}}}")


def inline_table(grid: Grid) -> str:
    """It needs no package."""
    columns = grid.stubs + grid.columns
    rows = [[column.head for column in columns], *grid.rows]
    head, *body = (" & ".join(cell.latex for cell in row) + r" \\" for row in rows)
    layout = r"@{\quad}".join("c" * len(columns))
    start, end = r"\begin{center}\normalfont\begin{tabular}", r"\end{tabular}\end{center}"
    return "\n".join([f"{start}{{{layout}}}", r"\hline", head, r"\hline", *body, r"\hline", end])


def filled(text: str) -> str:
    return textwrap.fill(text, 100, break_long_words=False, break_on_hyphens=False)


@dataclass(frozen=True)
class Proposition:
    claim: list[Block]
    proof: Cell

    def render(self, format: str) -> str:
        is_latex = choice(format, "the format", ("latex", "markdown")) == "latex"
        return self.as_latex() if is_latex else self.as_markdown()

    def as_latex(self) -> str:
        lines, floats = [THEOREM, r"\begin{proposition}"], []
        for block in self.claim:
            if isinstance(block, Cell):
                lines.append(filled(block.latex))
            elif isinstance(block, Display):
                lines.append(rf"\[ {block.tex} \]")
            elif is_inline(block):
                lines.append(inline_table(block))
            else:
                floats.append(as_latex(block, label_of(block)))
        proof = filled(rf"\noindent\textit{{Proof.}} {self.proof.latex}") + END_OF_PROOF
        return "\n".join([*lines, r"\end{proposition}", proof, "", *floats]).rstrip() + "\n"

    def as_markdown(self) -> str:
        parts = []
        for block in self.claim:
            if isinstance(block, Cell):
                parts.append(phrase_markdown(block))
            elif isinstance(block, Display):
                parts.append(f"$$\n{block.tex}\n$$")
            else:
                parts.append(as_markdown(replace(block, caption=[]) if is_inline(block) else block))
        body = "\n\n".join(parts)
        return f"**Proposition.** {body}\n\n*Proof.* {phrase_markdown(self.proof)} \u220e\n"
