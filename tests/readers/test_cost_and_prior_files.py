"""Cost matrices and priors, as pandas, NumPy and SciPy hold and write them."""

from fractions import Fraction
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.io import savemat

from povmcert import InputError
from povmcert.readers.costs import read_costs
from povmcert.readers.names import Hypotheses
from povmcert.readers.priors import read_priors

CLUSTERINGS, STATES = Hypotheses(4, 3), Hypotheses(4)
BITS = ["000", "001", "010", "011"]
COSTS = np.array([[0, 1, 1.5, 2], [1, 0, 1, 1], [0.5, 1, 0, 1], [3, 1, 0.25, 0]])
PRIORS = [0.4, 0.3, 0.2, 0.1]


def text(content):
    Path("input.csv").write_text(content)
    return "input.csv"


def costs(source, truths):
    entries, _, _, account, _ = read_costs(source, truths)
    return entries.astype(float).tolist(), account.warnings


def priors(source, truths):
    weights, _, account = read_priors(source, truths)
    return list(map(float, weights)), account.warnings


@pytest.mark.parametrize("labels", [None, BITS, [1, 2, 3, 4], [0.0, 1.0, 2.0, 3.0], [*"abcd"]])
@pytest.mark.parametrize("axis", [None, "guess", "g"])
def test_every_way_of_pandas_gives_the_costs_or_a_warning(labels, axis):
    for truths, values in product((CLUSTERINGS, STATES), (COSTS, (4 * COSTS).astype(int))):
        frame = pd.DataFrame(values, labels, labels).rename_axis(axis)
        assert costs(frame, truths)[0] == values.tolist()
        if truths.N and labels == [*"abcd"]:
            continue
        for index, header in product((False, True), repeat=2):
            if not truths.N and labels == BITS and index != header:
                continue  # For states these are numbers like any others.
            content = frame.to_csv(index=index, header=header)
            found, warnings = costs(text(content), truths)
            is_ambiguous = not truths.N and header and not index and labels != [*"abcd"]
            assert bool(warnings) == is_ambiguous, content
            assert (found[1:] if is_ambiguous else found) == values.tolist(), content
        if truths.N or labels != BITS:
            assert costs(pd.read_csv(text(frame.to_csv())), truths)[0] == values.tolist()


@pytest.mark.parametrize("labels", [None, BITS, [1, 2, 3, 4], [*"abcd"]])
@pytest.mark.parametrize("name", [None, "prior", "share"])
def test_every_way_of_pandas_gives_the_priors(labels, name):
    for truths, axis, values in product(
        (CLUSTERINGS, STATES), (None, "state"), (PRIORS, [4, 3, 20, 10])
    ):
        if labels == ([*"abcd"] if truths.N else BITS):
            continue
        series = pd.Series(values, labels, name=name).rename_axis(axis)
        row = series.to_frame().T
        sources = [series, series.to_frame(), series.to_dict(), row, series.reset_index()]
        assert all(priors(source, truths) == (values, ()) for source in sources)
        for table, index, header in product((series, row), (False, True), (False, True)):
            if table is row and index and not header and name is None:
                continue  # That is a row of five numbers.
            content = table.to_csv(index=index, header=header)
            assert priors(text(content), truths) == (values, ()), content
        assert priors(text(series.reset_index().to_csv()), truths) == (values, ())


def test_labels_give_the_order_in_memory_too():
    order = [2, 0, 3, 1]
    frame = pd.DataFrame(COSTS, BITS, BITS).iloc[order, ::-1]
    assert costs(frame, CLUSTERINGS) == (COSTS.tolist(), ())
    assert costs(text(frame.add_prefix("X").to_csv()), CLUSTERINGS) == (COSTS.tolist(), ())
    series = pd.Series(PRIORS, BITS).iloc[order]
    table = pd.DataFrame({"size": 1, "probability": series, "bits": series.index}).to_csv(
        index=False
    )
    for source in (series, series.to_dict(), text(table)):
        assert priors(source, CLUSTERINGS) == (PRIORS, ())


def test_labels_that_do_not_follow_the_states_are_never_passed_over():
    shuffled = pd.Series(PRIORS, ["s1", "s10", "s2", "s3"])
    found, warnings = priors(text(shuffled.to_csv()), STATES)
    assert found == PRIORS and "sort by them" in warnings[0]
    found, warnings = priors(shuffled, Hypotheses(4, names=("s1", "s2", "s3", "s10")))
    assert found == [0.4, 0.2, 0.1, 0.3] and not warnings
    assert "sort by them" in priors(pd.Series(PRIORS).sort_values(), CLUSTERINGS)[1][0]


def test_arrays_in_files_and_in_memory():
    np.savez("both.npz", cost=COSTS, priors=PRIORS, states=np.eye(4))
    np.savez("nameless.npz", COSTS, PRIORS)
    savemat("both.mat", {"C": sparse.csc_array(COSTS), "p": PRIORS, "X": np.eye(4), "title": "x"})
    for source in ("both.npz", "nameless.npz", "both.mat"):
        assert costs(source, STATES) == (COSTS.tolist(), ())
        assert priors(source, CLUSTERINGS) == (PRIORS, ())
    sparse.save_npz("sparse.npz", sparse.coo_array(COSTS))
    np.savetxt("plain.txt", COSTS, header="costs")
    for source in ("sparse.npz", "plain.txt", sparse.csr_matrix(COSTS), text(str(COSTS))):
        assert costs(source, CLUSTERINGS) == (COSTS.tolist(), ())
    assert priors(text(repr(np.array(PRIORS))), STATES) == (PRIORS, ())
    assert read_priors(pd.Series([1 / 3, 2 / 3]), Hypotheses(2)).weights == [
        Fraction(1, 3),
        Fraction(2, 3),
    ]


@pytest.mark.parametrize(
    ("content", "guesses", "warning"),
    [
        ("0,1,2\n5,4,4\n4,5,4\n4,4,5\n", 4, "it could also be 3 guesses"),
        ("0,1,2\n5.0,4.0,4.0\n", 2, "header"),
        ("yes,0,1,2\nno,2,1,0\n", 2, "header"),
        ("truth\\guess,a,b,c\na,0,1,1\nb,2,0,1\nc,1,1,0\n", 3, "transpose"),
        ("0,1,2\n1,0,1\n2,1,0\n", 3, None),
        ("a,b,c\n0,1,2\n5,4,4\n", 2, None),
        (",0.1,0.2,0.3\n0.5,1,2,3\n0.7,1,2,3\n", 2, None),
    ],
)
def test_a_second_reading_is_named(content, guesses, warning):
    found, warnings = costs(text(content), Hypotheses(3))
    assert len(found) == guesses
    assert warning in warnings[0] if warning else not warnings


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("clustering,prior\n000,\n001,\n010,\n011,\n", "empty"),
        ("000\n001\n010\n011\n", "need 4 priors"),
        ("a,b,c\n" + "1,0.25,0.25\n" * 4, "head the priors 'prior'"),
        ("0.4\n0.3\n0.2\n0.1\n0.0\n", "5 entries"),
        ("0,0.4,0.3,0.2,0.1\n", "5 entries"),
        ("0.4\n#DIV/0!\n0.3\n0.2\n0.1\n", "5 entries"),
    ],
)
def test_faulty_priors_are_named(content, complaint):
    with pytest.raises(InputError, match=complaint):
        read_priors(text(content), CLUSTERINGS)
