"""The checker's isolation, and the public surface. `lint-imports` holds the order of the layers."""

import ast
import inspect
import json
import sys
from pathlib import Path

import povmcert
from povmcert.cli.parser import build_parser

RELEASED = json.loads((Path(__file__).parent / "data" / "released-interface.json").read_text())


def interface():
    functions = {
        name: it for name in povmcert.__all__ if inspect.isfunction(it := getattr(povmcert, name))
    }
    commands = build_parser()._subparsers._group_actions[0].choices
    result = povmcert.certify(2).to_dict()
    return {
        "names": povmcert.__all__,
        "result keys": list(result),
        "sdp keys": list(result["sdp"]),
        **{f"{name}()": list(inspect.signature(it).parameters) for name, it in functions.items()},
        **{f"povmcert {name}": list(it._option_string_actions) for name, it in commands.items()},
    }


def test_all_that_was_released_is_still_there():
    today = interface()
    assert {
        key: [it for it in today[key] if it in names] for key, names in RELEASED.items()
    } == RELEASED


def test_the_checker_imports_only_the_standard_library_and_itself():
    for path in (Path(povmcert.__file__).parent / "checker").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                assert {it.name for it in node.names} <= sys.stdlib_module_names
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 1 or (
                    node.level == 0 and node.module.split(".")[0] in sys.stdlib_module_names
                )
