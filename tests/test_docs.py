"""The examples in the docstrings and the manual run, and print what they show."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import povmcert
from povmcert.cli.parser import build_parser

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_doctest(text, name):
    test = doctest.DocTestParser().get_doctest(
        text, {"povmcert": povmcert, "Fraction": Fraction}, name, name, 0
    )
    assert test.examples and not doctest.DocTestRunner(optionflags=FLAGS).run(test).failed


@pytest.mark.parametrize("name", povmcert.__all__)
def test_each_public_name_has_an_example_that_runs(name):
    run_doctest(getattr(povmcert, name).__doc__, name)


def rounded(text):
    """A solver's last digits depend on the machine."""
    return re.sub(r"\d+\.\d{6,}", lambda match: f"{float(match[0]):.6g}", text)


def run_console(block):
    folder = Path(sys.executable).parent
    environment = os.environ | {"PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        run = subprocess.run(command, shell=True, capture_output=True, text=True, env=environment)
        assert run.returncode == 0 or expected.startswith("povmcert: "), run.stderr
        shown = run.stdout if run.returncode == 0 else run.stderr
        matches = doctest.OutputChecker().check_output
        assert matches(rounded(expected) or "...", rounded(shown), FLAGS), f"{command}\n{shown}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manual(page):
    for folder in ("problems", "certificates"):
        shutil.copytree(ROOT / folder, folder)
    text = page.read_text(encoding="utf-8")
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        if language == "console":
            run_console(block)
        elif language == "pycon":
            run_doctest(block, page.name)
        elif language in ("json", "toml"):
            Path("block").write_text(block)
            assert (
                povmcert.check("block")
                if language == "json"
                else povmcert.certify(problem="block").checked
            )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]


def test_the_findings_are_what_their_commands_remake(cli):
    pattern = r"^\| (\w+) \| .* \| (\d+) \| \[.*\]\((.*)\) \| `(.*)` \|$"
    rows = re.findall(pattern, PAGES[0].read_text(encoding="utf-8"), re.MULTILINE)
    assert len(rows) == 7
    for statement, N, certificate, command in rows:
        result = cli(*shlex.split(command), "-o", "remade.json", "--json").json
        assert (
            result["N"] == int(N) and result["witnesses"][statement.replace("measurement", "povm")]
        )
        assert Path("remade.json").read_text() == (ROOT / certificate).read_text()


def test_the_reference_names_every_command_and_flag():
    text = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    commands = build_parser()._subparsers._group_actions[0].choices
    actions = [action for command in commands.values() for action in command._actions]
    flags = {action.option_strings[0] for action in actions if action.option_strings} - {"-h"}
    assert [word for word in [*commands, *flags] if word not in text] == []


def test_the_tutorial_runs_and_gives_the_answers_that_it_shows():
    def answers(notebook):
        outputs = (output for cell in notebook.cells for output in cell.get("outputs", ()))
        return [
            re.sub("(?s)<details>.*", "", one.data.get("text/html", ""))
            for one in outputs
            if "data" in one
        ]

    notebook = nbformat.read(ROOT / "docs" / "tutorial.ipynb", as_version=4)
    saved = [re.sub("<[^>]*>", "", html) for html in answers(notebook)]
    NotebookClient(notebook).execute()
    assert [re.sub("<[^>]*>", "", html) for html in answers(notebook)] == saved and any(saved)
