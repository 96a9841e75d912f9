"""What stands around the numbers: comments, units, captions, totals and factors."""

from pathlib import Path

import numpy as np
import pytest

from povmcert import InputError
from povmcert.readers.costs import read_costs
from povmcert.readers.ensembles.gram import read_gram
from povmcert.readers.ensembles.measurements import read_measurement
from povmcert.readers.ensembles.states import read_states
from povmcert.readers.graphs.sources import load_graph
from povmcert.readers.hypotheses import read_hypotheses
from povmcert.readers.names import Hypotheses
from povmcert.readers.priors import read_priors

REAL = np.array([[1, 0], [0.6, 0.8], [0.28, -0.96]])
COMPLEX = np.array([[1, 0], [0.6, 0.8], [0.8j, -0.6]])
PARTS = "1,0,0,0\n0.6,0,0.8,0\n0,0.8,-0.6,0\n"
NAMED = "A,1,0,50\nB,0.6,0.8,30\nC,0.28,-0.96,20\n"
JULIA_FRAME = (
    "3\u00d73 DataFrame\n Row \u2502 name c0 c1\n \u2502 String Float64 Float64\n"
    "\u2500\u253c\u2500\n1 \u2502 a 1.0 0.0\n2 \u2502 b 0.6 0.8\n3 \u2502 c 0.28 -0.96\n"
)
ABC = Hypotheses(3, names=("A", "B", "C"))


def saved(text):
    Path("file.txt").write_text(text, "utf-8")
    return "file.txt"


def projectors(kets):
    return np.einsum("xi,xj->xij", kets, kets.conj())


@pytest.mark.parametrize(
    ("text", "kets"),
    [
        ("# 0 1\n1 0\n0.6 0.8\n0.28 -0.96\n", REAL),
        ("# 1 0\n1 0\n0.6 0.8\n0.28 -0.96\n", REAL),
        ("1 0  # A\n0.6 0.8  # B, 53 deg\n0.28 -0.96  # C\n", REAL),
        ("state 1 1 0\nstate 2 0.6 0.8\nstate 3 0.28 -0.96\n", REAL),
        (f"name,c0,c1,prior\n{NAMED}Total,,,100\n", REAL),
        (f"name,c0,c1,prior\n{NAMED}\nMeasured in the old lab\n", REAL),
        ("0,pi/4,pi/2\n1,0.6,0.28\n0,0.8,-0.96\n", REAL),
        ("  name c0 c1\n1 A 1 0\n2 B 0.6 0.8\n3 C 0.28 -0.96\n", REAL),
        ("1 0  // after the fibre\n0.6 0.8  // again\n0.28 -0.96  // reference\n", REAL),
        ("1 0 after the long fibre\n0.6 0.8 again\n0.28 -0.96 reference\n", REAL),
        ("N = 3\nA 1 0\nB 0.6 0.8\nC 0.28 -0.96\n", REAL),
        (",00,01\nA,1,0\nB,0.6,0.8\nC,0.28,-0.96\n", REAL),
        ("| **A** | `1` | `0` |\n| **B** | `0.6` | 0.8 |\n| **C** | $0.28$ | -0.96 |\n", REAL),
        ("import numpy as np\nx = np.array([[1, 0],  # A\n [.6, .8],\n [.28, -.96]])\n", REAL),
        ("clear all\nS = [ ...\n 1 0.6 0.28;  % upper\n 0 0.8 -0.96];\n", REAL),
        ("r1 = (1, 0)\nr2 = (0.6, 0.8)\nr3 = (0.28, -0.96)\n", REAL),
        ("{{1, 0}, {3, 4}/5, 1/25 {7, -24}}", REAL),
        ("a = [1, 0]\nb = [3, 4]/sqrt(25)\nc = 0.04*[7, -24]\n", REAL),
        ("$a\n[1] 1 0\n\n$b\n[1] 0.6 0.8\n\n$c\n[1]  0.28 -0.96\n", REAL),
        (f"re0,im0,re1,im1\na.u.,a.u.,a.u.,a.u.\n{PARTS}", COMPLEX),
        (f"# re0,im0,re1,im1\n# run 12,3,May,lab\n{PARTS}", COMPLEX),
        (
            "# Results of the run\n# a_re a_im b_re b_im\n# all in arbitrary units\n"
            + PARTS.replace(",", " "),
            COMPLEX,
        ),
        (f"# a_re,a_im,b_re,b_im\nMy states\n{PARTS}# a_re,a_im,b_re,b_im\n", COMPLEX),
        (f"Date,2024-03-01\nname,c0,c1,prior\n{NAMED}", REAL),
        ("Measured 2024-03-01\n1 0\n0.6 0.8\n0.28 -0.96\n", REAL),
        ("# Uniform prior. The noise is p = 0.1\n1,0\n0.6,0.8\n0.28,-0.96\n", REAL),
        ("  [,1] [,2]\nA 1 0\nB 0.6 0.8\nC 0.28 -0.96\n", REAL),
        (f"Re 0,Im 0,Re 1,Im 1\n{PARTS}", COMPLEX),
        (f"Re(0),Im(0),Re(1),Im(1)\n{PARTS}", COMPLEX),
        ("x y\n[1] 1 0\n[2] 0.6 0.8\n[3] 0.28 -0.96\n", REAL),
        ("$a_{1}$ 1 0\n$a_{2}$ 0.6 0.8\n$a_{3}$ 0.28 -0.96\n", REAL),
        (JULIA_FRAME, REAL),
        (f"ar,ai,br,bi\n{PARTS}", COMPLEX),
        (f"\u211c(a),\u2111(a),\u211c(b),\u2111(b)\n{PARTS}", COMPLEX),
        ("A_re,A_im,B_re,B_im,C_re,C_im\n1,0,0.6,0,0,0.8\n0,0,0.8,0,-0.6,0\n", COMPLEX),
        (f'{{"real": {COMPLEX.real.tolist()}, "imag": {COMPLEX.imag.tolist()}}}', COMPLEX),
    ],
)
def test_states_are_read_without_a_doubt(text, kets):
    states = read_states(saved(text))
    assert np.allclose(states.matrices(), projectors(kets)) and not states.account.warnings


@pytest.mark.parametrize(
    "text",
    [
        "1,0\n0.6,0.8\n0;1\n",
        "A,1,0\nB 0.6 0.8\nC,0,1\nD,1,0\n",
        "1,0\n0,1\n,1\n",
        "#1,1,0,x\n#2,0,1,x\n#3,,,x\n",
    ],
)
def test_a_damaged_row_is_neither_a_note_nor_a_total(text):
    try:
        assert read_states(saved(text)).account.warnings
    except InputError as error:
        assert "line" in str(error)


def test_an_array_of_imaginary_parts_joins_its_namesake():
    np.savez("parts.npz", states=COMPLEX.real, states_imag=COMPLEX.imag)
    assert np.allclose(read_states("parts.npz").matrices(), projectors(COMPLEX))


def test_a_state_may_be_called_sum_and_be_one():
    text = "name,c0,c1\na,1,0\nb,-0.5,sqrt(3)/2\nsum,0.5,sqrt(3)/2\n"
    assert read_states(saved(text)).labels == ("a", "b", "sum")


def test_a_title_as_wide_as_the_table_does_not_hide_the_header():
    text = "# Real qubit states\n# a b p\n1 0 0.75\n0.6 0.8 0.25\n"
    assert read_states(saved(text)).priors.weights() == [0.75, 0.25]


def test_a_title_that_puts_the_guesses_in_the_rows_raises_no_doubt():
    text = "# guesses in rows, true states in columns\n0 2 3\n1 0 5\n4 1 0\n"
    assert not read_costs(saved(text), ABC).account.warnings


def test_fidelities_are_not_taken_for_overlaps_in_silence():
    assert read_gram(saved("# fidelities\n1,0.36\n0.36,1\n")).account.warnings


def test_a_line_of_units_does_not_hide_the_header():
    assert read_states(saved(f"name,c0,c1,prior\n,,,(%)\n{NAMED}")).priors.weights() == [50, 30, 20]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("# columns: Re(a) Im(a) Re(b) Im(b)\n" + PARTS, "imaginary parts"),
        ("# priors are 1/2, 1/2\n[[1, 0], [0.6, 0.8]]", "gives priors"),
        ("# re0 im0 re1 im1\n[[1, 0, 0, 0], [0.6, 0, 0, 0.8]]", "imaginary parts"),
        ("name,c0,c1\nA 1 0\nB,0.6,0.8\nC,0,1\nD,1,0\n", "looks like a row"),
        ("name,c0,c1\nA,l,O\nB,0.6,0.8\nC,0,1\n", "looks like a row"),
        ("r1,r2,r3\n0,0,1\n0.6,0,0.8\n", "--bloch"),
        ("name,c0,c1\nA,-,-\nB,0.6,0.8\nC,0,1\n", "looks like a row"),
        ("H,\n1,0.6\n0,0.8\n", "name that is missing"),
        ("R,D\n0.2800,0.6000,1\n0.9600,0.8000,0\n", "name that is missing"),
        ("Bloch vectors\n[[0, 0, 1], [0.6, 0, 0.8]]", "--bloch"),
        ("# Bloch vectors\n0 0 1\n0.6 0 0.8\n", "--bloch"),
        ("# A, prior 0.7\n1 0\n# B, prior 0.3\n0.6 0.8\n", "gives priors"),
        (f"name,c0,c1,counts\n{NAMED}", "could be weights"),
        (f"name,c0,c1,wieght\n{NAMED}", "could be weights"),
        ("name,c0,c1,,state,prior\nA,1,0,,B,0.2\nB,0.6,0.8,,A,0.8\n", "two tables"),
    ],
)
def test_words_that_contradict_the_reading_get_a_warning(text, doubt):
    assert doubt in " ".join(read_states(saved(text)).account.warnings)


@pytest.mark.parametrize("heads", ["x,z,prior", "r,theta,phi"])
def test_other_coordinates_are_no_bloch_vectors(heads):
    with pytest.raises(InputError, match="x, y and z"):
        read_states(saved(f"{heads}\n0,0.8,0.5\n0.5,0.3,0.3\n0.2,0.4,0.2\n"), bloch=True)


@pytest.mark.parametrize("word", ["# ", "# guess ", ""])
def test_a_caption_names_its_matrix(word):
    text = "".join(
        f"{word}{name}\n{x} 0\n0 {x}\n" for name, x in zip("CAB", (0.2, 0.5, 0.3), strict=True)
    )
    factors = read_measurement(saved(text), 2, ABC)[0].factors
    assert [np.sum(rows**2) / 2 for rows in factors] == pytest.approx([0.5, 0.3, 0.2])


@pytest.mark.parametrize(
    "text",
    [
        "# state C\n2\n# state A\n5\n# state B\n3\n",
        "{'C': 2, 'A': 5, 'B': 3}",
        "C: 2\nA: 5\nB: 3\n",
        "C,2\nA,5\nB,3\ntotal,10\n",
        "[1] 5 3 2\n",
        '"C" "A" "B"\n"1" 2 5 3\n',
        "P(C) = 2\nP(A) = 5\nP(B) = 3\n",
        "# C\n2\n# A\n5\n# B\n3\n",
    ],
)
def test_priors_find_their_states(text):
    found = read_priors(saved(text), ABC)
    assert found.weights == [5, 3, 2] and not found.account.warnings


@pytest.mark.parametrize("title", ["The order is C, A, B.", "p_C p_A p_B", "|C> |A> |B>"])
@pytest.mark.parametrize("numbers", ["0.2\n0.5\n0.3", "[0.2, 0.5, 0.3]"])
def test_an_order_in_a_title_gets_a_warning(title, numbers):
    found = read_priors(saved(f"# {title}\n{numbers}\n"), ABC)
    assert "another" in found.account.warnings[0]


def test_a_short_list_of_priors_never_loses_its_first_line():
    clusterings = Hypotheses(8, 4)
    found = read_priors(saved("# 0111 4\n0101 2\n0001 5\n"), clusterings)
    assert found.weights == [0, 5, 0, 0, 0, 2, 0, 0]
    for first in ("0101", ",2"):
        with pytest.raises(InputError):
            read_priors(saved(f"{first}\n0001,5\n0011,3\n"), clusterings)


def test_a_hypothesis_may_be_labelled_by_its_complement():
    listed = Hypotheses(2, names=("0101", "0011"), noun="hypotheses")
    assert read_priors(saved("0011,1\n1010,3\n"), listed).weights == [3, 1]


def test_a_column_of_counts_is_no_bit_and_is_not_dropped_in_silence():
    assert read_hypotheses(saved("a,b,c,count\n0,0,1,1\n0,1,1,1\n"), None).strings == ["001", "011"]
    assert read_hypotheses(saved("N = 3\nbits,count\n001,1\n011,2\n"), None).account.warnings


@pytest.mark.parametrize(
    "text",
    [
        "true state,A,B,C\nA,0,2,3\nB,1,0,5\nC,4,1,0\n",
        ",guess A,guess B,guess C\nA,0,2,3\nB,1,0,5\nC,4,1,0\n",
        "guess A B C\ntruth\nA 0 2 3\nB 1 0 5\nC 4 1 0\n",
        ",,A,B,C\nTruth,A,0,2,3\n,B,1,0,5\n,C,4,1,0\n",
        "state,A,B,C\nA,0,2,3\nB,1,0,5\nC,4,1,0\n",
        "# C[true, guess]\n[[0, 2, 3], [1, 0, 5], [4, 1, 0]]\n",
        "[[0, 2, 3],  # truth A\n [1, 0, 5],  # truth B\n [4, 1, 0]]  # truth C\n",
        "# rows: states, columns: decisions\n0 2 3\n1 0 5\n4 1 0\n",
        "# rows: true state\n0 2 3\n1 0 5\n4 1 0\n",
    ],
)
def test_a_cost_that_says_its_rows_are_truths_gets_a_warning(text):
    assert "transpose" in " ".join(read_costs(saved(text), ABC).account.warnings)


def test_a_gram_matrix_that_lost_its_corner_gets_a_warning():
    assert read_gram(saved(",0.6,0.2\n0.6,1,0.4\n0.2,0.4,1\n")).account.warnings


def test_a_coupling_called_capital_j_is_no_end_of_an_edge():
    graph = load_graph(saved("J,i,j\n3,0,1\n2,1,3\n"), 4)
    assert graph.edges == [("0", "1", 3), ("1", "3", 2)]


def test_faults_that_leave_no_reading_are_refused():
    with pytest.raises(InputError, match="line 1: fewer heads"):
        load_graph(saved(",ends\n0,0,1\n1,1,2\nE,2,3\n"), 4)
    with pytest.raises(InputError):
        read_costs(saved("0 1\n\x1f"), ABC)
    with pytest.raises(InputError):
        read_states(np.zeros((2, 2, 0)))


def test_a_lost_last_head_does_not_shift_the_others():
    with pytest.raises(InputError, match="fewer heads"):
        read_priors(saved("state,prior\nA,0.5,2019\nB,0.3,2020\nC,0.2,2021\n"), ABC)


def test_a_hypothesis_with_an_equals_sign_in_its_note_is_no_title():
    text = "0001,run=a\n0011,run=b\n0101,run=c\n"
    assert read_hypotheses(saved(text), None).strings == ["0001", "0011", "0101"]


def test_a_row_of_priors_never_loses_a_clustering_whose_number_is_faulty():
    with pytest.raises(InputError, match="oops"):
        read_priors(saved("010,000,011,001\noops,3,2,2\n"), Hypotheses(4, 3))


def test_comments_within_a_list_may_give_its_order():
    for text in ("p = [2,  # C\n 5,  # A\n 3]  # B\n", "[\n# C\n2,\n# A\n5,\n# B\n3]"):
        assert read_priors(saved(text), ABC).account.warnings


@pytest.mark.parametrize(
    ("title", "warns"),
    [("in units of 0.5", True), ("multiply by 1e-3", True), ("in units of 1 bit", False)],
)
def test_a_common_factor_in_a_title_gets_a_warning(title, warns):
    for numbers in ("0 2 3\n1 0 5\n4 1 0\n", "[[0, 2, 3], [1, 0, 5], [4, 1, 0]]"):
        assert bool(read_costs(saved(f"# {title}\n{numbers}"), ABC).account.warnings) == warns
    for numbers in ("0 1 2\n1 2 5\n", "0 1 2\n1 0 3\n2 3 0\n"):
        assert bool(load_graph(saved(f"# {title}\n{numbers}"), 3).account.warnings) == warns


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ('"#3" "#2"\n"#2" 5 0\n"#3" 0 7\n', ("#2", "#3")),
        (
            "| guess down, truth across the top | B | A |\n| A | 5 | 0 |\n| B | 0 | 7 |\n",
            ("A", "B"),
        ),
    ],
)
def test_a_header_of_known_names_is_no_comment_or_title(text, names):
    assert read_costs(saved(text), Hypotheses(2, names=names)).entries.tolist() == [[0, 5], [7, 0]]


def test_a_gram_matrix_may_have_columns_of_parts():
    gram = read_gram(saved("re1,im1,re2,im2\n1,0,0.3,0.4\n0.3,-0.4,1,0\n"))
    assert gram.values[0, 1] == pytest.approx(0.3 + 0.4j)


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("\\begin{tabular}{rr}\n1 & 0 \\\\\n0 & 1\n\\end{tabular}\n", "LaTeX"),
        ("S <- matrix(c(1, 0, 0.6, 0.8), nrow = 2)\n", "R code"),
    ],
)
def test_code_that_is_not_read_is_refused_by_name(text, language):
    with pytest.raises(InputError, match=language):
        read_states(saved(text))


@pytest.mark.parametrize(
    "text", ["[[1, 0], ...\n [0, 1]]", "In [1]: a = [1,0]\nb = [0,1]\nc = [0,1]"]
)
def test_a_printout_never_loses_a_state(text):
    with pytest.raises(InputError):
        read_states(saved(text))


def test_amplitudes_below_a_title_are_no_index():
    states = read_states(saved("unnormalised amplitudes\n1+2i 3 1\n2.2361 1 4\n"), normalise=True)
    assert states.dimension == 3


def test_a_bra_has_the_name_of_its_ket():
    assert not read_gram(saved(",|b>,|a>\n<a|,0.6,1\n<b|,1,0.6\n")).account.warnings
