"""Copies the manual into the built package, for the file that goes to referees."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithManual(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            shutil.copytree("docs", Path(self.build_lib, "povmcert", "docs"), dirs_exist_ok=True)


setup(cmdclass={"build_py": BuildWithManual})
