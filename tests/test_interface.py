"""The public surface: all that a release had is still there, and all that there is is pinned."""

import inspect
import json
from contextlib import chdir, redirect_stdout
from io import StringIO
from pathlib import Path

import pytest
from samples import DATA

import povmcert
from povmcert.cli.main import main
from povmcert.cli.parser import build_parser
from povmcert.results.reproduction import Finding, Reproduction

RELEASES = {path.name: json.loads(path.read_text()) for path in DATA.glob("released-interface*")}
RUNS = [
    "certify -N 4 --cost h^2 --rule k --solver native -o proof.json",
    "certify -N 4 --clusters 3",
    "discriminate kets.txt --measurement pretty-good",
    "check proof.json",
    "costs",
    "scan -N 3 --cost h --rule k --jobs 1 --out two",
    "scan -N 3 --cost h --clusters 3 --jobs 1 --out three",
    "sweep -N 4 --cost h --over d",
    "sweep -N 4 --cost t*h --over t=1..2",
    "sweep -N 2 --cost h^t --over t=1..2",
    "refute --claim povm",
    "table -N 4 --cost h^2 --rule k",
    "table -N 4 --cost h --clusters 3",
    "compare -N 2",
    "simulate -N 2 --shots 10 --semiclassical",
]


def key_paths(value, prefix=""):
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, prefix)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield prefix + key
            yield from key_paths(item, f"{prefix}{key}.")


def json_keys():
    Path("kets.txt").write_text("1 0\n0.6 0.8\n0.8 0.6\n")
    found = {}
    for run in RUNS:
        with redirect_stdout(StringIO()) as output:
            assert main([*run.split(), "--json"]) == 0
        keys = found.setdefault(f"{run.split()[0]} --json", set())
        keys.update(key_paths(json.loads(output.getvalue())))
    reproduction = Reproduction(Path(), [Finding("", "", "", "")])  # A real one takes long.
    found["reproduce --json"] = set(key_paths(reproduction.to_dict()))
    return {name: sorted(keys) for name, keys in found.items()}


def public_members(value):
    return [name for name in dir(value) if not name.startswith("_")]


def interface():
    public = {name: getattr(povmcert, name) for name in povmcert.__all__}
    commands = build_parser()._subparsers._group_actions[0].choices
    result = povmcert.certify(2, rule="k", solver="native")
    objects = [
        result,
        result.optimum,
        result.candidate,
        povmcert.compare(2),
        povmcert.check(result),
    ]
    objects.append(povmcert.sweep(2, over="d"))
    return {
        "names": povmcert.__all__,
        "result keys": list(result.to_dict()),
        "sdp keys": list(result.to_dict()["sdp"]),
        **{
            f"{name}()": list(inspect.signature(function).parameters)
            for name, function in public.items()
            if inspect.isfunction(function)
        },
        **{f"{type(value).__name__} members": public_members(value) for value in objects},
        **{
            f"povmcert {name}": list(command._option_string_actions)
            for name, command in commands.items()
        },
        **json_keys(),
    }


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    with chdir(tmp_path_factory.mktemp("interface")):
        return interface()


@pytest.mark.parametrize("release", sorted(RELEASES))
def test_all_that_was_released_is_still_there(today, release):
    for key, names in RELEASES[release].items():
        kept = [name for name in today[key] if name in names]
        # Flags have no order; arguments and keys keep theirs.
        assert kept == names or (key.startswith("povmcert ") and set(kept) == set(names)), key


def test_nothing_becomes_public_unnoticed(today):
    for key, names in today.items():
        pinned = {name for release in RELEASES.values() for name in release.get(key, ())}
        assert set(names) <= pinned, key
