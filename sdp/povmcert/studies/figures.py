"""The five figures. All are drawn in black, white and grey."""

from fractions import Fraction
from math import log10

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from ..analytic.protocols import PROTOCOLS, Success
from ..problems.interface import Proof
from ..problems.two_clusters.clusterings import all_clusterings, smaller_as_ones, smaller_sizes
from ..problems.two_clusters.exact import Weights, all_thetas
from ..problems.two_clusters.model import Problem
from ..render.figure_style import literal, new_figure
from ..results.cost_tables import size_of
from ..support.arrays import Array

MAX_DRAWN_N = 8
MARKERS = {
    "unknown-quantum": ("o", "black"), "known-labelled": ("v", "white"),
    "known-quantum": ("^", "black"), "unambiguous": ("D", "white"),
    "unknown-classical": ("s", "0.6"), "known-classical": ("x", "black"),
}  # fmt: skip


def grouped_by_size(N: int) -> tuple[Array, Array]:
    """The order of the clusterings by n, and their strings with the smaller cluster as ones."""
    strings = smaller_as_ones(all_clusterings(N))
    order = np.lexsort((*strings.T[::-1], smaller_sizes(strings)))
    return order, strings[order]


def subject(problem: Problem) -> str:
    return f"{literal(problem.cost.name)}, $N={problem.N}$, $d={problem.d}$"


def heat_map(problem: Problem) -> Figure:
    order, strings = grouped_by_size(problem.N)
    values = (problem.cost.matrix() / problem.cost.denominator).astype(float)[np.ix_(order, order)]
    figure = new_figure(3.05)
    axes = figure.subplots()
    image = axes.imshow(values, cmap="gray_r", interpolation="none")
    ends = np.cumsum(np.bincount(smaller_sizes(strings)))
    middles = (ends + np.r_[0, ends[:-1]] - 1) / 2
    # A group too narrow for its label keeps only its boundary.
    labelled = [
        n
        for n, middle in enumerate(middles)
        if n == len(ends) - 1 or middles[n + 1] - middle > len(order) / 30
    ]
    for axis, name in ((axes.xaxis, "truth"), (axes.yaxis, "guess")):
        axis.set_ticks(middles[labelled], list(map(str, labelled)))
        axis.set_ticks(np.r_[0, ends] - 0.5, minor=True)
        axis.set_label_text(f"{name}, grouped by $n$")
    axes.tick_params(which="major", length=0, pad=5)
    axes.tick_params(which="minor", length=4, width=0.5)
    axes.set_title(subject(problem))
    bar = figure.colorbar(image, ax=axes, shrink=0.8, label="cost")
    bar.locator = MaxNLocator(5, integer=bool((values == values.round()).all()))
    return figure


def clustering_chart(N: int) -> Figure:
    _, strings = grouped_by_size(N)
    sizes, across = smaller_sizes(strings), max(1, 28 // (N + 2))
    across = min(across, int(np.bincount(sizes).max()))
    points, labels, row = [], [], 0.0
    for n in range(N // 2 + 1):
        group = strings[sizes == n]
        labels.append((n, row))
        for i, bits in enumerate(group):
            points += [
                (i % across * (N + 2) + j, row + 1.5 * (i // across), bit)
                for j, bit in enumerate(bits)
            ]
        row += 1.5 * -(-len(group) // across) + 1
    span = across * (N + 2) + 3
    step = min(3.3 / span, 0.17)  # inches from one system to the next
    figure = new_figure(row * step + 0.1)
    axes = figure.subplots()
    table = np.array(points)
    for bit, colour in enumerate(("white", "black")):
        x, y, _ = table[table[:, 2] == bit].T
        axes.plot(x, y, "o", mfc=colour, mec="black", mew=0.6, ms=56 * step)
    for n, top in labels:
        axes.text(-4.2, top, f"$n={n}$", va="center")
        if n:
            axes.axhline(top - 1.25, color="0.7", lw=0.4)
    axes.set(xlim=(-4.5, span - 4.5), ylim=(row - 1.5, -1), aspect="equal")
    axes.set_axis_off()
    return figure


def logarithm(value: Fraction) -> float:
    """Probabilities at large N underflow a float, so the axis holds their logarithms."""
    return log10(value.numerator) - log10(value.denominator)


def success_curves(successes: list[Success]) -> Figure:
    figure = new_figure(3.4)
    axes = figure.subplots()
    for place, name in enumerate(dict.fromkeys(success.protocol for success in successes)):
        series = [success for success in successes if success.protocol == name]
        points = [
            (success.N, logarithm(success.probability.lower))
            for success in series
            if success.probability
        ]
        marker, fill = MARKERS[name]
        staggered = (0.04 * ((place + place // 3) % 3), 0.12)  # Some curves coincide.
        x, y = np.array(points).reshape(-1, 2).T
        axes.plot(
            x,
            y,
            color="black",
            lw=0.5,
            marker=marker,
            mfc=fill,
            ms=3.2,
            mew=0.5,
            markevery=staggered if len(x) > 12 else None,
            label=PROTOCOLS[name].title,
        )
        limits = [logarithm(success.asymptote) for success in series if success.asymptote]
        (dashed,) = axes.plot(
            [success.N for success in series], limits, "--", color="0.5", lw=0.7, zorder=1
        )
    dashed.set_label("asymptotes")
    axes.set_xscale("log")
    axes.set_ylim(top=0.05)
    sizes = [success.N for success in successes]
    steps = (1, 2, 5) if max(sizes) <= 200 * min(sizes) else (1,)
    ticks = [
        step * 10**e for e in range(5) for step in steps if min(sizes) <= step * 10**e <= max(sizes)
    ]
    ticks = ticks if len(ticks) > 1 else sorted({min(sizes), max(sizes)})
    axes.set_xticks(ticks, list(map(str, ticks)))
    axes.xaxis.set_minor_formatter(NullFormatter())
    several = axes.get_ylim()[0] < -2
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=several))
    axes.yaxis.set_major_formatter(
        FuncFormatter(lambda y, _: f"$10^{{{y:g}}}$" if several else f"{10**y:.2g}")
    )
    axes.set(xlabel="$N$", ylabel="success probability", title=f"$d={successes[0].d}$")
    figure.legend(loc="outside lower center", ncols=2, columnspacing=1, handletextpad=0.5)
    return figure


def failing_irreps(proof: Proof, statement: str) -> list[int]:
    key = "povm_optimal" if statement == "povm" else statement
    return [k for k, irrep in enumerate(proof.irreps) if getattr(irrep, key) is False]


def rule_map(proofs: list[Proof]) -> Figure:
    sizes = [size_of(proof) for proof in proofs]
    first, most = min(sizes), max(sizes) // 2
    shades = np.ma.masked_all((most + 1, max(sizes) - first + 1))
    figure = new_figure(2.9)
    axes = figure.subplots()
    cell = min(190 / shades.shape[1], 150 / shades.shape[0], 18)  # points
    for N, proof in zip(sizes, proofs, strict=True):
        for k, guesses in enumerate(proof.claim.rule or ()):
            if guesses:
                shades[k, N - first] = guesses[0]
            if cell >= 8:
                text = (
                    "?"
                    if not guesses
                    else ",".join(map(str, guesses[:2])) + "+" * (len(guesses) > 2)
                )
                axes.text(
                    N,
                    k,
                    text,
                    ha="center",
                    va="center_baseline",
                    size=min(7, cell / (1.2 + 0.25 * len(text))),
                )
    palette = ListedColormap([str(grey) for grey in np.linspace(0.95, 0.52, most + 1)])
    extent = first - 0.5, max(sizes) + 0.5, -0.5, most + 0.5
    image = axes.imshow(shades, palette, origin="lower", extent=extent, aspect="auto",
                        vmin=-0.5, vmax=most + 0.5, interpolation="none")  # fmt: skip
    for name, marker, size in (("povm", "s", 0.92), ("eigenspace", "o", 0.78)):
        x, y = (
            np.array([(size_of(proof), k) for proof in proofs for k in failing_irreps(proof, name)])
            .reshape(-1, 2)
            .T
        )
        axes.plot(x, y, marker, mfc="none", mec="black", mew=min(0.7, cell / 9), ms=size * cell,
                  label=f"{name} fails" + " nowhere" * (len(x) == 0))  # fmt: skip
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    title = f"{literal(proofs[0].subject.cost)}, $d={proofs[0].subject.d}$"
    axes.set(xlabel="$N$", ylabel=r"$k$, for $\lambda=(N-k,k)$", title=title)
    figure.colorbar(
        image, ax=axes, label=r"$n(\lambda)$", ticks=MaxNLocator(integer=True), pad=0.02, aspect=30
    )
    figure.legend(loc="outside lower center", ncols=2, markerscale=7 / cell)
    return figure


def sector_chart(problem: Problem, k: int) -> Figure:
    """theta over its value for the constant cost: the mean cost, given this irrep and sector."""
    mu = Weights(problem).mu(k) or 1
    thetas = {
        sector: float(theta / mu) for sector, theta in sorted(all_thetas(problem, [k]).items())
    }
    figure = new_figure(2.6)
    axes = figure.subplots()
    paper, others = (
        np.array([(sector.n, y) for sector, y in thetas.items() if sector.of_paper == kind])
        .reshape(-1, 2)
        .T
        for kind in (True, False)
    )
    size = min(3.5, 150 / problem.N)
    axes.plot(*others, "_", color="0.45", ms=2 * size, mew=0.8, label="other sectors")
    axes.plot(*paper, "ko-", ms=size, lw=0.5, label=r"the paper's $\Omega_\lambda^n$")
    best = min(thetas, key=lambda sector: (thetas[sector], not sector.of_paper))
    axes.axhline(thetas[best], color="0.6", ls=":", zorder=0)
    axes.plot(best.n, thetas[best], "o", mfc="none", mec="black", ms=9, mew=0.6, label="least")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.margins(0.06, 0.08)
    axes.set(
        xlabel="guess $n$", ylabel=r"$\vartheta\,/\,\mu_\lambda$, the mean cost given $\lambda$"
    )
    axes.set_title(rf"{subject(problem)}, $\lambda=({problem.N - k},{k})$")
    figure.legend(loc="outside lower center", ncols=3, columnspacing=1, handletextpad=0.4)
    return figure
