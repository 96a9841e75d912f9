"""Redraws the manual's figures by the commands that it shows, and runs the tutorial again."""

import re
import shlex
import tempfile
from contextlib import chdir
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from povmcert.cli.main import main

DOCS = Path(__file__).resolve().parent

with chdir(DOCS / "figures"):
    for page in DOCS.glob("*.md"):
        for command in re.findall(
            r"^\$ povmcert (.*\.png)$", page.read_text("utf-8"), re.MULTILINE
        ):
            if main(shlex.split(command)):
                raise SystemExit(f"{page.name}: {command} failed")

with tempfile.TemporaryDirectory() as folder, chdir(folder):
    notebook = nbformat.read(DOCS / "tutorial.ipynb", as_version=4)
    NotebookClient(notebook, record_timing=False).execute()
    for cell in notebook.cells:
        if "outputs" in cell:  # Progress bars leave empty lines behind.
            cell.outputs = [output for output in cell.outputs if output.output_type != "stream"]
    nbformat.write(notebook, DOCS / "tutorial.ipynb")
