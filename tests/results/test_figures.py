from pathlib import Path

import numpy as np
import oracles
import pytest
from matplotlib.image import imread

import povmcert


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("heatmap", {"N": 2, "cost": "$a_b$ \\x & 50% \u4e2d := -h"}),
        ("heatmap", {"N": 5, "cost_graph": "cycle"}),
        ("clusterings", {"N": 2}),
        ("clusterings", {"N": 8}),
        ("success", {"N": 2}),
        ("success", {"N": "2..30,10000", "d": 500, "protocol": "known-classical"}),
        ("rule", {"N": "2,6..7", "cost": "h*sqrt(2)"}),
        ("sectors", {"N": 2, "k": 0}),
        ("sectors", {"N": 9, "k": 3, "prior": [1, 0, 0, 0, 0]}),
    ],
)
def test_figures_are_one_column_wide_and_grey(kind, options):
    plot = povmcert.plot(kind, "f.png", **options)
    image = imread("f.png")[..., :3]
    assert (
        image.shape[1] == 3.375 * 400 and np.ptp(image, axis=2).max() < 0.01 and image.min() < 0.2
    )
    for name, start in (("f.pdf", b"%PDF"), ("f.svg", b"<?xml")):
        plot.save(name)
        assert Path(name).read_bytes().startswith(start)


def test_figures_show_the_right_numbers():
    shown = povmcert.plot("heatmap", N=5, cost="hamming").figure.axes[0].images[0].get_array()
    assert sorted(shown.flat) == sorted(oracles.cost_matrix("hamming", 5, 2).flat)
    assert shown[0].tolist() == [0] + [1] * 5 + [2] * 10
    povm, eigenspace = povmcert.plot("rule", N="10..11").figure.axes[0].lines
    assert (povm.get_xydata().tolist(), len(eigenspace.get_xydata())) == ([[11, 1]], 0)
    others, paper, _, least = povmcert.plot("sectors").figure.axes[0].lines
    assert least.get_xdata() == [0] and least.get_ydata() == [min(others.get_ydata())] < [
        min(paper.get_ydata())
    ]
