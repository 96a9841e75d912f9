"""A result as a page: its heading, its verdict, and then tables and labelled lines."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from ..support.text import Printable
from .grid import Cell, Grid, joined
from .html import as_html, phrase_html, text_html
from .text import as_strip, as_text, wrapped

SHORT_LABEL, LABEL_WIDTH = 8, 12
MOST_LINES = 16  # of an ordinary result, in its short form

Line = tuple[str, str | Cell]  # a label and its text; an empty label continues the line before


@dataclass(frozen=True)
class Page:
    heading: Cell
    verdict: str = ""  # such as PROVED
    answer: Sequence[Cell] = ()  # the sentences that the verdict is about
    tables: Sequence[Grid] = ()
    lines: Sequence[Line] = ()
    is_detailed: bool = False


def labelled_lines(lines: Sequence[Line], least: int) -> str:
    width = max([least, *(len(label) + 1 for label, _ in lines)])
    texts = (label.ljust(width) + joined(text).plain for label, text in lines)
    return "\n".join(wrapped(text, " " * width) for text in texts)


def page_text(page: Page) -> str:
    answer = [("" if i else page.verdict, cell.plain) for i, cell in enumerate(page.answer)]
    top = "\n".join(
        filter(None, [wrapped(page.heading.plain), labelled_lines(answer, SHORT_LABEL)])
    )
    tables = map(as_text if page.is_detailed else as_strip, page.tables)
    lines = labelled_lines(page.lines, LABEL_WIDTH if page.is_detailed else SHORT_LABEL)
    return "\n\n".join(filter(None, [top, *tables, lines]))


def fits(page: Page) -> bool:
    return page_text(page).count("\n") < MOST_LINES


def body_html(page: Page) -> str:
    paragraphs: list[tuple[str, list[str]]] = []
    for label, text in page.lines:
        if not paragraphs or label not in ("", paragraphs[-1][0]):
            paragraphs.append((label, []))
        paragraphs[-1][1].append(phrase_html(joined(text)))
    lines = [f"<p><b>{text_html(label)}</b> {'<br>'.join(run)}</p>" for label, run in paragraphs]
    return "\n".join([*map(as_html, page.tables), *lines])


def page_html(page: Page, details: Page | None = None) -> str:
    answer = "<br>".join(map(phrase_html, page.answer))
    more = f"<details><summary>Details</summary>{body_html(details)}</details>" if details else ""
    parts = [
        '<div class="tex2jax_ignore mathjax_ignore">',
        f"<p>{phrase_html(page.heading)}</p>",
        answer and f"<p><b>{text_html(page.verdict)}</b>&ensp;{answer}</p>",
        body_html(page),
        more,
        "</div>",
    ]
    return "\n".join(filter(None, parts))


class Narrated(Printable, ABC):
    """A result with a short form, which `print` and a notebook show, and a detailed one."""

    @abstractmethod
    def _page(self, detailed: bool) -> Page: ...

    def details(self) -> str:
        """The detailed form, as -v prints it."""
        return page_text(self._page(True))

    def __str__(self) -> str:
        return page_text(self._page(False))

    def _repr_html_(self) -> str:
        short = self._page(False)
        return page_html(short, None if short.is_detailed else self._page(True))
