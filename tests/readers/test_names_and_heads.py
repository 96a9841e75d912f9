"""Names and heads place the entries, or cast doubt on how they were placed."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from povmcert import InputError
from povmcert.readers.costs import read_costs
from povmcert.readers.ensembles.gram import read_gram
from povmcert.readers.ensembles.states import read_states
from povmcert.readers.graphs.sources import load_graph
from povmcert.readers.hypotheses import read_hypotheses
from povmcert.readers.names import Hypotheses
from povmcert.readers.priors import read_priors

KETS = np.array([[1, 0], [0.6, 0.8], [0.28, -0.96]])
MATRICES = np.einsum("xi,xj->xij", KETS, KETS)
ABC = Hypotheses(3, names=("a", "b", "c"))
COSTS = pd.DataFrame([[0, 1, 5], [2, 0, 1], [4, 3, 0]], list("abc"), list("abc"))
VECTORS = np.array([[0.1, 0.2, 0.3], [0.5, -0.4, 0.0], [0.0, 0.6, -0.7]])
PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])


def text(content):
    Path("input.txt").write_text(content + "\n", "utf-8")
    return "input.txt"


def bloch_vectors(states):
    return np.einsum("aij,xji->xa", PAULI, states.matrices()).real


@pytest.mark.parametrize("entries", ["[0.8]", "[0.6, 0.8, 0]"])
def test_a_named_ket_of_another_length_is_not_dropped_in_silence(entries):
    found = read_states(text(f'{{"H": [1, 0], "D": {entries}, "V": [0, 1]}}'))
    assert "'D'" in str(found.account.warnings)


@pytest.mark.parametrize("heads", ["expZ,expX,expY", "Z_mean,X_mean,Y_mean", "S3,S1,S2"])
def test_bloch_axes_are_joined_by_name(heads):
    frame = pd.DataFrame(VECTORS[:, [2, 0, 1]], columns=heads.split(","))
    with_errors = frame.assign(dx=0.01, dy=0.02, dz=0.01)
    for source in (text(with_errors.to_csv(index=False)), frame.to_dict("list")):
        found = read_states(source, bloch=True)
        assert np.allclose(bloch_vectors(found), VECTORS) and not found.account.warnings


def test_bloch_heads_that_name_no_three_axes_are_doubted():
    with pytest.raises(InputError, match="purity"):
        read_states(text("x,z,purity\n0,0.8,0.5\n0.6,0,0.5"), bloch=True)
    for start in ("HV,DA,RL", "Components in the order z, x, y\n"):
        assert read_states(text(f"{start}\n0,0.8,0.5\n0.6,0,0.5"), bloch=True).account.warnings
    either = read_states(dict(zip(["s1", "s2", "s3"], VECTORS, strict=True)), bloch=True)
    assert np.allclose(bloch_vectors(either), VECTORS) and either.account.warnings


def test_the_heads_of_a_flattened_matrix_place_its_entries():
    matrices = (np.eye(2) + np.tensordot(VECTORS, PAULI, 1)) / 2
    frame = pd.DataFrame(matrices.mT.reshape(3, 4), columns=["rho00", "rho10", "rho01", "rho11"])
    found = read_states(frame)
    assert np.allclose(found.matrices(), matrices) and not found.is_flattened


def test_a_cost_with_labels_on_one_shuffled_axis_is_doubted():
    shuffled = COSTS.loc[list("cab"), list("cab")]
    for content in (shuffled.to_csv(index=False), shuffled.to_csv(header=False)):
        assert "label them too" in str(read_costs(text(content), ABC).account.warnings)
    assert not read_costs(text(COSTS.to_csv(index=False)), ABC).account.warnings


def test_a_cost_that_lost_a_head_or_gained_a_cell_is_doubted():
    known = Hypotheses(2, names=("a", "#3"))
    assert read_costs(text("   #3\na  1.75 0.0\n#3 0.0 1.25"), known).account.warnings
    with pytest.raises(InputError):
        read_costs(text(" b a\nb 0.0 0.0 0.25\na 0.75 0.0"), Hypotheses(2, names=("a", "b")))


def test_a_row_named_with_a_number_sign_and_a_cell_too_many_is_refused():
    with pytest.raises(InputError, match="line 2"):
        load_graph(text("source,target,weight\n#1,#2,0,9\n#2,#3,2\n#1,#3,1"), 3)
    with pytest.raises(InputError, match="line 2"):
        read_hypotheses(text("name,bits,prior\n#1,0010,0,5\n#2,0101,0.3\n#3,0001,0.2"), 4)


@pytest.mark.parametrize("content", ["H: 1, 1\nV: 1, -1\nprior: 0.3, 0.7", "H 0.6,1,2\nV 0.8,1,3"])
def test_rescaling_hides_no_priors_and_no_entry_among_the_names(content):
    assert "name of a state" in str(read_states(text(content), normalise=True).account.warnings)


def test_nested_keys_of_a_square_table_of_bits_could_stand_either_way():
    rows = pd.DataFrame([[0, 0, 1], [0, 1, 0], [0, 1, 1]])
    assert read_hypotheses(text(rows.to_json(orient="index")), 3).account.warnings
    assert not read_hypotheses(text(rows[:2].to_json()), 3).account.warnings


@pytest.mark.parametrize("key", ["order", "keys", "labels"])
@pytest.mark.parametrize("dtype", ["U", "S"])
def test_any_variable_that_holds_the_known_names_places_the_entries(key, dtype):
    np.savez("priors.npz", priors=[5, 2, 3], **{key: np.array(list("cab"), dtype)})
    assert read_priors("priors.npz", ABC).weights == [2, 3, 5]


def test_each_axis_of_a_cost_has_its_own_variable_of_names():
    shuffled = COSTS.loc[list("cab"), list("bac")].to_numpy()
    source = {"row_labels": list("cab"), "col_labels": list("bac"), "cost": shuffled}
    assert np.array_equal(read_costs(source, ABC).entries, COSTS)


def test_a_list_that_lost_a_name_is_doubted():
    assert read_priors({"names": ["c", "a"], "priors": [5, 2, 3]}, ABC).account.warnings


def test_priors_are_found_beside_the_parts_of_each_named_state():
    source = {
        name: {"prob": prior, "real": ket, "imag": [0, 0]}
        for name, prior, ket in zip("abc", [0.5, 0.25, 0.25], KETS.tolist(), strict=True)
    }
    assert read_states(source).priors.weights() == [0.5, 0.25, 0.25]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("name,amp_H,amp_V,wavelength\nH,5,0,780\nD,3,4,795\nR,4,-3,810", {"normalise": True}),
        ("name,x,y,z\na,0.6,0,0\nb,0,0,0.8\nmean,0.3,0,0.4", {"bloch": True}),
        ("I0,Q0,I1,Q1\n1,0,0,0\n0.6,0,0,0.8", {}),
    ],
)
def test_heads_and_names_that_no_norm_confirms_are_doubted(content, options):
    assert read_states(text(content), **options).account.warnings


def test_a_head_too_many_is_doubted():
    content = "name,name,prior,id\na,0.2,7\nb,0.3,9\nc,0.5,8"
    assert "more cells" in str(read_priors(text(content), ABC).account.warnings)


def test_bloch_states_may_be_named_after_the_axes():
    source = {"plus_x": VECTORS[0], "plus_y": VECTORS[1], "plus_z": VECTORS[2], "mixed": [0, 0, 0]}
    assert np.allclose(bloch_vectors(read_states(source, bloch=True))[:3], VECTORS)


def test_pure_states_headed_as_matrices_are_no_kets():
    frame = pd.DataFrame(MATRICES.reshape(3, 4), columns=["rho00", "rho01", "rho10", "rho11"])
    assert read_states(frame).dimension == 2


def test_a_faulty_bit_does_not_drop_its_system():
    with pytest.raises(InputError, match="oops"):
        read_hypotheses(text("q0,q1,q2,p\n0,0,oops,2\n0,1,1,3"), None)


def test_the_variable_named_states_comes_before_three_axes():
    source = {"states": VECTORS[:2], "x": [0, 0], "y": [0, 0], "z": [1, -1]}
    assert np.allclose(bloch_vectors(read_states(source, bloch=True)), VECTORS[:2])


def test_a_column_that_lost_its_head_is_no_second_level_of_the_index():
    assert read_states(text(",,c1,c2\na,1,2,3\nb,0,1,1"), normalise=True).dimension == 3


def test_a_header_with_equals_signs_joins_the_columns_of_a_gram_matrix():
    found = read_gram(text(",m=+1,m=-1\nm=-1,0.5,1\nm=+1,1,0.5"))
    assert found.values.tolist() == [[1, 0.5], [0.5, 1]]


def test_a_head_typed_twice_above_numeric_names_is_doubted():
    known = Hypotheses(2, names=("120", "22.5"))
    content = "prior, prior\n22.5 0.25\n120 0.75"
    assert "twice" in str(read_priors(text(content), known).account.warnings)


def test_a_ket_called_name_that_lost_an_entry_is_doubted():
    source = {"a": [1, 0, 0], "b": [0, 1, 0], "c": [0, 0, 1], "name": [0.6, 0.8]}
    assert "'name'" in str(read_states(source).account.warnings)


def test_a_ket_with_an_entry_too_many_is_doubted_beside_numbered_kets():
    source = {"|0>": [1, 0], "|1>": [0, 1], "|+>": [0.6, 0.6, 0.8]}
    assert "'|+>'" in str(read_states(source).account.warnings)


def test_a_row_called_a_guess_that_lost_its_costs_is_doubted():
    content = "name;a;b;c\nguess a;0;1;5\nguess is b;;;\nguess c;4;3;0"
    assert "line 3 was not read" in str(read_costs(text(content), ABC).account.warnings)


def test_a_struct_of_priors_that_name_no_states_is_doubted():
    source = {"states": KETS, "priors": {"a": 0.2, "b": 0.3, "c": 0.5}}
    assert "could be meant as priors" in str(read_states(source).account.warnings)
