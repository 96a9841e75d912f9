import pytest
from fuzzing import FUZZERS, attempt


@pytest.mark.parametrize("name", FUZZERS)
def test_damaged_input_gives_a_true_result_or_a_clear_refusal(name):
    outcomes = {attempt(name, seed) for seed in range(8 if name == "matlab" else 500)}
    assert outcomes == {"read", "refused"}
