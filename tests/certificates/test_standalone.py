"""The file that goes to referees stands on its own."""

import re
import subprocess
import sys
import zipfile
from pathlib import Path

from samples import FILES

import povmcert


def run(*arguments):
    command = [sys.executable, "-I", "-S", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


def test_it_proves_every_sample_and_names_the_paper():
    povmcert.export_checker("check.pyz")
    assert run("check.pyz", *FILES.values()).stdout.count(": PROVED") == len(FILES)
    assert "Phys. Rev. X 9, 041029" in run("check.pyz", "--help").stdout


def test_it_holds_every_page_that_it_sends_its_reader_to():
    zipfile.ZipFile(povmcert.export_checker("check.pyz")).extractall("source")
    for path in Path("source").rglob("*.py"):
        for page in re.findall(r"docs/[\w/-]+\.md", path.read_text(encoding="utf-8")):
            assert Path("source", page).exists(), (path, page)
    for path in Path("source").rglob("*.md"):
        for link in re.findall(r"\]\((\w[\w/-]*\.md)[#)]", path.read_text(encoding="utf-8")):
            assert (path.parent / link).exists(), (path, link)


def test_it_has_a_version_and_no_manual_but_the_specification():
    names = zipfile.ZipFile(povmcert.export_checker("check.pyz")).namelist()
    assert "docs/certificates.md" in names and "docs/reference.md" not in names
    assert povmcert.__version__ in run("check.pyz", "--version").stdout
