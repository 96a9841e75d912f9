"""Unambiguous discrimination: no wrong state may ever be named.

An element that names the state y must vanish on every other state. So it lives on the directions
that belong to y alone. Which these are depends on exact zeros, so `posing/ensembles/ranks.py` has
already rounded the states to a frame in which each such direction is a row of the coordinates C.
Here they are only read off.

What is left is an SDP (`solvers/unambiguous.py`): maximise the success, with elements on those
directions that sum to at most 1. With G the Gram matrix of all the states' vectors, its dual is the
least tr(Z G) over Z >= 0 whose block for each state y is at least eta_y / tr(rho_y) times 1. Both
solutions are rounded to exactly feasible ones: equations (4) and (5) of docs/proofs/ensembles.md.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy.linalg import block_diag

from ...certificates.document import Section
from ...solvers.interface import Solver
from ...solvers.unambiguous import (
    UnambiguousProgram,
    require_unambiguous_capacity,
    solve_unambiguous,
)
from ...support.arrays import Array, adjoint
from ...support.bounds import Bounds
from ...support.errors import SolverError
from ...support.progress import announce
from .exact_matrix import ExactMatrix, exact_matrix_in
from .linear_algebra import positive_root, preimage, whitening
from .measurement import OnSpan, vectors_of
from .problem import Ensemble
from .states import MAX_VECTORS, Frame, frame_in
from .witness import OptimumWitness, in_decimals

# Relative margins. They outweigh the error of the frame's whitening.
PRIMAL_MARGIN = 2e-11
DUAL_MARGIN = 2e-13
RELATIVE_PADDING = Fraction(5, 10**12)
ABSOLUTE_PADDING = Fraction(1, 10**14)  # for the rounding of the rows; the dual needs 20 times it
RELATION_BITS = (6, 40, 90, 200)


@dataclass(frozen=True, eq=False)
class Directions:
    """Those that belong to one state alone: combinations of some rows of the frame."""

    state: int
    rows: list[int]
    combinations: ExactMatrix  # They make the directions orthonormal.
    vectors: Array  # as columns, in the frame's orthonormal basis
    gain: Array  # the prior times the state, on these directions


def directions_of(problem: Ensemble, frame: Frame) -> list[Directions]:
    """A row of the coordinates that is 0 on all other states is a direction of the one."""
    C, found = frame.coordinates, []
    nonzero = (C.real != 0) | (C.imaginary != 0)
    for y, own in enumerate(problem.states.owned):
        rows = np.flatnonzero(nonzero[:, own].sum(axis=1) == nonzero.sum(axis=1)).tolist()
        if rows and problem.weights[y]:
            reciprocals = frame.whitening[rows]
            T = whitening(reciprocals @ reciprocals.adjoint())
            assert T is not None
            amplitudes = (T.adjoint() @ C[rows][:, own]).floats()
            gain = float(problem.weights[y]) * amplitudes @ adjoint(amplitudes)
            vectors = (reciprocals.adjoint() @ T).floats()
            found.append(Directions(y, rows, T.adjoint(), vectors, gain))
    return found


def relations(problem: Ensemble, frame: Frame) -> Iterator[ExactMatrix]:
    """Columns that C takes nearly to 0, in general position: ever longer, and ever more exact."""
    C, states = frame.coordinates, problem.states
    count = min(states.size - len(C), max(states.ranks) * 5 // 4 + 2, MAX_VECTORS)
    start = ExactMatrix.of(np.random.default_rng(0).normal(size=(states.size, count)), 20)
    for bits in RELATION_BITS:
        kernel = start - preimage(C, C @ start, 2 + bits // 12)
        yield (kernel * 2**bits).over(2 ** (30 + bits // 2))


def covers(factors: list[ExactMatrix], levels: list[Fraction], problem: Ensemble) -> bool:
    """Whether each state's block of the sum of L L^H exceeds its level."""
    for own, level in zip(problem.states.owned, levels, strict=True):
        block = ExactMatrix.identity(own.stop - own.start) * -level
        for L in factors:
            block += L[own] @ L[own].adjoint()
        if level and whitening(block) is None:
            return False
    return True


def squared_length(matrix: ExactMatrix) -> Fraction:
    return Fraction(matrix.squares().sum(), matrix.denominator**2)


def undecided() -> SolverError:
    return SolverError(
        "the states are too nearly dependent to bound the unambiguous optimum; give their Gram "
        "matrix exactly, or leave out the states that nearly repeat others"
    )


def unidentifiable(problem: Ensemble, frame: Frame) -> OptimumWitness:
    """Where no state of positive prior has a direction of its own, the optimum is exactly 1.

    The witness is a set of linear relations among the vectors, in which each such state takes part
    with all of its own.
    """
    C, side = frame.coordinates, len(frame.metric)
    levels = [Fraction(1 if weight else 0) for weight in problem.weights]
    for kernel in relations(problem, frame):
        floor = ExactMatrix.identity(side) * (2 * squared_length(C @ kernel))
        if covers([kernel], levels, problem) and whitening(C @ C.adjoint() - floor) is not None:
            return OptimumWitness(
                "unidentifiable",
                Bounds(Fraction(1), Fraction(1)),
                {"frame": frame.section(), "relations": kernel.adjoint().section()},
            )
    raise undecided()


def dual_factors(problem: Ensemble, frame: Frame, root: Array) -> list[ExactMatrix]:
    """Factors of the dual Z on all the vectors, from a root of the dual on their span.

    If the vectors are dependent, the span's dual covers only each state's own directions. A large
    multiple of the kernel of C covers the rest, and adds to tr(Z G) only what rounding leaves of C
    times that kernel: its `price`.
    """
    C, size = frame.coordinates, float(np.linalg.norm(root, 2))
    L = frame.whitening @ ExactMatrix.near(root, 58)
    if len(C) < C.columns:
        L = preimage(C, L, 4)
    L = L.over(2 ** (54 - math.frexp(size / math.sqrt(C.columns))[1]))
    if len(C) == C.columns:
        return [L]
    for kernel in relations(problem, frame):
        price = squared_length(frame.whitening.adjoint() @ (frame.metric @ (C @ kernel)))
        if price < 1e-13 and covers([L, kernel], problem.weights, problem):
            return [L, kernel]
    raise undecided()


def feasible_roots(Q: Array, M: Array, parts: list[slice]) -> list[Array]:
    """Rows for each block of M, scaled so that the elements sum to just under 1."""
    roots = [positive_root(M[part, part], 1e-13) for part in parts]
    stacked = np.vstack(
        [root @ adjoint(Q[:, part]) for root, part in zip(roots, parts, strict=True)]
    )
    largest = np.linalg.norm(stacked, 2) if len(stacked) else 1
    return [root * (1 - PRIMAL_MARGIN / 2) / largest for root in roots]


def feasible_dual(program: UnambiguousProgram, dual: Array) -> Array:
    """The dual, raised by a multiple of 1 until every constraint holds with a margin."""
    root = positive_root(dual)
    dual = adjoint(root) @ root
    missing = max(0.0, -np.linalg.eigvalsh(program.blocks(dual) - program.c)[0])
    size = max(np.linalg.norm(dual, 2), missing)
    return dual + (missing + DUAL_MARGIN * size) * np.eye(len(dual))


def listed_rows(
    found: list[Directions], roots: list[Array], frame: Frame
) -> tuple[ExactMatrix, list[int]]:
    """The measurement's vectors as combinations of the frame's rows, and the guess of each."""
    side, guesses, blocks = len(frame.metric), [], []
    unit = 2 ** (52 + max(0, math.frexp(abs(frame.whitening.floats()).max())[1]))
    for own, root in zip(found, roots, strict=True):
        if len(root):
            block = (ExactMatrix.near(root) @ own.combinations).over(unit)
            wide = block.mapped(lambda part: np.zeros((len(part), side), dtype=object))
            for target, part in zip(wide.parts, block.parts, strict=True):
                target[:, own.rows] = part
            blocks.append(wide)
            guesses += [own.state] * len(root)
    if not blocks:
        return ExactMatrix.identity(side)[:1] * 0, [0]
    return ExactMatrix.stacked(blocks), guesses


def prove_unambiguous(problem: Ensemble, solver: Solver) -> OptimumWitness:
    """Finds the directions, solves the SDP on them, and rounds both of its solutions."""
    frame = problem.states.frame
    if frame is None:
        raise undecided()
    found, side = directions_of(problem, frame), len(frame.metric)
    if not found:
        return unidentifiable(problem, frame)
    sizes = [len(own.rows) for own in found]
    require_unambiguous_capacity(sizes, solver)
    work = 3e-10 * sum(size**2 for size in sizes) ** 3 + 7e-8 * side**3
    real_side = sum(sizes) * (2 if problem.is_complex else 1)
    outside = 0 if solver.name == "native" else solver.seconds(1, [real_side])
    announce("This SDP", work * (4 if problem.is_complex else 1) + outside)
    Q = np.hstack([own.vectors for own in found])
    basis, square = np.linalg.qr(Q.astype(complex) if problem.is_complex else Q)
    gains = block_diag(*(own.gain for own in found))
    program = UnambiguousProgram(square, gains, np.repeat(range(len(sizes)), sizes))
    M, dual = solve_unambiguous(program, solver)

    parts = [slice(end - size, end) for size, end in zip(sizes, np.cumsum(sizes), strict=True)]
    roots, dual = feasible_roots(Q, M, parts), feasible_dual(program, dual)
    pairs = list(zip(found, roots, strict=True))
    attained = Fraction(sum(np.vdot(root, root @ own.gain).real for own, root in pairs))
    rows, guesses = listed_rows(found, roots, frame)
    upper = 1 - attained * (1 - RELATIVE_PADDING) + ABSOLUTE_PADDING
    is_orthonormal = (frame.metric - ExactMatrix.identity(side)).is_zero()
    if is_orthonormal and side == problem.states.count == len(found):  # It never fails.
        rows, guesses, upper = ExactMatrix.identity(side), list(range(side)), Fraction(0)
    factors = dual_factors(problem, frame, basis @ np.linalg.cholesky(dual))
    lower = 1 - Fraction(np.trace(dual).real) * (1 + RELATIVE_PADDING) - 20 * ABSOLUTE_PADDING
    witness = {
        "frame": frame.section(),
        "rows": rows.section(),
        "guesses": guesses,
        "dual": [L.adjoint().section() for L in factors],
    }
    return OptimumWitness("unambiguous", in_decimals(lower, upper), witness)


def unambiguous_measurement(problem: Ensemble, witness: Section) -> OnSpan:
    """The last outcome is the inconclusive one. Gamma is the average state less the dual."""
    frame, count = frame_in(witness["frame"], problem.states), problem.states.count
    T = frame.whitening
    coordinates = T.adjoint() @ frame.metric @ frame.coordinates
    rows = np.zeros((0, len(T)))
    if "rows" in witness:
        rows = (exact_matrix_in(witness["rows"]) @ T).floats().conj()
    guesses = np.array(witness.get("guesses", []))
    vectors = [rows[(guesses == y) & rows.any(axis=1)] for y in range(count)]
    vectors += vectors_of((np.eye(len(T)) - rows.T @ rows.conj())[None])

    pairs = zip(problem.prior_values, problem.states.factors(coordinates.floats()), strict=True)
    weighted = np.vstack([factor * math.sqrt(prior) for prior, factor in pairs])
    gamma = weighted.T @ weighted.conj()
    for L in map(exact_matrix_in, witness.get("dual", [])):
        image = (coordinates @ L.adjoint()).floats()
        gamma = gamma - image @ adjoint(image)
    return OnSpan(coordinates.floats(), vectors, gamma, rest=count)
