"""The manual as a site. Its source folder is the repository, so that the same links serve both."""

import re

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

import povmcert

project, release = "povmcert", povmcert.__version__
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
root_doc = "README"
include_patterns = ["README.md", "docs/**", "reports/*.md", "reports/*/*.md"]
default_role = "code"
autodoc_typehints = "none"
myst_enable_extensions = ["dollarmath", "html_image"]
smartquotes = False  # They would turn the two hyphens of a flag into a dash.
myst_heading_anchors = 3
nb_execution_mode = "off"  # The tests run the tutorial, and `make figures` saves its output.
nb_render_markdown_format = "myst"  # so that a proposition gets its table and its mathematics
html_theme = "furo"
html_math_renderer = "mathml"
html_show_copyright = False
html_static_path = ["site.css"]
html_css_files = ["site.css"]

CONTENTS = {
    "Using it": "tutorial costs sweeps measurements states clusters input-files papers gallery",
    "Reference": "reference api limits speed architecture",
    "Proofs": "referees mathematics certificates proofs/*",
    "Findings": "../reports/report",
}


def add_contents(app: Sphinx, name: str, source: list[str]) -> None:
    """The README has a table of contents of its own, so this one only fills the sidebar."""
    if name.count("/") == 2 and name.startswith("reports/"):  # Only links lead to these.
        title = "" if source[0].startswith("#") else f"# {name.rpartition('/')[2]}\n\n"
        source[0] = f"---\norphan: true\n---\n{title}{source[0]}"
    if name == root_doc:
        for caption, pages in CONTENTS.items():
            entries = "\n".join(f"docs/{page}".removeprefix("docs/../") for page in pages.split())
            source[0] += (
                f"\n```{{toctree}}\n:hidden:\n:glob:\n:caption: {caption}\n{entries}\n```\n"
            )


def write_mathml(writer: HTML5Translator, node: nodes.Element) -> None:
    """A browser sets MathML itself, so the site needs no script and no network."""
    display = "block" if isinstance(node, nodes.math_block) else "inline"
    markup = convert(node.astext().strip(), display=display)
    # The converter takes the signs of the matrix order, and plus-minus, for letters.
    writer.body.append(re.sub("<mi>(&#x0(2AB0|2AAF|00B1);)</mi>", r"<mo>\1</mo>", markup))
    raise nodes.SkipNode


def hide_constructors(app: Sphinx, what: str, name: str, *rest: object) -> tuple[str, None] | None:
    """Only povmcert makes results, and their constructors are private."""
    return ("", None) if name in ("povmcert.Result", "povmcert.Table") else None


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_contents)
    app.connect("autodoc-process-signature", hide_constructors)
    app.add_html_math_renderer("mathml", (write_mathml, None), (write_mathml, None))
