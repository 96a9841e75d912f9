"""The checker's isolation. `lint-imports` holds the order of the layers."""

import ast
import sys
from pathlib import Path

import pytest
from samples import FILES

import povmcert
from povmcert.checker.verify import verify

CHECKER = Path(povmcert.__file__).parent / "checker"


def test_the_checker_imports_only_the_standard_library_and_itself():
    for path in CHECKER.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                assert {alias.name for alias in node.names} <= sys.stdlib_module_names
            elif isinstance(node, ast.ImportFrom):
                assert 0 < node.level <= len(path.relative_to(CHECKER).parts) or (
                    node.level == 0 and node.module.split(".")[0] in sys.stdlib_module_names
                )


@pytest.mark.parametrize("name", ["hamming", "infidelity", "table"])
def test_a_sector_proof_runs_only_the_core_and_the_first_files_of_its_part(name):
    data, called = FILES[name].read_bytes(), set()
    verify(data)
    sys.setprofile(lambda frame, *_: called.add(frame.f_globals.get("__name__", "")))
    try:
        verify(data)
    finally:
        sys.setprofile(None)
    files = {module.removeprefix("povmcert.checker.") for module in called if ".checker" in module}
    part = {
        f"two_clusters.{file}"
        for file in ("certificate", "costs", "problem", "sectors", "by_distance", "covariant")
    }
    assert "two_clusters.sectors" in files and files <= {"reading", "verify", "listed", *part}
