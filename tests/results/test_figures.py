from pathlib import Path

import numpy as np
import oracles
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.path import Path as Outline

import povmcert
from povmcert.render.canvas import DEEP, PALE
from povmcert.render.figure_style import data_digest
from povmcert.results.conjecture import FAILURES

SMALL = {
    "heatmap": {"N": 3},
    "clusterings": {},
    "success": {"N": "2..5"},
    "rule": {"N": "2..5"},
    "sectors": {"N": 5},
    "optimum": {"N": "2..4"},
}


def axes_of(kind, **options):
    return povmcert.plot(kind, **options).figure.axes[0]


def grey(colours):
    return colours[..., :3] @ [0.299, 0.587, 0.114]


def labelled(axes, words):
    (line,) = [line for line in axes.lines if words in line.get_label()]
    return line.get_xydata()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("heatmap", {"N": 2, "cost": "$a_b$ \\x & 50% \u4e2d := -h"}),
        ("heatmap", {"N": 5, "cost_graph": "cycle"}),
        ("heatmap", {"N": 2, "cost": [[0, 1], [2, 0]]}),
        ("clusterings", {"N": 6}),
        ("success", {"N": 2}),
        ("success", {"N": "2..30,10000", "d": 500, "protocol": "known-classical"}),
        ("rule", {"N": "2,6..7", "cost": "h*sqrt(2)"}),
        (
            "sectors",
            {
                "N": 2,
                "k": 0,
                "cost": "A very long name for the usual one := h",
                "prior": "bias:0.123",
            },
        ),
        ("sectors", {"N": 9, "k": 3, "prior": [1, 0, 0, 0, 0]}),
        ("optimum", {"N": 3, "cost": ["0", "_$x := h", "+".join(["sqrt(h)"] * 20)]}),
    ],
)
def test_figures_are_one_column_wide(kind, options):
    povmcert.plot(kind, "f.png", **options)
    image = grey(imread("f.png"))
    assert image.shape[1] == 3.375 * 400 and image.min() < 0.2
    assert min(image[0].min(), image[-1].min(), image[:, [0, -1]].min()) > 0.99, "something is cut"


def test_the_format_follows_the_suffix(cli):
    for name, start in (("f.pdf", b"%PDF"), ("f.svg", b"<?xml")):
        assert cli("plot", "heatmap", "-N", 3, "--cost", "h^2", "-o", name).status == 0
        assert Path(name).read_bytes().startswith(start)


def test_shades_keep_their_order_in_grey():
    for palette in (PALE, DEEP):
        shades = grey(palette(np.linspace(0, 1, 20)))
        assert (np.diff(shades) < 0).all() and shades[0] - shades[-1] > 0.3


def test_the_heat_map_holds_the_cost_and_uses_its_whole_scale():
    shown = axes_of("heatmap", N=5, cost="hamming").images[0].get_array()
    assert sorted(shown.flat) == sorted(oracles.cost_matrix("hamming", 5, 2).flat)
    assert shown[0].tolist() == [0] + [1] * 5 + [2] * 10
    image = axes_of("heatmap", N=5, cost="trace").images[0]
    shades = grey(image.to_rgba(image.get_array()))
    assert np.diag(shades) == pytest.approx(1) and np.ptp(shades[shades < 0.99]) > 0.6


def test_the_rule_map_outlines_just_the_failures():
    axes = axes_of("rule", N="10..12", jobs=1)
    drawn = {collection.get_gid(): collection for collection in axes.collections}
    (outline,) = drawn[FAILURES[0]].get_segments()
    cells = [(N, k) for N in range(10, 13) for k in range(N // 2 + 1)]
    inside = [cell for cell in cells if Outline(outline).contains_point(cell)]
    assert inside == [(11, 1), (12, 1), (12, 2)] and not drawn[FAILURES[1]].get_segments()
    digits = {text.get_position(): text.get_text() for text in axes.texts}
    rule = povmcert.certify(12, cost="infidelity").rule
    assert [digits[12, k] for k in range(7)] == [str(n) for (n,) in rule]


def test_the_sector_that_refutes_is_drawn_on_top():
    axes = axes_of("sectors", N=18, k=4, cost="hamming")
    ((n, level),) = labelled(axes, "below")
    witness = povmcert.certify(18, cost="hamming").witnesses["eigenspace"]
    own = dict(labelled(axes, "et al."))[n]
    assert (witness["k"], witness["n"]) == (4, n) and level < own
    assert "below" in max(axes.lines, key=lambda line: line.zorder).get_label()
    assert len(labelled(axes, f"by up to ${own - level:.2g}$")) and not axes.texts
    axes = axes_of("sectors")
    ((n, level),) = labelled(axes, "least")
    assert n == 0 and level < labelled(axes, "et al.")[:, 1].min() and not axes.texts


def test_an_enclosure_makes_no_sector_look_lower():
    assert not axes_of("sectors", N=8, k=2, cost="sqrt(2) + 0*h").texts


def test_no_asymptote_is_drawn_twice_or_crosses_a_curve():
    lines = axes_of("success", N="2..100", d=3).lines
    curves, asymptotes = lines[:6], lines[6:]
    assert len({line.get_color() for line in asymptotes}) == len(asymptotes) == 4
    assert len({line.get_marker() for line in curves}) == 6
    for asymptote in asymptotes:
        tail = asymptote.get_ydata()
        for curve in curves:
            assert len(set(np.sign(curve.get_ydata()[-len(tail) :] - tail))) == 1


@pytest.mark.parametrize("show", ["optimum", "excess"])
def test_the_optimum_is_that_of_certify(show):
    axes = axes_of("optimum", N="3..5", d=3, cost=["h^p", "trace"], set="p=4", show=show)
    assert [line.get_label() for line in axes.lines] == ["$h^{p}$, $p=4$", "trace"]
    for line, cost in zip(axes.lines, ["h^4", "trace"], strict=True):
        results = [povmcert.certify(N, 3, cost, method="exact") for N in (3, 4, 5)]
        assert list(line.get_ydata()) == [float(getattr(result, show)) for result in results]


def test_titles():
    assert axes_of("heatmap", N=3, cost="h^2").get_title() == "$h^{2}$, $N=3$, $d=2$"
    label = {"N": 3, "cost": r"$\ell_2$ := h^2"}
    assert axes_of("rule", **label).get_title().startswith(r"\$\ell_2\$")
    assert axes_of("rule", **label, latex_labels=True).get_title().startswith(r"$\ell_2$")
    assert axes_of("sectors", N=4, prior="sizes").get_title().endswith("prior sizes")


@pytest.mark.parametrize("kind", SMALL)
def test_a_figure_goes_on_the_callers_axes(kind):
    figure = Figure(figsize=(9, 4))
    other, mine = figure.subplots(1, 2)
    plot = povmcert.plot(kind, ax=mine, **SMALL[kind])
    assert plot.figure is figure and mine.has_data() and not other.has_data()
    assert figure.get_size_inches().tolist() == [9, 4] and not figure.legends


def test_the_digest_follows_the_data():
    first, same, other = (
        data_digest(povmcert.plot("rule", N=4, cost={"x": cost}).figure)
        for cost in ("h", "2*h", "h^2")
    )
    assert first == same != other


@pytest.mark.parametrize(
    ("kind", "options", "words"),
    [
        ("rule", {"cost": ["h", "h^2"]}, "takes one cost"),
        ("heatmap", {"cost": ["h", "h^2"]}, "takes one cost"),
        ("heatmap", {"cost": "h", "cost_graph": "path"}, "only one of"),
        ("success", {"show": "excess"}, "does not take show"),
        ("rule", {"clusters": 3}, "does not take clusters"),
        ("optimum", {"show": "loss"}, "needs a candidate"),
        ("optimum", {"ax": [1]}, "one Matplotlib Axes"),
        ("optimum", {"cost": r"$\nonsense$ := h", "latex_labels": True}, "cannot set the label"),
        ("rule", {"N": 3, "cost": lambda x, y: x[0] ^ x[1] ^ y[0] ^ y[1]}, "not covariant"),
    ],
)
def test_refusals(kind, options, words):
    with pytest.raises(povmcert.InputError, match=words):
        povmcert.plot(kind, **options)
