"""Numbers, Bloch vectors and files as physicists write them."""

import cmath
import json
import random
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import povmcert
from povmcert import InputError
from povmcert.readers.cells import cell_value, float_value
from povmcert.readers.costs import read_costs
from povmcert.readers.ensembles.states import read_states
from povmcert.readers.graphs.sources import load_graph
from povmcert.readers.names import Hypotheses
from povmcert.readers.priors import read_priors

ROOT = 0.5**0.5
KETS = np.array([[1, 0], [ROOT, 1j * ROOT], [0.5, 0.75**0.5 * cmath.exp(1j * cmath.pi / 3)]])
MATRICES = np.einsum("xi,xj->xij", KETS, KETS.conj())
PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
BLOCH = np.einsum("aij,xji->xa", PAULI, MATRICES).real
COSTS = [[0, 1, 5], [2, 0, 1], [4, 3, 0]]


def text(content, name="input.txt"):
    Path(name).write_text(content, "utf-8")
    return name


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1/sqrt(2)", ROOT), ("-1/Sqrt[2]", -ROOT), ("2^(-1/2)", ROOT), ("2**-0.5", ROOT),
        ("1/\u221a2", ROOT), ("=1/SQRT(2)", ROOT), ("np.sqrt(0.5)", ROOT), ("cos(pi/4)", ROOT),
        ("(1+1j)/sqrt(2)", ROOT + 1j * ROOT), ("exp(I*pi)", -1), ("E^(I Pi/2)", 1j),
        ("exp(2\u03c0*im/4)", 1j), ("0.6 + 0.8 I", 0.6 + 0.8j), ("1/2 Sqrt[2]", ROOT), ("-I", -1j),
        ("1.5*^-3", 0.0015), ("0.25`", 0.25), ("1//4", 0.25), ("1e-3*2", 0.002), ("2e-3 I", 0.002j),
    ],
)  # fmt: skip
def test_a_constant_formula_is_a_number(cell, value):
    assert float_value(cell) == pytest.approx(value, abs=1e-15)


@pytest.mark.parametrize(
    "cell",
    ["0-1", "1/2/2024", "2024-01-02", "(0.6)", "1/2pi", "1/0", "9^9^9^9", "log(0)", "1 2", "x/2",
     "e", "1<2", "__import__('os')", "(" * 900, "exp(9999)", "H", "|0>"],
)  # fmt: skip
def test_other_cells_are_no_numbers(cell):
    assert cmath.isnan(float_value(cell)) and cell_value(cell) is None


def test_a_rational_formula_is_exact_and_another_is_said_to_be_rounded():
    assert cell_value("(1/3)^2 + 0.1") == Fraction(19, 90)
    found = read_costs(text("0,sqrt(2)\n1,0\n"), Hypotheses(2))
    assert found.account.notes and found.entries[0, 1] == pytest.approx(2**0.5)


def test_random_formulas_agree_with_python_and_random_text_never_crashes():
    rng = random.Random(0)

    def formula(depth):
        if not depth:
            return rng.choice(["2", "0.3", "pi", "1j", "7"])
        form = rng.choice(["({}+{})", "({}-{})", "{}*{}", "{}/({})", "exp({}*1j)", "-cos({})"])
        return form.format(formula(depth - 1), formula(depth - 1))

    for _ in range(500):
        written = formula(rng.randrange(1, 4))
        try:
            value = eval(written, vars(cmath))
        except ArithmeticError:
            continue
        assert float_value(written) == pytest.approx(value, rel=1e-9, abs=1e-9), written
        damaged = "".join(rng.sample(written + "[]^`,e ", len(written)))
        assert isinstance(complex(float_value(damaged)), complex)


@pytest.mark.parametrize(
    "content",
    [
        "Matrix([\n[        1,                     0],\n[sqrt(2)/2,           sqrt(2)*I/2],\n"
        "[      1/2, sqrt(3)*exp(I*pi/3)/2]])",
        "[Matrix([[1], [0]]), Matrix([[sqrt(2)/2], [sqrt(2)*I/2]]), "
        "Matrix([[1/2], [sqrt(3)*(1/2 + sqrt(3)*I/2)/2]])]",
        "(* Created with the Wolfram Language *)\n{{1, 0}, {1/Sqrt[2], I/Sqrt[2]}, \n"
        " {1/2, (Sqrt[3]*E^((I/3)*Pi))/2}}",
        "kets = {{1., 0.}, {0.707107, 0. + 0.707107 I}, {0.5, 0.433013 + 0.75 I}};",
        "ComplexF64[1.0 + 0.0im 0.707107 + 0.0im 0.5 + 0.0im; "
        "0.0 + 0.0im 0.0 + 0.707107im 0.433013 + 0.75im]",
        "3-element Vector{Vector{ComplexF64}}:\n [1.0 + 0.0im, 0.0 + 0.0im]\n"
        " [0.707107 + 0.0im, 0.0 + 0.707107im]\n [0.5 + 0.0im, 0.433013 + 0.75im]\n",
        "np.array([[1, 0], [1/np.sqrt(2), 1j/np.sqrt(2)], [1/2, np.sqrt(3)/2*np.exp(1j*np.pi/3)]])",
        '{"states": [[1, 0], ["1/sqrt(2)", "I/sqrt(2)"], [0.5, "0.433013+0.75j"]]}',
    ],
)
def test_printouts(content):
    states = read_states(text(content))
    assert np.allclose(states.matrices(), MATRICES, atol=1e-6) and not states.account.warnings


@pytest.mark.parametrize("orient", ["split", "records", "index", "columns", "values", "table"])
def test_json_as_pandas_writes_it(orient):
    names = ["H", "D", "R"]
    pd.DataFrame(KETS, names).to_json("states.json", orient=orient)
    assert np.allclose(read_states("states.json").matrices(), MATRICES)
    pd.DataFrame(COSTS, names, names).to_json("costs.json", orient=orient)
    found = read_costs("costs.json", Hypotheses(3, names=tuple(names)))
    assert found.entries.tolist() == (np.transpose(COSTS).tolist() if orient == "index" else COSTS)
    assert bool(found.account.warnings) == (orient in ("index", "columns"))
    if orient != "values":
        pd.Series([1, 2, 3], names).to_json(
            "priors.json", orient=orient.replace("columns", "index")
        )
        assert read_priors("priors.json", Hypotheses(3)).weights == [1, 2, 3]


def test_the_sheets_of_a_workbook_are_chosen_by_their_names(monkeypatch):
    with pd.ExcelWriter("book.xlsx") as book:
        pd.DataFrame(KETS.astype(str), [*"abc"]).to_excel(
            book, sheet_name="States", startrow=2, startcol=1
        )
        pd.Series([1 / 3, 1 / 6, 1 / 2], [*"cab"]).to_excel(book, sheet_name="priors")
    assert "--prior-file" in povmcert.discriminate("book.xlsx").warnings[0]
    result = povmcert.discriminate("book.xlsx", "book.xlsx")
    assert json.loads(result.certificate)["problem"]["prior"]["by_hypothesis"] == [
        "1/6",
        "1/2",
        "1/3",
    ]
    assert not result.warnings
    with pytest.raises(InputError, match="several sheets"):
        read_costs("book.xlsx", Hypotheses(3))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match=r"povmcert\[xlsx\]"):
        read_states("book.xlsx")


@pytest.mark.parametrize("length", [1, 0.7])
def test_bloch_vectors(length):
    expected = length * MATRICES + (1 - length) * np.eye(2) / 2
    frame = pd.DataFrame(length * BLOCH, columns=[*"xyz"])
    stokes = 5 * frame.set_axis(["S1", "S2", "S3"], axis=1).assign(S0=1)
    named = dict(zip("abc", length * BLOCH, strict=True))
    for source in (frame, frame[[*"zxy"]], stokes, named, text(frame.to_csv())):
        states = read_states(source, bloch=True)
        assert np.allclose(states.matrices(), expected) and not states.account.warnings
    two = povmcert.discriminate(length * BLOCH[:2], bloch=True).optimum
    assert float(two) == pytest.approx(0.5 - length * np.linalg.norm(BLOCH[0] - BLOCH[1]) / 4)


def test_bloch_vectors_without_the_flag_and_faulty_ones_are_named():
    for heads in ([*"xyz"], ["S1", "S2", "S3"]):
        assert "--bloch" in read_states(pd.DataFrame(BLOCH, columns=heads)).account.warnings[0]
    with pytest.raises(InputError, match="--bloch"):
        read_states(0.7 * BLOCH)
    for faulty, complaint in (
        (2 * BLOCH, "length 2"),
        (KETS[:2], "3 entries"),
        (1j * BLOCH, "real"),
    ):
        with pytest.raises(InputError, match=complaint):
            read_states(faulty, bloch=True)


def test_a_doubt_is_raised_only_where_it_changes_the_problem():
    mixed = 0.8 * MATRICES[1:] + 0.1 * np.eye(2)
    elements = np.array([mixed[0], np.eye(2) - mixed[0]])
    flat, flat_elements = mixed.reshape(2, 4), elements.reshape(2, 4)
    for states, measurement, warns in (
        (flat, None, False), (flat, elements, True), (mixed, flat_elements, True),
        (flat, flat_elements, False), (flat, elements.real, False),
    ):  # fmt: skip
        assert bool(povmcert.discriminate(states, measurement=measurement).warnings) == warns
    weighted = mixed * np.array([0.7, 0.3])[:, None, None]
    assert povmcert.discriminate(weighted, normalise=True).warnings
    assert not povmcert.discriminate(weighted, [0.7, 0.3], normalise=True).warnings
    assert not povmcert.discriminate(mixed / 2, normalise=True).warnings


def test_results_use_the_names_and_guesses_follow_the_states():
    states = dict(zip(["H", "D", "R"], KETS, strict=True))
    costs = pd.DataFrame(COSTS, [*states], [*states])
    measurement = {"R": np.diag([1, 0]), "h": np.diag([0, 1]), "D": np.zeros((2, 2))}
    assert " H (" in " ".join(
        povmcert.discriminate(states, measurement=measurement).details().split()
    )
    in_order, shuffled = (
        povmcert.discriminate(states, cost=frame, measurement="pretty-good").candidate.cost
        for frame in (costs, costs.iloc[[2, 0, 1], [1, 0, 2]])
    )
    assert in_order == shuffled
    by_position = povmcert.discriminate(states, {"a": 1, "b": 2, "c": 3})
    assert "name none" in by_position.warnings[0]


@pytest.mark.parametrize(
    "content", ["0-1\n1-2\n2-3\n", "0 -- 1\n1 -- 2\n2 -- 3\n", "(0, 1)\n(1, 2)\n(2, 3)\n"]
)
def test_edges_with_dashes(content):
    assert [edge[:2] for edge in load_graph(text(content), 4).edges] == [
        ("0", "1"),
        ("1", "2"),
        ("2", "3"),
    ]
    with pytest.raises(InputError, match="no edges"):
        load_graph(text("0\n1\n2\n3\n"), 4)


def test_another_format_is_refused_before_it_is_split(monkeypatch):
    monkeypatch.setattr(
        "povmcert.readers.formats.sources.split_sheet", lambda *_: pytest.fail("too late")
    )
    entries = "".join(f"1 1 {i} {i} 0.5\n" for i in range(1, 9))
    for head in (
        '"Example"\n3 = mDIM\n1 = nBLOCK\n8 = bLOCKsTRUCT\n{48, -8, 20}\n',
        "2\n2\n8 -3\n1.0 2.0\n",
    ):
        with pytest.raises(InputError, match="SDPA"):
            read_states(text(head + entries))
