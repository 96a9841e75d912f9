"""`check` takes a result, and `load` gives one back."""

import json
from pathlib import Path

import numpy as np
import pytest
from samples import FILES

import povmcert

NOT_IN_A_CERTIFICATE = {"sdp", "notes", "read", "warnings", "in_conjecture_class"}
KETS = np.array([[1, 0], [0.6, 0.8j], [0.8, 0.6]])


@pytest.mark.parametrize(
    "solve",
    [
        lambda: povmcert.certify(6, cost="hamming", method="exact"),
        lambda: povmcert.certify(4, 3, "h^2", rule="k", prior="sizes", method="exact"),
        lambda: povmcert.certify(4, cost_graph="path"),
        lambda: povmcert.certify(5, cost="hamming", clusters=3),
        lambda: povmcert.discriminate(KETS, [1, 2, 1]),
        lambda: povmcert.discriminate(KETS[:2], strategy="unambiguous"),
        lambda: povmcert.discriminate(KETS, measurement="pretty-good"),
        lambda: povmcert.sweep(6, cost="hamming", over="d"),
    ],
)
def test_a_saved_certificate_loads_back_as_its_result(solve):
    result = solve()
    result.save("proof.json")
    loaded = povmcert.load("proof.json")
    kept, found = (
        {key: value for key, value in one.to_dict().items() if key not in NOT_IN_A_CERTIFICATE}
        for one in (result, loaded)
    )
    assert found == kept and type(loaded) is type(result) and "PROVED" in str(loaded)
    assert povmcert.check(loaded).proved == povmcert.check("proof.json").proved


@pytest.mark.parametrize("name", FILES)
def test_every_sample_loads(name):
    loaded = povmcert.load(FILES[name])
    assert loaded.checked and json.dumps(loaded.to_dict()) and "\n" not in repr(loaded)


def test_a_false_certificate_does_not_load():
    Path("false.json").write_text(FILES["hamming"].read_text().replace("true", "false"))
    with pytest.raises(povmcert.ProofError):
        povmcert.load("false.json")


def test_an_unchecked_result_can_be_checked_later():
    result = povmcert.certify(4, cost="hamming", method="exact", check=False)
    assert not result.checked and "optimum = 17/18" in povmcert.check(result).proved
