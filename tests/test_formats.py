"""Files of every released format version still open. The samples are never regenerated."""

import shutil
from fractions import Fraction

import pytest
from samples import DATA, FILES, NAMES, VERSION_1

import povmcert


@pytest.mark.parametrize("name", NAMES)
def test_certificates(name):
    words = "guesses" if name.startswith("sweep") else "optimum"
    assert any(words in line for line in povmcert.check(FILES[name]).proved)


def test_problem_files():
    assert povmcert.certify(problem=VERSION_1 / "formula.toml").optimum.exact == Fraction(11, 8)
    same = povmcert.certify(4, 3, cost_graph="cycle", prior_graph="path", coupling="1/2")
    assert float(povmcert.certify(problem=VERSION_1 / "every-key.toml").optimum) == pytest.approx(
        float(same.optimum)
    )
    proved = povmcert.check(VERSION_1 / "certificates" / "block.json").proved[3].split(" <= ")
    assert (
        float(proved[0])
        < float(povmcert.certify(problem=VERSION_1 / "matrix.toml").optimum) + 1e-9
        < float(proved[2]) + 2e-9
    )


def test_scan_folders_resume_whole(repo):
    shutil.copytree(VERSION_1 / "scan", "scan")
    function = f"{repo}/problems/costs.py:jaccard"
    assert (
        povmcert.scan(
            "3..4", cost=["hamming", "h^2"], cost_function=function, out="scan", jobs=1
        ).reused
        == 6
    )


def test_problem_files_and_scan_folders_with_what_version_2_certificates_hold():
    folder = DATA / "version-2"
    result = povmcert.certify(problem=folder / "rule.toml")
    assert (result.optimum, result.candidate.loss) == (Fraction(11, 8), Fraction(5, 36))
    assert povmcert.certify(problem=folder / "clusters.toml").excess == Fraction(1, 1845)
    shutil.copytree(folder / "scan", "scan")
    for options in ({"cost": "h^p", "set": "p=2", "rule": "k"}, {"cost": "rand", "clusters": 3}):
        assert povmcert.scan("3..4", out="scan", jobs=1, **options).reused == 2
