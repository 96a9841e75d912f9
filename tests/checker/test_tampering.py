"""Every field of every kind of certificate is changed, dropped and repeated."""

import copy
import json
from fractions import Fraction
from pathlib import Path

import pytest
from forgeries import parts
from samples import NAMES, at, load, paths, resealed, status

import povmcert
from povmcert.checker import command, reading
from povmcert.checker.verify import verify


def other_values(value):
    if isinstance(value, bool) or value is None:
        return [other for other in (True, False, None, 0, 1) if other is not value]
    if isinstance(value, int):
        return [value + 1, value - 1, str(value), float(value), True]
    if isinstance(value, str) and reading.NUMBER.fullmatch(value):
        step = (
            10**15
            if reading.WHOLE.fullmatch(value) and abs(int(value)) > 10**6
            else Fraction(1, 1000)
        )
        return [str(Fraction(value) + step), str(Fraction(value) - step), None, 1]
    return [None, [], {}, "x", [value]]


def edits(document):
    for path in paths(document):
        *above, key = path
        for value in other_values(at(document, path)):
            edited = copy.deepcopy(document)
            at(edited, above)[key] = value
            if json.dumps(edited) != json.dumps(document):
                yield f"{path} = {value!r}", edited
        edited = copy.deepcopy(document)
        del at(edited, above)[key]
        yield f"{path} dropped", edited
        edited = copy.deepcopy(document)
        if isinstance(key, int):
            at(edited, above).insert(key, at(document, path))
        else:
            at(edited, above)["extra"] = at(document, path)
        yield f"{path} repeated", edited


STILL_TRUE = {name: edits for part in parts() for name, edits in part.STILL_TRUE.items()}


@pytest.mark.parametrize("name", NAMES)
def test_every_edit_is_refused(name):
    document = load(name)
    assert status(document) == 0
    accepted = [words for words, edited in edits(document) if status(edited) == 0]
    accepted = [words for words in accepted if not words.startswith(STILL_TRUE.get(name, ()))]
    assert accepted in ([], ["('format', 'version') = 3"])  # Version 3 can hold all of version 2.


@pytest.mark.parametrize("name", ["table", "enclosed", "block", "dense", "complex"])
def test_a_changed_problem_with_a_new_digest_is_refused_too(name):
    for path in paths(load(name)):
        document = load(name)
        value = at(document, path)
        if path[0] == "problem" and isinstance(path[-1], int) and isinstance(value, str):
            lower_end = name == "enclosed" and len(path) == 7 and path[-1] == 0
            if lower_end or name != "enclosed":
                at(document, path[:-1])[path[-1]] = str(
                    Fraction(value) - (10**16 if path[1] == "states" else 50)
                )
                assert status(resealed(document)) == 1, path


GOOD = json.dumps(load("hamming"))


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        (GOOD[:300], "cut short"),
        ("", "not JSON"),
        ("[" * 200_000, "nested too deeply"),
        ("[" * 2_000_000, "too many lists"),
        ("0," * 10_000_001, "values"),
        (GOOD.replace('"version": 1', '"version": 4'), "unknown format version"),
        (GOOD.replace('"version": 1', '"version": 2'), "exactly the keys format, kind"),
        (GOOD.replace('"version": 1}', '"version": 2}, "kind": []'), "unknown kind"),
        (GOOD.replace('"N": 6', '"N": 999999999'), "problem.N"),
        (GOOD.replace('"N": 6', '"N": 200'), "problem.N"),
        (GOOD.replace('"N": 6', '"N": 1' + "0" * 5000), "9 digits"),
        (GOOD.replace('"d": 2', '"d": 2, "d": 3'), "repeats a key"),
        (GOOD.replace('"d": 2', '"d": NaN'), "floating-point"),
        (GOOD.replace('"exact": "0"', '"exact": "1e999999999"'), "number in quotes"),
        ("{}", "not a certificate"),
    ],
    ids=lambda value: value[:12],
)
def test_unreadable_files_are_exit_2_from_both_checkers(cli, capsys, data, complaint):
    Path("c.json").write_text(data)
    reply = cli("check", "c.json")
    assert (reply.status, reply.out) == (2, "") and complaint in reply.err
    assert command.main(["c.json"]) == 2 and complaint in capsys.readouterr().err


@pytest.mark.parametrize(
    ("method", "changes"),
    [
        ("dense", {}),
        ("block", {}),
        ("sectors", {"optimum": None}),
        ("sectors", {"excess": 1}),
        ("sectors", {"witnesses": None}),
        ("sectors", {"smallest": None}),
    ],
)
def test_limits_and_shapes_are_tested_before_any_long_work(method, changes, monkeypatch):
    monkeypatch.setattr(
        "povmcert.checker.two_clusters.problem.named_grid", lambda *_: pytest.fail("too late")
    )
    document = load("infidelity")
    document["problem"]["N"] = 200
    document["claim"] |= changes
    primal = [{"n": 100, "a": 0, "b": 0, "theta": "0"}] * 101
    document["proof"] |= {"method": method, "dual": ["0"] * 101, "primal": primal}
    if "smallest" in changes:
        document["proof"]["smaller"] = []
    assert status(document) == 2


def test_the_digest_tells_real_states_from_complex_ones():
    document = load("trine")
    states = document["problem"]["states"]
    states["complex"] = states.pop("real")
    with pytest.raises(reading.Rejected, match="SHA-256"):
        verify(json.dumps(document).encode())


def test_a_huge_file_is_refused(cli):
    with open("huge.json", "wb") as file:
        file.truncate(2**30)
    assert cli("check", "huge.json").status == command.main(["huge.json"]) == 2


def test_several_files_are_all_checked_and_a_false_one_decides(cli):
    Path("good.json").write_text(GOOD)
    Path("false.json").write_text(GOOD.replace('"eigenspace": true', '"eigenspace": false'))
    files = ["absent.json", "false.json", "good.json"]
    reply = cli("check", *files, "--json")
    assert reply.status == command.main(files) == 1
    assert [file["exit_status"] for file in json.loads(reply.out)["files"]] == [2, 1, 0]


def reordered(value):
    if isinstance(value, dict):
        return {key: reordered(value[key]) for key in reversed(value)}
    return list(map(reordered, value)) if isinstance(value, list) else value


@pytest.mark.parametrize("name", NAMES)
def test_no_verdict_depends_on_the_order_of_keys_or_on_spacing(name):
    document = load(name)
    texts = json.dumps(document, sort_keys=True, indent=3), json.dumps(reordered(document))
    assert all(verify(text.encode()) == verify(json.dumps(document).encode()) for text in texts)


def test_a_gram_matrix_may_have_been_sealed_in_any_order():
    result = povmcert.discriminate([[1, 0.6], [0.6, 1]], gram=True, strategy="unambiguous")
    document = resealed(reordered(json.loads(result.certificate)))
    assert status(document) == status(reordered(document)) == 0
