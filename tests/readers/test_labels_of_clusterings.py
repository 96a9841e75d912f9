"""Clusterings are labelled in more ways than by a string in a column."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

from povmcert import InputError
from povmcert.readers.costs import read_costs
from povmcert.readers.graphs.sources import load_graph
from povmcert.readers.hypotheses import read_hypotheses
from povmcert.readers.names import Hypotheses
from povmcert.readers.priors import read_priors

THREE = Hypotheses(4, 3)
STRINGS, WEIGHTS, IN_ORDER = ["011", "000", "001", "010"], [7, 5, 3, 2], [5, 3, 2, 7]
BITS = pd.DataFrame([list(map(int, bits)) for bits in STRINGS], columns=["q0", "q1", "q2"])
COSTS = np.arange(16).reshape(4, 4)


def test_priors_are_placed_by_columns_or_tuples_of_bits():
    frame = BITS.assign(p=WEIGHTS)
    np.savetxt("bare.txt", frame.to_numpy())
    tuples = dict(zip(map(tuple, BITS.to_numpy().tolist()), WEIGHTS, strict=True))
    records = pd.DataFrame({"bits": STRINGS, "prior": WEIGHTS}).to_records(index=False)
    for source in (frame, "bare.txt", tuples, records):
        found = read_priors(source, THREE)
        assert found.weights == IN_ORDER and not found.account.warnings
    assert read_priors(frame[:3], THREE).weights == [5, 3, 0, 7]


def test_a_cell_array_of_any_name_places_the_priors():
    savemat("p.mat", {"L": np.array(STRINGS, dtype=object), "p": WEIGHTS})
    assert read_priors("p.mat", THREE).weights == IN_ORDER


def test_a_table_of_counts_by_r_may_leave_out_clusterings():
    Path("p.csv").write_text('"","Var1","Freq"\n"1","001",0.25\n"2","011",0.75\n')
    assert read_priors("p.csv", THREE).weights == [0, 0.25, 0, 0.75]


def test_labels_on_another_sheet_or_guesses_over_the_columns_are_doubted():
    with pd.ExcelWriter("c.xlsx") as book:
        pd.DataFrame(COSTS).to_excel(book, sheet_name="cost", header=False, index=False)
        pd.DataFrame(STRINGS).to_excel(book, sheet_name="labels", header=False, index=False)
    assert "another" in str(read_costs("c.xlsx", THREE).account.warnings)
    frame = pd.DataFrame(COSTS).rename_axis(columns="guess")
    assert "transpose" in str(read_costs(frame, THREE).account.warnings)


def test_hypotheses_find_their_priors_as_states_do():
    savemat("h.mat", {"hypotheses": STRINGS[:2], "q": [0.75, 0.25], "seed": 7})
    found = read_hypotheses("h.mat", 3)
    assert found.weights == [Fraction(3, 4), Fraction(1, 4)] and "'seed'" in str(found.account.read)


@pytest.mark.parametrize(
    ("read", "content", "cell"),
    [
        (lambda path: read_priors(path, THREE), "000q,251\n011,235\n001,327\n010,187", "000q"),
        (lambda path: load_graph(path, 4), "0,12,0,9\n12,0,0,0\n0,0,0,3\n9,0,3,0q", "0q"),
    ],
)
def test_a_slip_is_refused_by_its_cell(read, content, cell):
    Path("input.csv").write_text(content)
    with pytest.raises(InputError, match=cell):
        read("input.csv")


def test_a_first_string_typed_in_letters_is_doubted():
    Path("h.txt").write_text("OOll\n0101\n0001")
    assert read_hypotheses("h.txt", 4).account.warnings


def test_a_number_too_many_before_a_note_is_doubted():
    rows = [f"{bits},1,2,3,4,lab" for bits in STRINGS]
    rows[2] = rows[2].replace(",1,", ",1,1,")
    Path("c.csv").write_text("\n".join(["guess,000,001,010,011,source", *rows]))
    assert "line 4 has more cells" in str(read_costs("c.csv", THREE).account.warnings)
