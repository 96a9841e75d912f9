"""The checker's isolation, and the public surface. `lint-imports` holds the order of the layers."""

import ast
import inspect
import json
import sys
from pathlib import Path

import pytest
from samples import FILES

import povmcert
from povmcert.checker.verify import verify
from povmcert.cli.parser import build_parser

CHECKER = Path(povmcert.__file__).parent / "checker"
RELEASED = json.loads((Path(__file__).parent / "data" / "released-interface.json").read_text())


def interface():
    functions = {
        name: public
        for name in povmcert.__all__
        if inspect.isfunction(public := getattr(povmcert, name))
    }
    commands = build_parser()._subparsers._group_actions[0].choices
    result = povmcert.certify(2).to_dict()
    return {
        "names": povmcert.__all__,
        "result keys": list(result),
        "sdp keys": list(result["sdp"]),
        **{
            f"{name}()": list(inspect.signature(function).parameters)
            for name, function in functions.items()
        },
        **{
            f"povmcert {name}": list(command._option_string_actions)
            for name, command in commands.items()
        },
    }


def test_all_that_was_released_is_still_there():
    today = interface()
    for key, names in RELEASED.items():
        kept = [name for name in today[key] if name in names]
        # Flags have no order; arguments and keys keep theirs.
        assert kept == names or (key.startswith("povmcert ") and set(kept) == set(names))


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
        for file in ("certificate", "costs", "problem", "sectors", "covariant")
    }
    assert "two_clusters.sectors" in files and files <= {"reading", "verify", "listed", *part}
