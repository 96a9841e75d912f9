"""Copies the manual into the built package, for the file that goes to referees."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithManual(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            target = Path(self.build_lib, "povmcert", "docs")
            site_only = shutil.ignore_patterns("figures", "*.py", "*.ipynb", "*.css", "*.rst")
            shutil.copytree("docs", target, ignore=site_only, dirs_exist_ok=True)


setup(cmdclass={"build_py": BuildWithManual})
