"""How `--set` and a problem file's `set` combine."""

from pathlib import Path

import pytest

import povmcert

FILE = 'N = 4\ncost = "min(h, cap) + t*rand"\nprior = "bias:p"\nset = {cap = 1, p = "1/3", t = 2}'


@pytest.mark.parametrize(
    "given, cost, prior",
    [
        ({"set": "t=0"}, "min(h, 1)", "bias:1/3"),
        ({"cost": "hamming"}, "hamming", "bias:1/3"),
        ({"prior": "sizes", "set": {"cap": 2}}, "h + 2*rand", "sizes"),
    ],
)
def test_a_flag_overrides_only_what_it_names(given, cost, prior):
    Path("p.toml").write_text(FILE)
    found = povmcert.certify(problem="p.toml", method="exact", **given)
    assert found.optimum == povmcert.certify(4, cost=cost, prior=prior, method="exact").optimum
