"""A written problem reads back as itself, and a damaged one never as another in silence."""

import json
import random
import shlex
from fractions import Fraction

import pytest
from samples import DATA
from written_problems import KINDS, damage_one_cell, outcome, own_states

AWKWARD = DATA / "awkward"
CASES = json.loads((AWKWARD / "expected.json").read_text())
# What the doubtful cases that are not read right must say.
CAUSES = {
    "priors-typo.csv": "'Hx'",
    "empty-prior.csv": "line 3: in column 4, the cell is empty",
    "weighted-gram.csv": "sum to 1, as priors do",
    "flattened.csv": "by columns",
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_written_problem_reads_back(kind):
    for seed in range(150):
        found, said = outcome(*kind(seed))
        is_doubtful = "'22.5' counted" in str(said)  # Without a header, that node may be a weight.
        assert found == "right" or (found == "right, with a warning" and is_doubtful), (seed, said)


@pytest.mark.parametrize("kind", KINDS)
def test_one_damaged_cell_never_gives_another_problem_in_silence(kind):
    outcomes = []
    for seed in range(300):
        options, expected = kind(seed)
        if damage_one_cell(random.Random(seed), options):
            outcomes.append(outcome(options, expected)[0])
            assert outcomes[-1] != "wrong", seed
    assert outcomes.count("refused") > len(outcomes) / 2


@pytest.mark.parametrize("case", CASES, ids=[case["command"] for case in CASES])
def test_awkward_files_give_the_right_value_or_name_the_cause(cli, case):
    words = shlex.split(case["command"])
    reply = cli(*(AWKWARD / word if "." in word else word for word in words), "--json")
    for cause in (CAUSES[word] for word in words if word in CAUSES):
        assert case["doubtful"] and cause in (
            reply.err if reply.status else str(reply.json["warnings"])
        )
        return
    found = reply.json
    bounds = found["optimum"] if case["quantity"] == "optimum" else found["candidate"]["cost"]
    assert float(Fraction(bounds["upper"])) == pytest.approx(case["right"], rel=2e-6, abs=2e-6)
    assert found["checked"] and (case["doubtful"] or not found["warnings"])


@pytest.mark.parametrize("seed", [474, 6234, 16162, 18707, 35138, 43813, 47985])
def test_a_header_or_a_first_row_that_lost_a_cell_is_no_title(seed):
    options, expected = own_states(seed)
    assert damage_one_cell(random.Random(seed), options)
    assert outcome(options, expected)[0] != "wrong"
