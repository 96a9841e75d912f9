"""The phase diagram of a sweep."""

from ..problems.sweeps.certificate import pieces_by_irrep
from ..problems.sweeps.proving import SweepProof
from ..render.canvas import Labels, checked_axes, fitted, listing
from ..render.grid import Cell, math
from ..render.phases import Tile, phase_map
from ..render.typeset import name_cell
from .conjecture import FAILURES
from .plot import Plot
from .sweep_tables import cost_title, sizes_cell


def phase_diagram(proof: SweepProof, latex_labels: bool, ax: object) -> Plot:
    points = proof.findings.points
    tiles = [
        Tile(
            float(span.low),
            None if span.high is None else float(span.high),
            k,
            state.sizes,
            (state.povm_optimal is False, state.eigenspace is False),
        )
        for k, row in enumerate(pieces_by_irrep(proof.findings, proof.over))
        for span, state in row
    ]
    title = [fitted(cost_title(proof, latex_labels)), sizes_cell(proof)]
    if proof.prior != "uniform":
        title.append(fitted(Cell(f"prior {proof.prior}")))
    up = Cell("k, for lambda = (N-k, k)", r"$k$, for $\lambda=(N-k,k)$")
    figure = phase_map(
        tiles,
        Labels(listing(title), name_cell(proof.over.name), up, math(r"n(\lambda)")),
        FAILURES,
        integer=proof.over.last is None,
        proved_at=None if points is None else list(map(float, points)),
        ax=None if ax is None else checked_axes(ax),
    )
    return Plot("sweep", figure, ax is None)
